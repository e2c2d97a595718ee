import { skinOf } from '../../cells/family.ts';
import type { Level } from '../../cells/levels.ts';
import { emptyCells, type PlacedCells } from '../../core/cells.ts';
import { beyondPrinter } from '../../core/errors.ts';
import { clamp, type Vec3 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import { chainPoses, translation } from '../../core/pose.ts';
import { sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { looseStarts } from '../../mesh/lattice/mesh-lattice.ts';
import { fanBeamOf } from '../../profile/fan-beam.ts';
import { isSlab, type Profile } from '../../profile/profile.ts';
import { averageCells } from '../average-cells.ts';
import { isReshaped } from '../flat-path.ts';
import type { Tuning } from '../lens-plan.ts';
import { isSplit, layersOf, type Piece, piecesOf } from '../pieces.ts';
import { printFrame, printPose } from '../print-pose.ts';
import { clampToRange, type Reach } from '../reach.ts';
import { findTies } from '../ties.ts';
import type { LatticeChoice } from './choose.ts';
import { fitColumns } from './fit-columns.ts';
import { quantizeColumns, quantizeOutwards } from './quantize.ts';

export interface Placement {
  cells: PlacedCells;
  /** Each cell's place in `palette`. */
  level: Uint16Array;
  /** Air, the levels from sparse to dense, and the solid of a base sheet. */
  palette: Level[];
  pieces: Piece[];
  reach: Reach;
  /** Cells that were added to hold loose pieces, how many such pieces there were, and cells added under others. */
  tied: { cells: number; pieces: number; stilts: number };
}

export const rangeOf = ({ levels }: LatticeChoice): [number, number] => [
  levels[0].permittivity,
  levels[levels.length - 1].permittivity,
];

/** Fits a profile to the printable cells and quantizes it. */
export function placeCells(design: Design, profile: Profile, choice: LatticeChoice, tuning: Tuning): Placement {
  const { permittivity: solid, lossTangent } = design.material;
  const pose = printPose(profile);
  const flat = isReshaped(design) ? fanBeamOf(design.lens) : undefined;
  const fit = flat && fitColumns(flat, profile, choice, solid, tuning);
  const clearOfFeed = design.feed === 'none' ? undefined : skinOf(choice.family, choice.process);
  const frame = fit?.frame ?? printFrame(profile, [choice.pitch, choice.pitch, choice.layerHeight], clearOfFeed);
  const wanted = fit?.wanted ?? averageCells(profile, frame, pose);
  const pieces = piecesOf(frame, isSplit(design));
  const pins = choice.family.structure === 'pins';
  const round = !isSlab(profile.form);

  const baseLayers = pins ? pieces.map((piece) => layersOf(piece)[0]) : [];
  const isBase = (cell: number): boolean => pins && baseLayers.includes(cell % frame.shape[2]);
  const reach = clampToRange(wanted, rangeOf(choice), round && design.fit !== 'clip', isBase);
  const indices = choice.levels.map(({ permittivity }) => Math.sqrt(permittivity));
  if (pins && !round) allowForBase(reach.index, wanted, frame.shape[2], Math.sqrt(solid), indices);
  // Pins and holes keep their error out of the column, where it would only ripple their walls.
  const shares: Vec3 = choice.family.structure === 'network' ? [1 / 3, 1 / 3, 1 / 3] : [0.5, 0.5, 0];
  const level = round
    ? quantizeOutwards(reach.index, frame.shape, indices, shares)
    : quantizeColumns(reach.index, frame.shape, indices);

  const air = { size: 0, fill: 0, permittivity: 1, loss: 0 };
  const palette = [air, ...choice.levels, { size: 0, fill: 1, permittivity: solid, loss: solid * lossTangent }];
  // A tie of sparse gyroid, or its like, would not survive the trimming of its cut sides.
  const trimmed = choice.family.surface && design.process.kind !== 'powder';
  const tie = trimmed ? Math.max(1, choice.levels.findLastIndex(({ fill }) => fill <= 0.6) + 1) : 1;
  const tied = { cells: 0, pieces: 0, stilts: 0 };
  for (const piece of pieces) {
    if (pins) tied.stilts += standPins(level, wanted, frame, piece, palette.length - 1);
    const base = layersOf(piece)[0];
    const found = pins
      ? findTies(level, frame.shape, base, base + 1)
      : findTies(level, frame.shape, piece.low, piece.high);
    if (found.pieces === 0) throw nothingToPrint(reach, choice);
    for (const cell of found.ties) level[cell] = pins ? palette.length - 1 : tie;
    tied.cells += found.ties.length;
    tied.pieces += found.pieces - 1;
  }
  // The halves of a sphere narrow from the bed up, so nothing in them hangs.
  if (pieces.length === 1) tied.stilts += propLooseStarts(choice, level, frame, palette);
  return {
    cells: standOnBed(fillIn(emptyCells(frame, pose), wanted, level, palette)),
    level,
    palette,
    pieces,
    reach,
    tied,
  };
}

function nothingToPrint(reach: Reach, choice: LatticeChoice): Error {
  return beyondPrinter(
    'process',
    `Nothing is left to print: at a pitch of ${sigFigs(choice.pitch)} mm no cell asks for more than ε ${sigFigs(reach.highest)}, and the ` +
      `sparsest printable cell has ${sigFigs(rangeOf(choice)[0])}. Check the lens's size and values, or use a finer process.`,
  );
}

/** A base sheet is denser than the profile asks. The pins above it give up that much path, as far as they can. */
function allowForBase(
  index: Float32Array,
  wanted: Float32Array,
  layers: number,
  base: number,
  levels: readonly number[],
): void {
  for (let first = 0; first < index.length; first += layers) {
    const column = index.subarray(first, first + layers);
    const share = (base - Math.sqrt(wanted[first] || 1)) / column.filter((value) => value > 0).length;
    for (const [k, value] of column.entries())
      if (value > 0) column[k] = clamp(value - share, levels[0], levels[levels.length - 1]);
  }
}

/** Puts the base sheet under every column, and carries each pin down to it at the thinnest size. Returns how many cells that took. */
function standPins(
  level: Uint16Array,
  wanted: Float32Array,
  { shape }: GridFrame,
  piece: Piece,
  sheet: number,
): number {
  const [base, ...above] = layersOf(piece);
  above.reverse();
  let added = 0;
  for (let first = 0; first < level.length; first += shape[2]) {
    let standing = false;
    for (const k of above) {
      standing ||= level[first + k] > 0;
      if (!standing || level[first + k] > 0) continue;
      level[first + k] = 1;
      added++;
    }
    if (standing || !Number.isNaN(wanted[first + base])) level[first + base] = sheet;
  }
  return added;
}

/**
 * A cell that starts in mid-air with more of the lens under it is out of any support's reach, so it is carried down
 * to that part of the lens on the sparsest cells. Returns how many that took.
 */
function propLooseStarts(
  choice: LatticeChoice,
  level: Uint16Array,
  frame: GridFrame,
  palette: readonly Level[],
): number {
  const layers = frame.shape[2];
  // Only a column with a gap in it can hold such a cell.
  let gapped = false;
  for (let cell = 0, seen = false; cell < level.length && !gapped; cell++) {
    if (cell % layers === 0) seen = false;
    gapped = seen && level[cell] > 0 && level[cell - 1] === 0;
    seen ||= level[cell] > 0;
  }
  if (!gapped) return 0;
  const sizes = Float32Array.from(level, (place) => (place > 0 ? palette[place].size : Number.NaN));
  let added = 0;
  for (const cell of looseStarts(choice.family, { ...frame, sizes }, choice.process)) {
    const column = level.subarray(cell - (cell % layers), cell);
    const gap = column.findLastIndex((place) => place > 0) + 1;
    if (gap > 0) added += column.subarray(gap).fill(1).length;
  }
  return added > 0 ? added + propLooseStarts(choice, level, frame, palette) : 0;
}

function fillIn(cells: PlacedCells, wanted: Float32Array, level: Uint16Array, palette: readonly Level[]): PlacedCells {
  for (let cell = 0; cell < level.length; cell++) {
    if (level[cell] === 0 && Number.isNaN(wanted[cell])) continue;
    const { size, fill, permittivity, loss } = palette[level[cell]];
    cells.inside[cell] = 1;
    cells.target[cell] = wanted[cell] || 1;
    cells.built[cell] = permittivity;
    cells.loss[cell] = loss;
    cells.size[cell] = size;
    cells.fill[cell] = fill;
  }
  return cells;
}

/** Lowers the grid until its first layer with plastic in it stands on z = 0. */
function standOnBed(cells: PlacedCells): PlacedCells {
  const layers = cells.shape[2];
  let first = layers;
  for (let column = 0; column < cells.fill.length; column += layers) {
    for (let k = 0; k < first; k++) if (cells.fill[column + k] > 0) first = k;
  }
  const z = 0 - first * cells.step[2];
  const pose = chainPoses(translation([0, 0, cells.origin[2] - z]), cells.pose);
  return { ...cells, origin: [cells.origin[0], cells.origin[1], z], pose };
}
