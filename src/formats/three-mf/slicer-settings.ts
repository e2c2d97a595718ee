// One zone's settings in the words of each slicer.
import type { Mesh } from '../../core/mesh.ts';

/** Bare crossed lines: no walls, no skins and no anchors, any of which would add plastic that the lens did not ask for. */
export interface LineSettings {
  /** In percent. */
  density: number;
  lineWidth: number;
  /** From 1. */
  extruder: number;
}

/** One solid of an object. Without `lines` it keeps the user's own walls and infill. `solid` keeps the walls, and fills them. */
export interface Volume {
  name: string;
  mesh: Mesh;
  lines?: LineSettings | 'solid';
}

/** Volumes that are printed together, where they stand on the bed. Where two overlap, the later one wins. */
export interface SlicerObject {
  name: string;
  /** The layer height that its volumes were drawn for. */
  layer?: number;
  volumes: Volume[];
}

export type Settings = Record<string, string | number>;

/** A solid sheet has no room for more plastic, so its lines may run on along its edge: this many mm stands for any. */
const anchorLength = (density: number): number => (density === 100 ? 1000 : 0);

export function prusaSettings(lines: LineSettings | 'solid'): Settings {
  if (lines === 'solid') return { fill_density: '100%', fill_pattern: 'rectilinear' };
  const { density, lineWidth, extruder } = lines;
  return {
    extruder,
    // Without its percent sign, the zone is sliced solid.
    fill_density: `${density}%`,
    fill_pattern: 'rectilinear',
    fill_angle: 45,
    infill_extrusion_width: lineWidth,
    solid_infill_extrusion_width: lineWidth,
    perimeters: 0,
    extra_perimeters: 0,
    top_solid_layers: 0,
    top_solid_min_thickness: 0,
    bottom_solid_layers: 0,
    bottom_solid_min_thickness: 0,
    infill_anchor: anchorLength(density),
    infill_anchor_max: anchorLength(density),
    infill_every_layers: 1,
    solid_infill_every_layers: 0,
    solid_infill_below_area: 0,
    ironing: 0,
  };
}

/** For Bambu Studio and OrcaSlicer. They name the anchors differently, and each skips the other's names. */
export function bambuSettings(lines: LineSettings | 'solid'): Settings {
  if (lines === 'solid') return { sparse_infill_density: '100%', sparse_infill_pattern: 'zig-zag' };
  const { density, lineWidth, extruder } = lines;
  return {
    extruder,
    sparse_infill_density: `${density}%`,
    sparse_infill_pattern: 'zig-zag',
    sparse_infill_line_width: lineWidth,
    internal_solid_infill_line_width: lineWidth,
    infill_direction: 45,
    wall_loops: 0,
    top_shell_layers: 0,
    top_shell_thickness: 0,
    bottom_shell_layers: 0,
    bottom_shell_thickness: 0,
    sparse_infill_anchor: anchorLength(density),
    sparse_infill_anchor_max: anchorLength(density),
    infill_anchor: anchorLength(density),
    infill_anchor_max: anchorLength(density),
    infill_combination: 0,
    minimum_sparse_infill_area: 0,
  };
}

export function curaSettings(lines: LineSettings | 'solid'): Settings {
  if (lines === 'solid') return { infill_sparse_density: 100, infill_pattern: 'lines' };
  const { density, lineWidth, extruder } = lines;
  return {
    extruder_nr: extruder - 1,
    infill_sparse_density: density,
    infill_pattern: 'lines',
    infill_line_width: lineWidth,
    wall_line_count: 0,
    top_layers: 0,
    bottom_layers: 0,
    initial_bottom_layers: 0,
    zig_zaggify_infill: anchorLength(density) > 0 ? 'True' : 'False',
    infill_overlap: 0,
    infill_wipe_dist: 0,
    gradual_infill_steps: 0,
    multiple_mesh_overlap: 0,
  };
}
