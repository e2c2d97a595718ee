import { LATTICES, type LatticeType } from '../../cells/families.ts';
import { ACROSS_FLATS, POLYGON_SIDES, skinOf } from '../../cells/family.ts';
import { unprintable } from '../../core/errors.ts';
import type { Mesh } from '../../core/mesh.ts';
import { solveRising } from '../../core/numeric.ts';
import { sigFigs } from '../../core/units.ts';
import { type Process, spanLimits } from '../../design/process.ts';
import { measure } from '../measure.ts';
import { dropShells } from '../shells.ts';
import { meshTopology } from '../topology.ts';
import type { LatticeBlock } from './block.ts';
import { type ColumnStyle, meshHoles, meshPins } from './columns.ts';
import { meshedGyroidFill, meshGyroid } from './gyroid.ts';
import { trimGyroid } from './gyroid-trim.ts';
import { besides, type Hanging, hangingCells, hangStruts } from './hanging.ts';
import { meshStruts } from './struts.ts';

/** In mm: how far the widest ring stays inside its cell's core, so that the face around it has an area. */
const RING_CLEARANCE = 0.0005;
/** The share of the pitch that a drawn wall or gap must keep after the over-cure is taken off. */
const LEAST_DRAWN = 0.02;

const ROUND = { sides: POLYGON_SIDES, acrossFlats: ACROSS_FLATS };
const SQUARE = { sides: 4, acrossFlats: 1 };

function columnStyle(block: LatticeBlock, polygon: Omit<ColumnStyle, 'margin'>, skin: number): ColumnStyle {
  const widest = block.sizes.reduce((most, size) => Math.max(most, size || 0), 0) * polygon.acrossFlats;
  return {
    ...polygon,
    margin: Math.min(Math.max(skin, RING_CLEARANCE), (block.step[0] - widest) / 2 - RING_CLEARANCE),
  };
}

/** A copy with `change` applied to every size. It is called once for each distinct one. */
function mapSizes(block: LatticeBlock, change: (size: number) => number): LatticeBlock {
  const known = new Map<number, number>();
  const sizes = block.sizes.map((size) => {
    if (Number.isNaN(size)) return size;
    const changed = known.get(size) ?? change(size);
    known.set(size, changed);
    return changed;
  });
  return { ...block, sizes };
}

/** The level at which the faceted gyroid has the fill of the true one. The fill rises by about a third for each unit of t. */
function levelForFacets(level: number): number {
  const wanted = LATTICES.gyroid.fill(level);
  let drawn = level;
  for (let round = 0; round < 2; round++) drawn += 3 * (wanted - meshedGyroidFill(drawn));
  return drawn;
}

const cellCount = ({ sizes }: LatticeBlock): number =>
  sizes.reduce((count, size) => (Number.isNaN(size) ? count : count + 1), 0);

const hang = (block: LatticeBlock, process: Process): Hanging =>
  hangStruts(block, spanLimits(process).overhang, process.minGap + 2 * process.overCure);

/** Trims the gyroid for a printer that builds in the open, and raises each cell's level by what the cell loses. */
function trimmedGyroid(block: LatticeBlock, process: Process, gentle: boolean): Mesh {
  const pitch = block.step[0];
  const { gap, drawable } = LATTICES.gyroid;
  const highest = solveRising((level) => -gap(level), -(process.minGap + 2 * process.overCure) / pitch, ...drawable);
  const wall = gentle ? 0 : process.minWall - 2 * process.overCure;
  // The loss jumps where a thicker arm comes to be carried, so the steps shrink, and each cell keeps its best try.
  const [tried, best] = [block.sizes.slice(), block.sizes.slice()];
  const misses = new Float32Array(tried.length).fill(Infinity);
  for (const share of [1, 0.5, 0.4, 0]) {
    const { lost } = trimGyroid({ ...block, sizes: tried }, wall);
    for (const [cell, size] of block.sizes.entries()) {
      const lacking = lost[cell] - (tried[cell] - size) / pitch / 3;
      if (Math.abs(lacking) < misses[cell]) [best[cell], misses[cell]] = [tried[cell], Math.abs(lacking)];
      tried[cell] = Math.max(size, Math.min(tried[cell] + share * 3 * lacking * pitch, highest * pitch));
    }
  }
  const drawn = { ...block, sizes: best };
  return meshGyroid(drawn, 900 * cellCount(block), trimGyroid(drawn, wall));
}

