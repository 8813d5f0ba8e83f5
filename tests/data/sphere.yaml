# An octant of a sphere in open air.
mesh: {file: sphere.geo, unit: mm}
materials:
  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, thermal_conductivity: 20}
regions: {sphere: metal, air: vacuum}
source: {frequency: 5000, uniform_strength: 1e4}
boundaries:
  - {faces: [x0, y0], type: pec}
  - {faces: z0, type: pmc}
  - {faces: rest, type: open}
