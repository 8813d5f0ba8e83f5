# One shot of hardening: a stepped shaft is heated for 2 s beside its shoulder, and then sprayed.
# The shape is a script, since the benchmark's baseline does not read profiles.
mesh: {file: shaft.geo, unit: mm, axisymmetric: z}
materials:
  steel:
    electrical_resistivity:
      table: [[20 degC, 0.22e-6], [400 degC, 0.5e-6], [800 degC, 1.1e-6], [1400 degC, 1.25e-6]]
    bh_curve: {initial_permeability: 500, saturation: 1.9 T}
    curie_temperature: 760 degC
    density: 7830
    thermal_conductivity:
      table: [[20 degC, 42], [800 degC, 26], [1400 degC, 30]]
    specific_heat:
      table: [[20 degC, 470], [700 degC, 800], [850 degC, 620], [1400 degC, 680]]
    latent_heat: {from: 740 degC, to: 800 degC, heat: 60 kJ/kg}
  composite: {relative_permeability: 40}
regions: {shaft: steel, concentrator: composite}
source:
  frequency: 50 kHz
  times: [2]
  amplitude: rms
  coils:
    - shape: racetrack
      center: [0, 0, -1 mm]
      inner_radius: 17.5 mm
      length: 8 mm
      thickness: 8 mm
      current: [2000, 0]
heat:
  initial_temperature: 20 degC
  end_time: 8
  boundaries:
    - faces: shaft_surface
      type: convection
      ambient_temperature: 25 degC
      factor: {table: [[2.1, 0], [2.2, 1]]}
      coefficient:
        table: [[100 degC, 8000], [300 degC, 20000], [600 degC, 10000], [1000 degC, 5000]]
    - {faces: shaft_surface, type: radiation, ambient_temperature: 20 degC, emissivity: 0.8}