/** Each takes the sizes to draw, and the skin. */
const MESHERS: Record<LatticeType, (block: LatticeBlock, skin: number, process: Process) => Mesh> = {
  strut: (block, _, process) =>
    meshStruts(block, 40 * cellCount(block), process.kind === 'powder' ? undefined : hang(block, process).trims),
  hole: (block, skin, { overCure }) => meshHoles(block, columnStyle(block, ROUND, skin - overCure)),
  'square-hole': (block, skin, { overCure }) => meshHoles(block, columnStyle(block, SQUARE, skin - overCure)),
  pin: (block, skin, { overCure }) => meshPins(block, columnStyle(block, ROUND, skin), block.step[2] - overCure),
  gyroid(given, _, process) {
    const pitch = given.step[0];
    const block = mapSizes(given, (size) => levelForFacets(size / pitch) * pitch);
    const tidy = (mesh: Mesh): Mesh => dropShells(mesh, Math.min(pitch ** 3 / 4, measure(mesh).volume / 4));
    // A part only one cell thick may hang on the very edges that are trimmed. Then less is taken, or nothing.
    for (const gentle of process.kind === 'powder' ? [] : [false, true]) {
      const mesh = trimmedGyroid(block, process, gentle);
      if (meshTopology(mesh).shells === 1) return mesh;
      const tidied = tidy(mesh);
      if (meshTopology(tidied).shells === 1) return tidied;
    }
    return tidy(meshGyroid(block, 900 * cellCount(block)));
  },
};

/** The cells that `meshLattice` will start in mid-air, unless something stands under them. */
export function looseStarts(type: LatticeType, block: LatticeBlock, process: Process): number[] {
  if (process.kind === 'powder' || type === 'pin') return [];
  if (type === 'strut') return hang(asDrawn(type, block, process), process).posts;
  if (type === 'gyroid') return hangingCells(block).flat();
  // A layer of holes is one slab, so any of its cells that stands carries the rest.
  return hangingCells(block).flatMap((cells) => {
    const hanging = new Set(cells);
    const held = new Set(cells.filter((cell) => besides(block, cell).some((other) => !hanging.has(other))));
    for (const cell of held) for (const other of besides(block, cell)) if (hanging.has(other)) held.add(other);
    return cells.filter((cell) => !held.has(cell));
  });
}

/**
 * Meshes cells directly, watertight by construction. `sizes` are those of the finished part: the process's over-cure is
 * taken off here. For pins the first layer is the base sheet, with any size where it is present.
 */
export function meshLattice(type: LatticeType, block: LatticeBlock, process: Process): Mesh {
  return MESHERS[type](asDrawn(type, block, process), skinOf(LATTICES[type], process), process);
}

function asDrawn(type: LatticeType, block: LatticeBlock, process: Process): LatticeBlock {
  const family = LATTICES[type];
  const pitch = block.step[0];
  const { overCure } = process;
  const thinner = (size: number): number => {
    if (type === 'pin' && size === 0) return 0;
    const ratio = family.grow(size / pitch, -overCure / pitch);
    const sheetLeft = type !== 'pin' || Math.abs(overCure) < block.step[2] / 2;
    if (sheetLeft && Math.min(family.wall(ratio), family.gap(ratio)) > LEAST_DRAWN) return ratio * pitch;
    throw unprintable(
      `An over-cure of ${sigFigs(overCure)} mm on every surface leaves no ${overCure > 0 ? 'wall' : 'gap'} to draw in a ${type} cell of size ` +
        `${sigFigs(size)} mm. Raise process.${overCure > 0 ? 'minWall' : 'minGap'} to at least ${sigFigs(4 * Math.abs(overCure))} mm, or correct the exposure.`,
    );
  };
  return overCure === 0 ? block : mapSizes(block, thinner);
}
