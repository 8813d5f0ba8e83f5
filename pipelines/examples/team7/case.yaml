# TEAM problem 7 (Fujiwara and Nakata) at 50 Hz, then at 200 Hz. The measured line is
#   eh-post probe case.out/joule.h5 --field B --line 0,72mm,34mm:288mm,72mm,34mm -n 17 --interval 0
mesh: {file: team7.geo, unit: mm}

materials:
  aluminium: {electrical_conductivity: 3.526e7}
regions: {plate: aluminium, air: vacuum}

source:
  times: [1]
  frequency: [50, 200]
  coils:
    - shape: racetrack
      center: [194 mm, 100 mm, 99 mm]
      inner_size: [150 mm, 150 mm]
      inner_corner_radius: 25 mm
      thickness: 25 mm
      length: 100 mm
      current: 2742
