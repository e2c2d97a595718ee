# A 60 GHz pencil-beam lens in resin struts, on the holes of SparkFun's XM125 radar board.
# Lengths are in mm, frequencies in GHz and angles in degrees. Check the marked figures against your own board.
version: 1
name: board-60
frequency: 60.5
band: [57, 64]

lens:
  type: flat
  diameter: 30 # with no focalLength, the lens is put where its echo from the board helps
  thickness: 6 # of the ideal lens

material: radix-2.8
process: msla

feed:
  type: board
  beamwidth: [80, 55] # xz, yz. ASSUMED: Acconeer quotes these for the XM112, which has the older A111 sensor
  polarization: y # ASSUMED
  size: [25.4, 50.8] # this, the thickness and the holes are from the published board files
  thickness: 1.6
  antenna: [12.7, 16.3] # from the lower left corner, seen from the lens. INFERRED from an unlabelled outline
  height: 1.5 # of the antenna above the board's face. ASSUMED
  holes: [[2.54, 2.54], [22.86, 2.54], [2.54, 48.26], [22.86, 48.26]]
  holeDiameter: 3.3
  # keepOut: [[7, 45, 18.4, 65]] # rectangles that the mount must leave free, such as a connector with its plug
