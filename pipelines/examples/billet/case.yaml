# A billet of carbon steel, heated through its Curie point at constant power, then left to soak.
mesh: {file: billet.geo, unit: mm, axisymmetric: z, symmetry: z}
materials:
  steel:
    electrical_resistivity: {table: [[20 degC, 0.2e-6], [400 degC, 0.5e-6], [800 degC, 1.1e-6], [1400 degC, 1.25e-6]]}
    bh_curve: {saturation: 2.0 T, initial_permeability: 600}
    curie_temperature: 760 degC
    density: 7850
    specific_heat: {table: [[20 degC, 470], [700 degC, 800], [850 degC, 620], [1400 degC, 680]]}
    latent_heat: {heat: 60 kJ/kg, from: 720 degC, to: 790 degC}
    thermal_conductivity: {table: [[20 degC, 48], [800 degC, 26], [1400 degC, 30]]}
regions: {billet: steel}
source:
  frequency: 8 kHz
  times: [45]
  power: [20 kW, 0]
  amplitude: rms
  coils:
    - {num_loops: 10, radius: 36 mm, length: 140 mm}
heat:
  initial_temperature: 20 degC
  end_time: 60
  output_interval: 2.5
  boundaries:
    - {faces: surface, type: convection, coefficient: 10, ambient_temperature: 20 degC}
    - {faces: surface, type: radiation, emissivity: 0.8, ambient_temperature: 20 degC}
