// Reshapes a flat lens. What forms the beam is each column's extra path, so that is kept and the thickness gives way.
import { skinOf, skinPath } from '../../cells/family.ts';
import type { GridFrame } from '../../core/grid.ts';
import { solveRising } from '../../core/numeric.ts';
import { wavelength } from '../../core/units.ts';
import type { FanBeam } from '../../profile/fan-beam.ts';
import type { Profile } from '../../profile/profile.ts';
import { columnPaths } from '../flat-path.ts';
import { type Tuning, UNTUNED } from '../lens-plan.ts';
import { MAX_CELLS, printFrame, requireCellCount } from '../print-pose.ts';
import type { LatticeChoice } from './choose.ts';

/** What a column of cells can do. Paths are in layer heights: a cell of index n gives n − 1. */
interface ColumnRules {
  sparse: number;
  dense: number;
  /** How many cells at each end form a quarter-wave matching layer. */
  matching: number;
  /** The path that one cell's skin adds to the empty cell beside it. */
  skin: number;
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
  if (choice.family.structure === 'pins') return { sparse, dense, matching, skin: 0, base: Math.sqrt(solid) };
  return { sparse, dense, matching, skin: skinPath(skinOf(choice.family, choice.process) / choice.pitch, solid) };
}

/** How many of a column's cells match at its ends. A base sheet leaves only the far end to match. */
const endCells = ({ matching, base }: ColumnRules, cells: number): number => Math.min(cells, (base ? 1 : 2) * matching);

/** A matching layer's index is the geometric mean of the core's and air's. */
const endIndex = (rules: ColumnRules, core: number): number => Math.max(rules.sparse, Math.sqrt(core));

function pathOf(rules: ColumnRules, cells: number, core: number): number {
  const ends = endCells(rules, cells);
  return ends * (endIndex(rules, core) - 1) + (cells - ends) * (core - 1);
}

/**
 * The index of each cell above any base, for a column of at most `most` cells. `pathFor` gives the path that its cells
 * must supply if it has that many.
 */
function shapeColumn(rules: ColumnRules, pathFor: (cells: number) => number, most: number): number[] {
  // As many cells as can be printed: the lower the index, the less a column reflects.
  let cells = most;
  while (cells > (rules.base ? 0 : 1) && cells * (rules.sparse - 1) > pathFor(cells) + 1e-9) cells--;
  const shortBy = pathFor(cells) - cells * (rules.dense - 1);
  if (cells < most && shortBy > (cells + 1) * (rules.sparse - 1) - pathFor(cells + 1)) cells++;
  if (cells === 0) return [];
  const path = pathFor(cells);
  if (path > pathOf(rules, cells, rules.dense)) return Array(cells).fill(1 + path / cells);
  const core = solveRising((index) => pathOf(rules, cells, index), path, rules.sparse, rules.dense);
  const isEnd = (cell: number): boolean => cell >= cells - rules.matching || (!rules.base && cell < rules.matching);
  return Array.from({ length: cells }, (_, cell) => (isEnd(cell) ? endIndex(rules, core) : core));
}

export interface ColumnFit {
  frame: GridFrame;
  /** Each cell's permittivity: NaN outside the outline, and 1 where its column has ended. */
  wanted: Float32Array;
}

/**
 * The path for the cells above any base, for each column. All are raised alike, until the shortest holds a cell: the
 * first layer then covers the whole outline, and holds the lens together.
 */
function cellPaths(lens: FanBeam, frame: GridFrame, rules: ColumnRules, tuning: Tuning): Float64Array {
  const paths = columnPaths(lens, tuning, frame).map((path) => path / frame.step[2] - ((rules.base ?? 1) - 1));
  const least = paths.reduce((low, path) => (Number.isNaN(path) ? low : Math.min(low, path)), Infinity);
  const added = Math.max(0, rules.sparse - 1 - least) + Math.max(0, tuning.extraPath) / frame.step[2];
  return paths.map((path) => path + added);
}

/** The fewest layers, with any base, that hold the longest path. */
function layersFor(rules: ColumnRules, paths: Float64Array): number {
  const most = paths.reduce((high, path) => Math.max(high, path || 0), 0);
  let cells = 1;
  while (cells < MAX_CELLS && most > HEADROOM * pathOf(rules, cells, rules.dense)) cells++;
  return cells + (rules.base ? 1 : 0);
}

const givenFrame = (profile: Profile, { pitch, layerHeight }: LatticeChoice): GridFrame =>
  printFrame(profile, [pitch, pitch, layerHeight]);

/** The least thickness at which the cells can give every column its path. */
export function neededThickness(lens: FanBeam, profile: Profile, choice: LatticeChoice, solid: number): number {
  const rules = columnRules(choice, solid);
  return layersFor(rules, cellPaths(lens, givenFrame(profile, choice), rules, UNTUNED)) * choice.layerHeight;
}

/** Gives each column its path, in a lens no thinner than the design's and no thicker than the cells need. */
export function fitColumns(
  lens: FanBeam,
  profile: Profile,
  choice: LatticeChoice,
  solid: number,
  tuning: Tuning,
): ColumnFit {
  const rules = columnRules(choice, solid);
  const given = givenFrame(profile, choice);
  const [nx, ny] = given.shape;
  const paths = cellPaths(lens, given, rules, tuning);
  // Tuning never makes the lens thinner, so that a small change of tuning is a small change of lens.
  const layers = Math.max(
    given.shape[2],
    layersFor(rules, paths),
    layersFor(rules, cellPaths(lens, given, rules, UNTUNED)),
  );
  const frame: GridFrame = { ...given, shape: [nx, ny, layers] };
  requireCellCount(frame);

  const baseLayers = rules.base ? 1 : 0;
  const wanted = new Float32Array(paths.length * layers).fill(Number.NaN);
  const heights = new Int32Array(paths.length);
  // The skin of a taller neighbour hangs over a column and gives part of its path, so the tall ones go first.
  const tallFirst = [...paths.keys()]
    .filter((column) => !Number.isNaN(paths[column]))
    .sort((a, b) => paths[b] - paths[a]);
  for (const column of tallFirst) {
    const j = column % ny;
    const beside = [
      heights[column - ny],
      heights[column + ny],
      j > 0 ? heights[column - 1] : 0,
      j < ny - 1 ? heights[column + 1] : 0,
    ];
    const skins = (cells: number): number => beside.reduce((sum, height = 0) => sum + Math.max(0, height - cells), 0);
    const indices = shapeColumn(rules, (cells) => paths[column] - rules.skin * skins(cells), layers - baseLayers);
    heights[column] = indices.length;
    wanted.fill(1, column * layers, (column + 1) * layers);
    if (rules.base) wanted[column * layers] = solid;
    wanted.set(
      indices.map((index) => index * index),
      column * layers + baseLayers,
    );
  }
  return { frame, wanted };
}
