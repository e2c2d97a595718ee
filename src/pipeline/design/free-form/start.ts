// Where the free cells lie, and the plain lens that a search starts from.

import type { Mirrors } from '../../../beam/body.ts';
import { sineOf } from '../../../beam/figures.ts';
import { latticeOf, pitchOf, printableRange } from '../../../cells/printable.ts';
import { badInput, LenswrightError, unprintable } from '../../../core/errors.ts';
import type { Grid, GridFrame } from '../../../core/grid.ts';
import { voxelCount } from '../../../core/grid.ts';
import type { Host } from '../../../core/host.ts';
import { grouped, significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { mouthOf } from '../../../design/feed.ts';
import { encodeNpy } from '../../../formats/npy.ts';
import { inMemory } from '../../../formats/random-access.ts';
import { fabricOf } from '../../../mapping/fabric-of.ts';
import type { PartSet } from '../../build/parts.ts';
import { makeParts } from '../../build/parts.ts';
import { leastDiameter, nearestGap } from '../limits.ts';
import { FreeCells } from './cells.ts';

/** The most cells that a search frees. */
const MAX_FREE_CELLS = 400_000;
const GRID_FILE = 'free-form.npy';

export interface Start {
  /** It names its grid as `GRID_FILE`. */
  design: Design;
  cells: FreeCells;
  mirrors: Mirrors;
  values: Float32Array;
  parts: PartSet;
}

/** The parts that `build` would make of a grid. */
export function partsWith(design: Design, grid: Grid, host: Host): Promise<PartSet> {
  const open: Host['open'] = async (path) =>
    path === GRID_FILE ? { ...inMemory(encodeNpy(grid)), close() {} } : host.open(path);
  return makeParts(design, { ...host, open });
}

export async function startFor(given: Design, aim: Aim, mirrors: Mirrors, host: Host): Promise<Start> {
  if (!(await fabricOf(given)).meshesWalls)
    throw badInput(
      '--free-form sets every cell by itself, which a few zones of infill cannot follow. Use --cell strut.',
    );
  const lambda = wavelength(given.frequency);
  const pitch = pitchOf(given);
  const printable = pitch === undefined ? undefined : printableRange(latticeOf(given, pitch));
  if (pitch === undefined || !printable)
    throw unprintable(
      `${given.process.name} can print no ${given.cell.type} cell for ${given.frequency} GHz. Use a finer --process, or another --cell or --pitch.`,
    );
  const [low, high] = printable.map(Math.sqrt);
  const across = Math.max(4, Math.floor((aim.maxDiameter ?? 1.15 * leastDiameter(aim, lambda, 0.75)) / pitch + 1e-6));
  const radius = (across * pitch) / 2;
  const mouth = mouthOf(given);
  const lag = (focus: number, offAxis: number): number => Math.hypot(focus, offAxis) - focus;
  const [tiltX, tiltY] = (aim.tilt ?? [0, 0]).map(sineOf);

  let refusal: unknown;
  // The mount and its screws may need more room than the wave does.
  for (const further of [1, 1.2, 1.5, 2, 3]) {
    const gap = significant(
      // A lens steers well only from further off.
      further * Math.max(nearestGap(given, 2 * radius), 0.8 * mouth, given.beams ? radius : 0),
      2,
    );
    const front = significant(mouth + gap, 6);
    const needed = (lag(front + 0.3 * radius, radius) + radius * Math.hypot(tiltX, tiltY)) / (high - low);
    const layers = Math.floor(Math.min(Math.max(needed, 2 * lambda), (aim.maxDepth ?? Infinity) - gap) / pitch + 1e-6);
    if (layers < 2)
      throw (
        refusal ??
        unprintable(
          `The lens must stand ${gap} mm from the feed's mouth, and be two cells thick. Raise --max-depth to ${Math.ceil(gap + 2 * lambda)} mm or more.`,
        )
      );
    const frame: GridFrame = {
      origin: [-radius, -radius, front],
      step: [pitch, pitch, pitch],
      shape: [across, across, layers],
    };
    if (voxelCount(frame) > MAX_FREE_CELLS)
      throw badInput(
        `The lens would have ${frame.shape.join(' × ')} cells, over the limit of ${grouped(MAX_FREE_CELLS)} for --free-form. Lower --max-diameter, or use a formula lens.`,
      );
    const cells = new FreeCells(frame, printable, mirrors);
    const [depth, focus] = [layers * pitch, front + (layers * pitch) / 2];
    // Its densest column is the densest that can be printed. The rim takes what is left.
    const path = (x: number, y: number): number => tiltX * x + tiltY * y - lag(focus, Math.hypot(x, y));
    const most = focus * (1 - Math.sqrt(1 - tiltX ** 2 - tiltY ** 2));
    const values = cells.valuesFor((x, y) => 0.95 * high + 0.05 * low + (path(x, y) - most) / depth);
    const design: Design = {
      ...given,
      lens: { type: 'grid', file: GRID_FILE, step: pitch, quantity: 'permittivity', axes: 'xyz', focalLength: front },
      fit: 'auto',
      cell: { ...given.cell, pitch },
    };
    try {
      const parts = await partsWith(design, cells.permittivity(values), host);
      if (!parts.warnings.some(({ code }) => code === 'guide-length-assumed') || mouth > 0)
        return { design, cells, mirrors, values, parts };
      refusal = unprintable('The mount fits no flush flange under this lens. Set feed.guideLength.');
    } catch (error) {
      if (!(error instanceof LenswrightError)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}
