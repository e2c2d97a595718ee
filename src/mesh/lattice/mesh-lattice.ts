import { ACROSS_FLATS, type LatticeFamily, POLYGON_SIDES, skinOf } from '../../cells/family.ts';
import { beyondPrinter } from '../../core/errors.ts';
import type { Mesh } from '../../core/mesh.ts';
import { sigFigs } from '../../core/units.ts';
import { type Process, spanLimits } from '../../design/process.ts';
import { cellCount, type LatticeBlock, mapSizes } from './block.ts';
import { type ColumnStyle, meshHoles, meshPins } from './columns.ts';
import { meshCubeRods } from './cube-rods.ts';
import { besides, FARTHEST_REACH, type Hanging, hangingCells, hangStruts } from './hanging.ts';
import { meshImplicit } from './implicit/mesh-implicit.ts';
import { type CellLayers, strutLayers } from './strut-layers.ts';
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

const hang = (block: LatticeBlock, process: Process): Hanging =>
  hangStruts(block, spanLimits(process).overhang, process.minGap + 2 * process.overCure);

/** The cells that `meshLattice` will start in mid-air, unless something stands under them. */
export function looseStarts(family: LatticeFamily, block: LatticeBlock, process: Process): number[] {
  if (process.kind === 'powder' || family.type === 'pin') return [];
  if (family.type === 'strut') return hang(asDrawn(family, block, process), process).posts;
  if (family.structure === 'network') return hangingCells(block).flat();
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
 * taken off here. For pins the first layer is the base sheet, with any size where it is present. With more
 * `caution`, more is trimmed from a marched lattice.
 */
export function meshLattice(family: LatticeFamily, finished: LatticeBlock, process: Process, caution = 0): Mesh {
  const block = asDrawn(family, finished, process);
  const { type, surface, rods } = family;
  const { overCure } = process;
  if (surface) return meshImplicit(family, surface, block, process, caution);
  if (rods) return meshCubeRods(block, rods.width * block.step[0] - 2 * overCure);
  if (type === 'strut')
    return meshStruts(block, 40 * cellCount(block), process.kind === 'powder' ? undefined : hang(block, process).trims);
  const skin = skinOf(family, process);
  if (type === 'pin') return meshPins(block, columnStyle(block, ROUND, skin), block.step[2] - overCure);
  return meshHoles(block, columnStyle(block, type === 'hole' ? ROUND : SQUARE, skin - overCure));
}

/** Undefined unless the cells alone say all that a cut through every layer of their mesh would. */
export function layersFromCells(
  family: LatticeFamily,
  finished: LatticeBlock,
  process: Process,
): CellLayers | undefined {
  const short = FARTHEST_REACH * finished.step[0] <= spanLimits(process).overhang;
  if (family.type !== 'strut' || process.kind !== 'resin' || !short) return undefined;
  const block = asDrawn(family, finished, process);
  return strutLayers(block, hang(block, process));
}

function asDrawn(family: LatticeFamily, block: LatticeBlock, process: Process): LatticeBlock {
  const { type } = family;
  const pitch = block.step[0];
  const { overCure } = process;
  const thinner = (size: number): number => {
    if (type === 'pin' && size === 0) return 0;
    const ratio = family.grow(size / pitch, -overCure / pitch);
    const sheetLeft = type !== 'pin' || Math.abs(overCure) < block.step[2] / 2;
    const wall = family.wall(ratio) - (family.rods ? (2 * overCure) / pitch : 0);
    if (sheetLeft && Math.min(wall, family.gap(ratio)) > LEAST_DRAWN) return ratio * pitch;
    throw beyondPrinter(
      'process.overCure',
      `An over-cure of ${sigFigs(overCure)} mm on every surface leaves no ${overCure > 0 ? 'wall' : 'gap'} to draw in a ${type} cell of size ` +
        `${sigFigs(size)} mm. Raise process.${overCure > 0 ? 'minWall' : 'minGap'} to at least ${sigFigs(4 * Math.abs(overCure))} mm, or correct the exposure.`,
    );
  };
  return overCure === 0 ? block : mapSizes(block, thinner);
}
