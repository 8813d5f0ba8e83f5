# Truchas's test em4: a slice of a poorly conducting rod, at two frequencies.
mesh: {file: truchas/em4/mesh_flat.gen, unit: cm}
materials:
  lossy: {electrical_conductivity: 1}
regions: {1: lossy}
source:
  times: [25]
  frequency: [500, 2.45 GHz]
  uniform_strength: 1
boundaries:
  - {faces: 1, type: pec}
  - {faces: 3, type: applied}
  - {faces: rest, type: pmc}
