# A disc whose edge lies close to a loop. The benchmark sets the frequencies.
mesh:
  unit: mm
  axisymmetric: z
  solids: {disc: {profile: [[0, -15], [40, -15], [40, 15], [0, 15]]}}
materials: {steel: {electrical_resistivity: 0.75e-6}}
regions: {disc: steel}
source:
  frequency: 400 kHz
  coils: [{radius: 44 mm, center: [0, 0, 17 mm], current: 500}]
solver: {method: frequency_domain}
