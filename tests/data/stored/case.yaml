# The case of the files in each folder here, which is named after their format_version.
# They were made by eh-run and eh-solve, and must never be made again.
mesh: {file: sliver.geo, unit: mm, order: 2, parameters: {cells: 6}}
materials:
  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, thermal_conductivity: 20}
regions: {rod: metal}
source: {frequency: 5000, uniform_strength: 1e5}
boundaries:
  - {faces: side, type: applied}
  - {faces: cuts, type: pec}
  - {faces: ends, type: pmc}
heat: {initial_temperature: 300, end_time: 1, output_interval: 1}
