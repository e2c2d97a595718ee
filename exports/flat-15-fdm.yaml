# A flat PLA GRIN lens for 15 GHz, 100 mm across, in eight rings of infill for a filament printer, on WR-62.
version: 1
name: flat-15-fdm
frequency: 15 # GHz

lens:
  type: flat # a pencil beam
  diameter: 100 # mm
  focalLength: 70 # from the feed to the input face
  thickness: 10 # of the ideal lens; PLA needs about three times that
fit: auto # thicken the lens to suit the filament. Or: clip, strict

material: pla # or one filament for each extruder: [pla, zetamix-4.5]
process: fdm-0.4 # 0.45 mm lines in 0.2 mm layers

cell:
  type: infill # open print.prusa.3mf or print.3mf in the slicer: lens.stl carries no densities
  levels: 8 # the number of rings, or auto
  pitch: auto # the widest line spacing: a fifth of the wavelength
  # matching: true       # quarter-wave matching layers on both faces of the densest rings

feed:
  type: rectangular-waveguide
  guide: WR-62
  polarization: y
mount: auto # the flange that the feed comes on
