# A solid plano-convex lens in PLA for a 60 GHz radar, on the holes of SparkFun's XM125 board. Any filament printer can make it.
# Lengths are in mm, frequencies in GHz and angles in degrees. Check the marked figures against your own board.
version: 1
name: board-60-pla
frequency: 60.5
band: [57, 64]

lens:
  type: plano-convex
  diameter: 32 # with no focalLength, the lens is put where its echo from the board helps
  matching: auto # a quarter-wave layer of holes on each face; none leaves the faces smooth, to shed water

material: pla
process: fdm-0.4

feed:
  type: board
  beamwidth: [53, 65] # xz, yz: Acconeer's simulation of the A121
  polarization: x # read from Acconeer's drawings
  size: [25.4, 50.8] # this, the thickness and the holes are from the published board files
  thickness: 1.6
  antenna: [12.7, 16.3] # from the lower left corner, seen from the lens
  height: 1.85 # of the sensor's top above the board's face
  holes: [[2.54, 2.54], [22.86, 2.54], [2.54, 48.26], [22.86, 48.26]]
  holeDiameter: 3.3
