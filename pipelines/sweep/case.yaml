# A brass bar in a coil of five turns.
mesh: {file: bar.geo, unit: mm, axisymmetric: z, symmetry: z}
materials:
  brass: {electrical_conductivity: 1.5e7}
regions: {bar: brass}
source:
  frequency: 20 kHz
  coils:
    - {num_loops: 5, radius: 25 mm, length: 50 mm, current: 1000}
