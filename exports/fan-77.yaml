# Taskhiri's 77 GHz fan-beam radar lens, in resin struts, on a UG-387 flange.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: fan-77
frequency: 77
band: [76, 81] # for gain and reflection over frequency

lens:
  type: fan-beam # fan-beam, flat, luneburg, gutman, fisheye or grid
  diameter: 20
  focalLength: 14 # from the feed's phase centre to the input face
  thickness: 2.25 # of the ideal lens
  fanPath: 3.65 # Φ0, which widens the yz plane; or give "beamwidth: 18.7" in its place

# auto: thicken a flat lens to suit the printer. clip: keep the shape and clamp the values. strict: refuse instead.
fit: auto

material: radix-2.8 # or your own: {permittivity: 2.72, lossTangent: 0.01}
process: msla # or your own: {minWall: 0.3, minGap: 0.5}

cell:
  type: strut # "lenswright list cells" has the others
  pitch: auto
  levels: auto # how many sizes; auto uses all that the printer's pixel can tell apart

feed: # or none: no mount and no beam figures
  type: circular-waveguide
  diameter: 3.18
  polarization: y

mount: # or none
  flange: UG-387
