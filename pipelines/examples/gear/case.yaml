# A stainless gear, from CAD, heated for 20 s in a helical coil.
mesh: {file: gear.step}
materials:
  stainless:
    electrical_resistivity: 0.9e-6
    density: 7900
    specific_heat: 550
    thermal_conductivity: 20
regions: {gear: stainless}
source:
  frequency: 10 kHz
  coils:
    - {shape: helix, turns: 3, radius: 36 mm, length: 24 mm, current: 1200}
heat:
  initial_temperature: 20 degC
  end_time: 20
  boundaries:
    - {faces: gear_surface, type: convection, coefficient: 10, ambient_temperature: 20 degC}
    - {faces: gear_surface, type: radiation, emissivity: 0.6, ambient_temperature: 20 degC}
