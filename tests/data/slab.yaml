# A bar in a uniform field, with its own mesh for the heat.
mesh: {file: slab.geo, unit: mm, parameters: {n: 7}}
heat_mesh: {file: slab.geo, unit: mm, parameters: {cells: 2}}
materials:
  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, thermal_conductivity: 20}
  wool: {density: 100, specific_heat: 1000, thermal_conductivity: 2}
regions: {bar: metal}
source: {frequency: 1000, uniform_strength: 1e6}
boundaries:
  - {faces: rest, type: applied}
heat: {initial_temperature: 300, end_time: 10}
