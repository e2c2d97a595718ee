# A Ka-band Luneburg sphere with five beams, in two halves of infill, on five open-ended WR-28 waveguides.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: luneburg-28-five
frequency: 28

lens:
  type: luneburg
  diameter: 90
  focalLength: 48 # from the centre to each feed's aperture
  split: true # two halves that lie flat

beams: [-44, -22, 0, 22, 44] # one feed for each, in the xz plane; or [xz, yz] pairs

material: abs
process: fdm-0.4
cell: infill

feed:
  guide: WR-28
  guideLength: 10 # the straight waveguide in front of each flange. Measure yours: the stand is drawn for it

mount:
  flange: UG-599
