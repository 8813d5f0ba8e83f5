# Truchas's test em3: an octant of a ball within a coil of two loops.
mesh: {file: truchas/em3/em-oball-tet.gen, unit: cm}
materials:
  conductor: {electrical_conductivity: 1e5, density: 200, specific_heat: 150, thermal_conductivity: 0.1}
regions: {1: conductor, 2: vacuum}
source:
  frequency: 500
  coils: [{num_loops: 2, radius: 12 cm, length: 0.12, current: 1000}]
boundaries:
  - {faces: [1, 2], type: pec}
  - {faces: [4, 5], type: applied}
  - {faces: rest, type: pmc}
