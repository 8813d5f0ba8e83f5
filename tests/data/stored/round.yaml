# The case of the files in each folder `round`. In format 1 their mesh is a wedge of tetrahedra.
mesh: {file: round.geo, unit: mm, axisymmetric: z, symmetry: z, accuracy: draft}
materials:
  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, thermal_conductivity: 20}
regions: {ball: metal}
source: {frequency: 2000, uniform_strength: 1e5}
heat: {initial_temperature: 300, end_time: 1, output_interval: 1}
