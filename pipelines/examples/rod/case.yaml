# A graphite rod in a long coil. The mesh is a quarter of a 50 mm slice.
mesh: {file: rod.geo, unit: mm}

materials:
  graphite: {electrical_conductivity: 5.88e4}
regions: {rod: graphite}

source:
  frequency: 13.5 kHz
  uniform_strength: 6000 A/m

boundaries:
  - {faces: side, type: applied}
  - {faces: cuts, type: pec}     # the field runs along these planes
  - {faces: ends, type: pmc}     # and straight through these
