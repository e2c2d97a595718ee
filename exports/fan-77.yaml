# Taskhiri's 77 GHz fan-beam GRIN radar lens, in resin struts, on a UG-387 flange.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: fan-77
frequency: 77
band: [76, 81] # for gain and reflection over frequency

lens:
  type: fan-beam # "lenswright list lenses" has the others
  diameter: 20
  focalLength: 14 # from the feed's phase centre to the input face
  thickness: 2.25 # of the ideal lens
  fanPath: 3.65 # Φ0, the extra optical path that widens the beam in yz; or give that half-power beamwidth, as "beamwidth: 18.7"

# auto: thicken a flat lens to suit the printer. clip: keep the shape and clamp the values. strict: stop with an error.
fit: auto

material: radix-2.8 # or your own: {permittivity: 2.72, lossTangent: 0.01}
process: msla # or your own: {minWall: 0.3, minGap: 0.5}

cell:
  type: strut # the unit cell; "lenswright list cells" has the others
  pitch: auto
  levels: auto # the number of cell sizes; auto uses as many as the printer's pixel can resolve

feed: # an open-ended waveguide; or none, for no mount and no beam figures
  type: circular-waveguide
  diameter: 3.18
  polarization: y # the direction of the electric field; with y, the E plane is yz and the H plane is xz

mount: # or none
  flange: UG-387
