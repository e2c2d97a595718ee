// Real screw heads and pins differ from their drawing. A search that knew one drawing would learn to cancel its echo.

import type { Mirrors } from '../../../beam/body.ts';
import { over } from '../../../beam/complex.ts';
import { hardwareWith } from '../../../beam/full-wave/feed.ts';
import { imagesOf } from '../../../beam/full-wave/grid.ts';
import type { Hardware } from '../../../core/hardware.ts';
import { range } from '../../../core/numeric.ts';
import type { Complex } from '../../../core/radiator.ts';

/** In mm: how much wider and taller each screw's head is than drawn, and how far a washer lifts it. */
export interface HeadChange {
  wider?: number;
  taller?: number;
  lifted?: number;
}

export function withHeads(
  hardware: readonly Hardware[],
  { wider = 0, taller = 0, lifted = 0 }: HeadChange,
): Hardware[] {
  const screws = hardware.filter(({ kind }) => kind === 'screw');
  return hardware.map((piece) => {
    if (piece.kind !== 'screw') return piece;
    const { centre, outer, z } = piece;
    const isShank = screws.some((other) => other.z[1] > z[1] && other.centre.every((at, axis) => at === centre[axis]));
    return isShank
      ? { ...piece, z: [z[0], z[1] + lifted] }
      : { ...piece, outer: [outer[0] + wider / 2, outer[1] + wider / 2], z: [z[0] + lifted, z[1] + lifted + taller] };
  });
}

/** Standard heads of one thread differ by about this much, from one maker or style to the next. */
const HEAD_CHANGES: HeadChange[] = [
  { wider: 0.5, taller: 0.3 },
  { wider: -0.5, taller: -0.3 },
];
const WASHER: HeadChange = { lifted: 0.4 };

/**
 * Other drawings of the metal, which keep the mirror planes; none if there are no screws. Pins that would break
 * those planes are left out of the search's own drawing, and stand in every mirrored place in the last of these.
 */
export function otherDrawings(hardware: readonly Hardware[], mirrors: Mirrors): Hardware[][] {
  const kept = hardwareWith(hardware, mirrors);
  if (!kept.some(({ kind }) => kind === 'screw')) return [];
  const pins = hardware
    .filter((piece) => piece.kind === 'pin' && !kept.includes(piece))
    .flatMap((pin) =>
      imagesOf({ mirrors, halfTurn: false }).map(
        ([x, y]): Hardware => ({ ...pin, centre: [x * pin.centre[0], y * pin.centre[1]] }),
      ),
    );
  return [...HEAD_CHANGES.map((change) => withHeads(kept, change)), [...withHeads(kept, WASHER), ...pins]];
}

/**
 * In each direction, the most that another drawing changes the complex field, against the beam's own. The fields are as
 * a `GradientModel` gives them, with the beam's own direction first.
 */
export function scatterOf(own: Float64Array, others: readonly Float64Array[]): number[] {
  const shapeAt = (field: Float64Array, at: number): Complex =>
    over([field[2 * at], field[2 * at + 1]], [field[0], field[1]]);
  return range(0, own.length / 2).map((at) => {
    const [real, imaginary] = shapeAt(own, at);
    const shapes = others.map((field) => shapeAt(field, at));
    return Math.max(...shapes.map((shape) => Math.hypot(shape[0] - real, shape[1] - imaginary)));
  });
}
