# An octant of a ball within a coil of two loops.
mesh:
  file: ball.geo
  unit: mm
materials:
  metal:
    electrical_conductivity: 1.0e6
    density: 8000
    specific_heat: 500
    thermal_conductivity: 20
regions: {ball: metal, air: vacuum}
source:
  frequency: 1 kHz
  coils:
    - {num_loops: 2, radius: 5 cm, length: 0.04, current: 500}
boundaries:
  - {faces: [x0, y0], type: pec}
  - {faces: z0, type: pmc}
  - {faces: rest, type: applied}
