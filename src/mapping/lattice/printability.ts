import type { Level } from '../../cells/levels.ts';
import { ROUNDING } from '../../cells/printable.ts';
import type { PlacedCells } from '../../core/cells.ts';
import { type Warning, warningOf } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { sigFigs } from '../../core/units.ts';
import { spanLimits } from '../../design/process.ts';
import type { Printability } from '../lens-plan.ts';
import { layersOf, type Piece } from '../pieces.ts';
import type { LatticeChoice } from './choose.ts';

/** Pins taller than this many diameters tend to bend as the part is peeled or washed. A rule of thumb. */
const SLENDER = 20;

/** The longest row of cells with nothing under them or under a neighbour, and the columns' open ends. */
function surveyLayers({ shape: [nx, ny, nz], fill }: PlacedCells, piece: Piece) {
  const filled = (i: number, j: number, k: number): boolean =>
    i >= 0 && j >= 0 && i < nx && j < ny && k >= piece.low && k < piece.high && fill[(i * ny + j) * nz + k] > 0;
  const up = piece.flipped ? -1 : 1;
  const found = { longestRow: 0, openEnds: 0 };
  /** For each layer, the cells that have nothing under them. */
  const starts = Array.from({ length: nz }, (): number[] => []);
  for (let column = 0; column < nx * ny; column++) {
    for (let k = piece.low, at = column * nz + k; k < piece.high; k++, at++) {
      if (fill[at] === 0) continue;
      const lowest = k === piece.low || fill[at - 1] === 0;
      const highest = k === piece.high - 1 || fill[at + 1] === 0;
      if (lowest) found.openEnds += 2;
      if (piece.flipped ? highest : lowest) starts[k].push(column);
    }
  }
  // The first layer that has any is on the bed.
  for (const k of layersOf(piece)
    .filter((layer) => starts[layer].length > 0)
    .slice(1)) {
    /** The rows along x and along y that end at each hanging cell. */
    const rows = new Map<number, Vec2>();
    for (const column of starts[k]) {
      const [i, j] = [Math.floor(column / ny), column % ny];
      if ([-1, 1].some((side) => filled(i + side, j, k - up) || filled(i, j + side, k - up))) continue;
      const [alongX, alongY] = [rows.get(column - ny)?.[0] ?? 0, j > 0 ? (rows.get(column - 1)?.[1] ?? 0) : 0];
      rows.set(column, [alongX + 1, alongY + 1]);
      found.longestRow = Math.max(found.longestRow, alongX + 1, alongY + 1);
    }
  }
  return found;
}

/** A pin bends most at its thinnest place: the most, over every cell, of the height from there up over its diameter. */
function slenderestPin({ shape, size, step }: PlacedCells, piece: Piece): number {
  const downwards = layersOf(piece).reverse();
  let worst = 0;
  for (let column = 0; column < shape[0] * shape[1]; column++) {
    let height = 0;
    for (const k of downwards) {
      const diameter = size[column * shape[2] + k];
      if (diameter === 0) continue;
      height += step[2];
      worst = Math.max(worst, height / diameter);
    }
  }
  return worst;
}

export function assessPrinting(
  choice: LatticeChoice,
  cells: PlacedCells,
  used: readonly Level[],
  pieces: readonly Piece[],
): { print: Printability; warnings: Warning[] } {
  const { family, pitch, process } = choice;
  const lengths = (of: (ratio: number) => number): number[] => used.map(({ size }) => of(size / pitch) * pitch);
  const surveys = pieces.map((piece) => surveyLayers(cells, piece));
  const pins = family.structure === 'pins';
  const print = {
    thinnestWall: Math.min(...lengths(family.wall), pins ? choice.layerHeight : Infinity),
    narrowestGap: Math.min(...lengths(family.gap), pitch),
    slenderestPin: pins ? Math.max(...pieces.map((piece) => slenderestPin(cells, piece))) : null,
    longestSpan: Math.max(0, ...lengths(family.span), ...surveys.map(({ longestRow }) => longestRow * pitch)),
    // A base sheet closes one end of every column.
    drainOpenings: surveys.reduce((sum, { openEnds }) => sum + openEnds, 0) / (pins ? 2 : 1),
  };

  const warnings: Warning[] = [];
  if (print.slenderestPin !== null && print.slenderestPin > SLENDER) {
    warnings.push({
      ...warningOf('slender-pins', 'cell.type'),
      message: `The most slender pin is ${sigFigs(print.slenderestPin)} diameters tall. Over ${SLENDER} it may bend or break.`,
      remedy: 'Raise process.minPin, or use strut cells, which brace each other.',
    });
  }
  const corner = Math.max(0, ...lengths((ratio) => (family.rods ? (ratio - family.rods.width) / Math.SQRT2 : 0)));
  const { overhang } = spanLimits(process);
  if (corner > overhang) {
    warnings.push({
      ...warningOf('cubes-overhang', 'cell.rod'),
      message: `The largest cubes reach ${sigFigs(corner)} mm beyond their rods, where no support can stand, and ${process.name} holds about ${sigFigs(overhang)} mm. They may droop or break off.`,
      remedy: 'Raise cell.rod, or use a smaller pitch, strut cells or a powder process.',
    });
  }
  if (print.narrowestGap < process.reliableGap - ROUNDING) {
    warnings.push({
      ...warningOf('narrow-gaps', 'process.minGap'),
      message: `The narrowest gap is ${sigFigs(print.narrowestGap)} mm. ${process.name} can make that only at its best, and needs ${process.reliableGap} mm to be reliable.`,
      remedy: `Print coupons first, or set process.minGap to ${process.reliableGap} and accept a narrower range of permittivity.`,
    });
  }
  return { print, warnings };
}
