# Truchas's test em1: a slice of a layered rod, with a schedule.
mesh: {file: truchas/em1/em-qcyl-tet.gen, unit: cm}
materials:
  core: {electrical_conductivity: 5e4, density: 200, specific_heat: 150, thermal_conductivity: 0.1}
  shell: {electrical_conductivity: 1e5, density: 200, specific_heat: 150, thermal_conductivity: 0.1}
regions: {11: core, 12: shell, 10: vacuum}
source:
  times: [25, 50, 75]
  frequency: [1000, 1000, 500, 500]
  uniform_strength: [2000, 4000, 0, 4000]
boundaries:
  - {faces: 2, type: pec}
  - {faces: 1, type: applied}
  - {faces: rest, type: pmc}
