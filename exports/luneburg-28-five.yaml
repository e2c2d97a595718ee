# A Ka-band Luneburg sphere with five beams, in two halves of infill, on five WR-28 guides.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: luneburg-28-five
frequency: 28

lens:
  type: luneburg
  diameter: 90
  focalLength: 54 # from the centre to each feed's mouth
  split: true # two halves that lie flat

beams: [-48, -24, 0, 24, 48] # one feed for each, in the xz plane; or [xz, yz] pairs

material: abs
process: fdm-0.4
cell: infill

feed: WR-28 # each flush in its flange, so a plain adapter serves

mount:
  flange: UG-599
