# TEAM problem 36. The script team36 puts its tables and its coils beside this file.
mesh:
  file: billet.geo
  unit: mm
  parameters: {radius: 30, length: 1000}
  axisymmetric: z
  symmetry: z
materials:
  steel:
    electrical_resistivity: {csv: resistivity.csv, units: [degC, ohm m]}
    permeability_curve: {csv: permeability.csv}
    curie_temperature: 770 degC
    curie_width: 20
    density: 7800
    specific_heat: {csv: specific_heat.csv, units: [degC, J/kg/K]}
    thermal_conductivity: {csv: thermal_conductivity.csv, units: [degC, W/m/K]}
regions: {billet: steel}
heat:
  initial_temperature: 25 degC
  end_time: 250
  output_interval: 5
  boundaries:
    - {faces: side, type: convection, coefficient: 7, ambient_temperature: 70 degC}
    - {faces: side, type: radiation, emissivity: 0.8, ambient_temperature: 70 degC}
    - {faces: ends, type: convection, coefficient: 7, ambient_temperature: 25 degC}
    - {faces: ends, type: radiation, emissivity: 0.8, ambient_temperature: 25 degC}
source:
  frequency: 2 kHz
  amplitude: rms
  coils:
