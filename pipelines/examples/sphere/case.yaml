# A sphere in open air, under a loop. The mesh is a quarter; the whole takes 19.446 W.
mesh: {file: sphere.geo, unit: mm, parameters: {both_halves: 1}}

materials:
  metal: {electrical_conductivity: 1e6}
regions: {sphere: metal, air: vacuum}

source:
  frequency: 5 kHz
  coils:
    - {radius: 30 mm, center: [0, 0, 10 mm], current: 500}

boundaries:
  - {faces: [x0, y0], type: pec}
  - {faces: rest, type: open}

solver: {method: frequency_domain}
