# The 77 GHz fan-beam GRIN lens in fired alumina, about half as thick as in resin, on a resin mount.
# Lengths are in mm, frequencies in GHz and angles in degrees. "lenswright list" shows the names you can use.
version: 1
name: fan-77-ceramic
frequency: 77
band: [76, 81]

lens:
  type: fan-beam
  diameter: 20
  focalLength: 14
  thickness: 2.25
  fanPath: 3.65

fit: auto

material: alumina
# lens.stl is drawn larger than the finished lens. Ask your print service for its own scale-up, and give it as
# {name: ceramic-lcm, firingScale: [1.245, 1.245, 1.275]}.
process: ceramic-lcm

cell:
  type: strut
  pitch: auto
  levels: auto

feed:
  type: circular-waveguide
  diameter: 3.18
  polarization: y

mount:
  flange: UG-387
  material: resin # the mount is not fired
  process: msla
