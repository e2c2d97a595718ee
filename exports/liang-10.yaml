# A published 120 mm X-band Luneburg sphere, in unit cells of cubes on rods: Liang et al., IEEE Trans. Antennas Propag. 62(4), 2014.
# Its size and band are from the paper's abstract. Values marked "unconfirmed" have not been checked against the paper.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: liang-10
frequency: 10
band: [8.2, 12.4]

lens:
  type: luneburg
  diameter: 120

material:
  name: jetted-polymer
  permittivity: 2.7 # unconfirmed
  lossTangent: 0.02 # unconfirmed
  measuredAt: [8.2, 12.4]
  source: unconfirmed values for the polymer of Liang et al. 2014

process: # the paper's lens was made by polymer jetting; for resin, use msla with lens.split: true
  name: polymer-jetting
  kind: powder # its gel holds up every layer, as powder does, and must be washed out
  minWall: 0.5 # our assumption
  minGap: 0.5 # our assumption

cell:
  type: cube-rod
  pitch: 5 # unconfirmed
  rod: 0.8 # unconfirmed

feed:
  type: rectangular-waveguide
  guide: WR-90
  polarization: y
  guideLength: 60 # our choice: an open-ended waveguide long enough to keep its flange out of the way. Measure yours

mount:
  flange: UG-39
