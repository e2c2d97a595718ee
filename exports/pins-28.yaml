# A flat 28 GHz GRIN lens of resin pins on a base sheet, 60 mm across, on WR-28.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: pins-28
frequency: 28
band: [26.5, 29.5]

lens:
  type: flat
  diameter: 60
  focalLength: 42
  thickness: 10 # of the ideal lens; fit: auto thickens it

fit: auto

material: radix-2.8
process:
  name: msla
  minPin: 1.5 # the printer can make thinner pins, but not this tall

cell:
  type: pin
  pitch: auto
  levels: auto

feed:
  type: rectangular-waveguide
  guide: WR-28
  polarization: y

mount:
  flange: UG-599
  process: msla # without the lens's thicker pins
