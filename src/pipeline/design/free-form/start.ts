// Where the free cells lie, and the plain lens that a search starts from.

import type { Mirrors } from '../../../beam/body.ts';
import { sineOf } from '../../../beam/figures.ts';
import { latticeOf, pitchOf, printableRange } from '../../../cells/printable.ts';
import { aimMissed, beyondPrinter, conflict, overLimit } from '../../../core/errors.ts';
import { type Grid, type GridFrame, voxelCount } from '../../../core/grid.ts';
import type { Host } from '../../../core/host.ts';
import { grouped, significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { mouthOf } from '../../../design/feed.ts';
import { encodeNpy } from '../../../formats/npy.ts';
import { inMemory } from '../../../formats/random-access.ts';
import { fabricOf } from '../../../mapping/fabric-of.ts';
import { UNTUNED } from '../../../mapping/lens-plan.ts';
import { mountClearance } from '../../../mount/design-mount.ts';
import { profileOf } from '../../../profile/profile-of.ts';
import { type PlannedParts, planParts } from '../../build/parts.ts';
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
  parts: PlannedParts;
}

/** A host on which the design's grid is this one. */
export const hostWith = (host: Host, grid: Grid): Host => ({
  ...host,
  open: async (path) => (path === GRID_FILE ? { ...inMemory(encodeNpy(grid)), close() {} } : host.open(path)),
});

export async function startFor(given: Design, aim: Aim, mirrors: Mirrors, host: Host): Promise<Start> {
  const fabric = await fabricOf(given);
  if (!fabric.hasCells)
    throw conflict(
      'cell.type',
      `A free-form search sets every cell by itself, and cell: ${given.cell.type} has none to set. Use a lattice.`,
    ).offering({ set: { 'cell.type': 'strut' } });
  const lambda = wavelength(given.frequency);
  const pitch = pitchOf(given);
  const printable = pitch === undefined ? undefined : printableRange(latticeOf(given, pitch));
  if (pitch === undefined || !printable)
    throw beyondPrinter(
      'process',
      `${given.process.name} can print no ${given.cell.type} cell for ${given.frequency} GHz. Use a finer process, or another cell or pitch.`,
    );
  const [low, high] = printable.map(Math.sqrt);
  const across = Math.max(4, Math.floor((aim.maxDiameter ?? 1.15 * leastDiameter(aim, lambda, 0.75)) / pitch + 1e-6));
  const radius = (across * pitch) / 2;
  const mouth = mouthOf(given);
  const lag = (focus: number, offAxis: number): number => Math.hypot(focus, offAxis) - focus;
  const [tiltX, tiltY] = (aim.tilt ?? [0, 0]).map(sineOf);

  const startAt = (gap: number): Omit<Start, 'parts'> => {
    const front = significant(mouth + gap, 6);
    const needed = (lag(front + 0.3 * radius, radius) + radius * Math.hypot(tiltX, tiltY)) / (high - low);
    const layers = Math.floor(Math.min(Math.max(needed, 2 * lambda), (aim.maxDepth ?? Infinity) - gap) / pitch + 1e-6);
    if (layers < 2)
      throw aimMissed(
        'aim.maxDepth',
        `The lens must stand ${gap} mm from the feed's mouth, and be two cells thick. Raise aim.maxDepth to ${Math.ceil(gap + 2 * lambda)} mm or more.`,
      );
    const frame: GridFrame = {
      origin: [-radius, -radius, front],
      step: [pitch, pitch, pitch],
      shape: [across, across, layers],
    };
    if (voxelCount(frame) > MAX_FREE_CELLS)
      throw overLimit(
        `The lens would have ${frame.shape.join(' × ')} cells, over the limit of ${grouped(MAX_FREE_CELLS)} for a free-form search. Lower aim.maxDiameter, or use a formula lens.`,
        'aim.maxDiameter',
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
    return { design, cells, mirrors, values };
  };

  // A lens steers well only from further off, and the mount may need more room than the wave does.
  const gap = significant(Math.max(nearestGap(given, 2 * radius), 0.8 * mouth, given.beams ? radius : 0), 2);
  const near = startAt(gap);
  const { profile } = await profileOf(near.design, hostWith(host, near.cells.permittivity(near.values)));
  const further = mountClearance(near.design, fabric.planner(near.design, profile)(UNTUNED).body);
  const start = further > 0 ? startAt(significant(gap + further, 6)) : near;
  return { ...start, parts: await planParts(start.design, hostWith(host, start.cells.permittivity(start.values))) };
}
