# The graphite rod of case.yaml, heated for five hours while its side loses heat.
mesh: {file: rod.geo, unit: mm}

materials:
  graphite:
    electrical_conductivity: 5.88e4
    density: 1730
    specific_heat: {table: [[300, 710], [500, 1220], [700, 1530], [1000, 1790]]}
    thermal_conductivity: 65
regions: {rod: graphite}

source:
  frequency: 13.5 kHz
  uniform_strength: 6000 A/m

boundaries:
  - {faces: side, type: applied}
  - {faces: cuts, type: pec}
  - {faces: ends, type: pmc}

heat:
  initial_temperature: 300
  end_time: 5 h                  # or steady: true
  output_interval: 30 min
  boundaries:
    - {faces: surface, type: convection, coefficient: 10, ambient_temperature: 300}
    - {faces: surface, type: radiation, emissivity: 0.7, ambient_temperature: 300}
