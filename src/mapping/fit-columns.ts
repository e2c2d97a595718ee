// Reshapes a flat lens. What forms the beam is each column's extra path, so that is kept and the thickness gives way.
import type { Vec3 } from '../core/geometry.ts';
import type { GridFrame } from '../core/grid.ts';
import { solveRising } from '../core/numeric.ts';
import { wavelength } from '../core/units.ts';
import type { FanBeam } from '../profile/fan-beam.ts';
import type { Profile } from '../profile/profile.ts';
import type { LatticeChoice } from './choose-lattice.ts';
import { columnPaths } from './flat-path.ts';
import { type Tuning, UNTUNED } from './lens-plan.ts';
import { MAX_CELLS, printFrame, requireCellCount } from './print-pose.ts';

/** What a column of cells can do. Paths are in layer heights: a cell of index n gives n − 1. */
interface ColumnRules {
  sparse: number;
  dense: number;
  /** How many cells at each end form a quarter-wave matching layer. */
  matching: number;
  /** The index of a base sheet, which is then the first cell. */
  base?: number;
}

/** The densest column stays this far under the densest cell, so that quantizing has room to carry its error. */
const HEADROOM = 0.97;

function columnRules(choice: LatticeChoice, solid: number): ColumnRules {
  const [sparse, dense] = [choice.levels[0], choice.levels[choice.levels.length - 1]].map((level) =>
    Math.sqrt(level.permittivity),
  );
  const quarterWave = wavelength(choice.frequency) / (4 * Math.max(sparse, Math.sqrt(dense)));
  const matching = Math.max(1, Math.round(quarterWave / choice.layerHeight));
  return { sparse, dense, matching, ...(choice.family.structure === 'pins' && { base: Math.sqrt(solid) }) };
}

/** How many of a column's cells match at its ends. A base sheet leaves only the far end to match. */
const endCells = ({ matching, base }: ColumnRules, cells: number): number => Math.min(cells, (base ? 1 : 2) * matching);

/** A matching layer's index is the geometric mean of the core's and air's. */
const endIndex = (rules: ColumnRules, core: number): number => Math.max(rules.sparse, Math.sqrt(core));

function pathOf(rules: ColumnRules, cells: number, core: number): number {
  const ends = endCells(rules, cells);
  return ends * (endIndex(rules, core) - 1) + (cells - ends) * (core - 1);
}

/** The index of each cell above any base, for a column of at most `most` cells that gives `path`. */
function shapeColumn(rules: ColumnRules, path: number, most: number, endsEarly: boolean): number[] {
  let cells = most;
  if (endsEarly) {
    // As many cells as can be printed: the lower the index, the less a column reflects.
    const fewest = rules.base ? 0 : 1;
    cells = Math.max(fewest, Math.min(most, Math.floor(path / (rules.sparse - 1) + 1e-9)));
    const shortBy = path - cells * (rules.dense - 1);
    if (cells < most && shortBy > (cells + 1) * (rules.sparse - 1) - path) cells++;
  }
  if (cells === 0) return [];
  if (path > pathOf(rules, cells, rules.dense) || path <= pathOf(rules, cells, rules.sparse))
    return Array(cells).fill(1 + path / cells);
  const core = solveRising((index) => pathOf(rules, cells, index), path, rules.sparse, rules.dense);
  const isEnd = (cell: number): boolean => cell >= cells - rules.matching || (!rules.base && cell < rules.matching);
  return Array.from({ length: cells }, (_, cell) => (isEnd(cell) ? endIndex(rules, core) : core));
}

export interface ColumnFit {
  frame: GridFrame;
  /** Each cell's permittivity: NaN outside the outline, and 1 where its column has ended. */
  wanted: Float32Array;
  /** The path that was added to every column, in mm. */
  addedPath: number;
}

function extremes(paths: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const path of paths) {
    if (path < least) least = path;
    if (path > most) most = path;
  }
  return [least, most];
}

/** The fewest cells above any base, from `fewest` up, that hold every column; and the path to add to each, in layers. */
function stack(
  choice: LatticeChoice,
  rules: ColumnRules,
  paths: Float64Array,
  extra: number,
  fewest: number,
): [number, number] {
  const [least, most] = extremes(paths).map((path) => path / choice.layerHeight);
  const basePath = (rules.base ?? 1) - 1;
  const wave = wavelength(choice.frequency) / choice.layerHeight;
  const added = (cells: number): number => {
    const floor = Math.max(
      0,
      basePath + (choice.family.structure === 'holes' ? cells : 1) * (rules.sparse - 1) - least,
    );
    if (choice.family.structure !== 'holes') return floor + Math.max(0, extra);
    // A full-height block delays the whole wave. Whole wavelengths keep it in step with what spills past the lens.
    return extra + wave * Math.ceil((floor - extra) / wave);
  };
  let cells = Math.max(1, fewest);
  while (cells < MAX_CELLS && most + added(cells) - basePath > HEADROOM * pathOf(rules, cells, rules.dense)) cells++;
  return [cells, added(cells)];
}

/** The grid's footprint, and what `stack` needs. */
function prepare(lens: FanBeam, profile: Profile, choice: LatticeChoice, solid: number) {
  const step: Vec3 = [choice.pitch, choice.pitch, choice.layerHeight];
  const rules = columnRules(choice, solid);
  const given = printFrame(profile, step);
  const baseLayers = rules.base ? 1 : 0;
  const [cells] = stack(choice, rules, columnPaths(lens, UNTUNED, given), 0, 1);
  return { rules, given, baseLayers, needed: cells + baseLayers };
}

/** The least thickness at which the cells can give every column its path. */
export function neededThickness(lens: FanBeam, profile: Profile, choice: LatticeChoice, solid: number): number {
  return prepare(lens, profile, choice, solid).needed * choice.layerHeight;
}

/** Gives each column its path, in a lens no thinner than the design's and no thicker than the cells need. */
export function fitColumns(
  lens: FanBeam,
  profile: Profile,
  choice: LatticeChoice,
  solid: number,
  tuning: Tuning,
): ColumnFit {
  const { rules, given, baseLayers, needed } = prepare(lens, profile, choice, solid);
  const paths = columnPaths(lens, tuning, given);
  // Tuning never makes the lens thinner, so that a small change of tuning is a small change of lens.
  const fewest = Math.max(needed, given.shape[2]) - baseLayers;
  const [cells, added] = stack(choice, rules, paths, tuning.extraPath / choice.layerHeight, fewest);
  const layers = cells + baseLayers;
  const frame: GridFrame = { ...given, shape: [given.shape[0], given.shape[1], layers] };
  requireCellCount(frame);

  const wanted = new Float32Array(paths.length * layers).fill(Number.NaN);
  const shaped = new Map<number, number[]>();
  const endsEarly = choice.family.structure !== 'holes';
  for (const [column, path] of paths.entries()) {
    if (Number.isNaN(path)) continue;
    const above = path / choice.layerHeight + added - ((rules.base ?? 1) - 1);
    const values = shaped.get(path) ?? shapeColumn(rules, above, cells, endsEarly).map((index) => index * index);
    shaped.set(path, values);
    wanted.fill(1, column * layers, (column + 1) * layers);
    if (rules.base) wanted[column * layers] = solid;
    wanted.set(values, column * layers + baseLayers);
  }
  return { frame, wanted, addedPath: added * choice.layerHeight };
}
