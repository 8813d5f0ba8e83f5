mesh: {file: octant.msh, unit: m}
materials:
  metal:
    electrical_conductivity: 1e6
    density: 8000
    specific_heat: 500
    thermal_conductivity: 20
regions: {ball: metal, air: vacuum}
source: {frequency: 500, uniform_strength: 1e4}
boundaries:
  - {faces: sides, type: pec}
  - {faces: bottom, type: pmc}
  - {faces: rest, type: applied}
