# A 60 GHz pencil-beam GRIN lens in resin struts, on the holes of SparkFun's XM125 radar board.
# Lengths are in mm, frequencies in GHz and angles in degrees.
version: 1
name: board-60
frequency: 60.5
band: [57, 64]

lens:
  type: flat
  diameter: 30 # with no focalLength, the lens is placed where reflections from the board add to the gain
  thickness: 6 # of the ideal lens; the printed one is thickened to suit the printer

material: radix-2.8
process: msla

feed:
  type: board
  board: xm125 # its outline, holes, sensor and beamwidths; `lenswright list feeds` gives the sources and the other boards
  # Any key here overrides the listed figure:
  # beamwidth: [53, 65] # the sensor's half-power beamwidths in xz and yz
  # height: 1.85 # of the sensor's top above the board's face
  # keepOut: [[7, 45, 18.4, 65]] # rectangles that the mount must leave free, such as a connector with its plug

# cover: { material: abs, thickness: 1.55, distance: 3 } # a radome: a wall of the enclosure, this far beyond the lens
