# A solid plano-convex lens in PLA for a 60 GHz radar, on the holes of SparkFun's XM125 board. Any filament printer can make it.
# Lengths are in mm, frequencies in GHz and angles in degrees.
version: 1
name: board-60-pla
frequency: 60.5
band: [57, 64]

lens:
  type: plano-convex
  diameter: 32 # with no focalLength, the lens is placed where reflections from the board add to the gain
  matching: auto # a quarter-wave matching layer of holes on each face; none leaves the faces smooth, to shed water

material: pla
process: fdm-0.4

feed:
  type: board
  board: xm125 # its outline, holes, sensor and beamwidths; `lenswright list feeds` gives the sources and the other boards
  # Any key here overrides the listed figure:
  # beamwidth: [53, 65] # the sensor's half-power beamwidths in xz and yz
  # height: 1.85 # of the sensor's top above the board's face
  # keepOut: [[7, 45, 18.4, 65]] # rectangles that the mount must leave free, such as a connector with its plug

# cover: { material: abs, thickness: 1.55, distance: 3 } # a radome: a wall of the enclosure, this far beyond the lens
