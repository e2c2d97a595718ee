# A 120 mm Luneburg sphere for X band, in sintered nylon struts, on WR-90.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: luneburg-10
frequency: 10
band: [8.2, 12.4]

lens:
  type: luneburg
  diameter: 120
  shape: sphere # or cylinder, with a height
  split: false # powder needs no supports; on any other printer, true makes two halves that lie flat

fit: auto

material: pa12
process: sls

cell:
  type: strut
  pitch: 5 # fine enough for the top of the band
  levels: auto

feed:
  type: rectangular-waveguide
  guide: WR-90
  polarization: y

mount:
  flange: UG-39
