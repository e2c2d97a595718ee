# A free-form lens for 77 GHz, 26 mm across, 21.9 mm deep and 6.29 g with its mount, that meets its aim.
# Made by: lenswright design fan-77 --free-form --band 77-77 --gain 21.5 --beamwidth 9.8x18.7 --side-lobes -17.1 --max-diameter 26 --max-depth 22 -o radar-77.yaml
# Predicted by FDTD: gain 21.84 dBi, HPBW 9.72° × 18.42°, side-lobe level -20.28 dB.
# Lengths are in mm, frequencies in GHz and angles in degrees.
version: 1
name: radar-77
frequency: 77
band: [76, 81] # for gain and reflection over frequency

aim:
  gain: 21.5 # the minimum, in dBi, including losses
  band: [77, 77] # the gain and the side-lobe level must be met over this band
  beamwidth: [9.8, 18.7] # the HPBW in xz and in yz
  sideLobes: -17.1
  maxDiameter: 26
  maxDepth: 22 # from the feed's aperture to the lens's far face

lens:
  type: grid
  file: radar-77.npy # each cell's permittivity
  step: 1 # the cells' pitch
  quantity: permittivity
  axes: xyz
  focalLength: 4.9 # from the feed's phase centre to the lens, or to a sphere's centre

material: radix-2.8 # or your own: {permittivity: 2.72, lossTangent: 0.01}
process: msla # or your own: {minWall: 0.3, minGap: 0.5}

cell:
  type: strut
  pitch: 1 # the lens was found for these cells
  levels: auto

feed:
  type: circular-waveguide
  diameter: 3.18
  polarization: y

mount:
  flange: UG-387

# While unedited, "lenswright design" may replace this file: b8a189e919d0 0c4837d69dfe
