# Several parts, one with a hole and one that only carries flux, in open air.
mesh: {file: parts.geo, unit: mm}
materials:
  metal: {electrical_conductivity: 1e6}
  ferrite: {relative_permeability: 200}
regions: {ring: metal, block: metal, core: ferrite, air: vacuum}
source:
  frequency: 2000
  coils:
    - {shape: helix, turns: 3, radius: 26 mm, length: 20 mm, current: 100}
solver: {steady_state_tol: 1e-4, max_source_cycles: 10}
