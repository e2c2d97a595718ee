// Where a lens's surface cuts a gyroid, or its like, it leaves arms that come down from above and end in the air, and feather edges.
// Going up through the layers of samples, this keeps only what is carried from below.

import { clamp } from '../../../core/geometry.ts';
import { besides } from '../hanging.ts';
import { crossingAt, levelAt, type SampledBlock } from './samples.ts';

/** Sample (a, b, c) is known as (c·nb + b)·na + a, where na and nb count the samples along x and y. */
export interface Trimmed {
  /** 1 for each sample that is plastic. */
  solid: Uint8Array;
  /** For a sample whose underside was raised: how far up from the sample below it now is, from 0 to 1. */
  raised: Map<number, number>;
  /** For each cell, the share of its volume that was taken away. */
  lost: Float32Array;
}

/** In square pitches: a stout patch on an open underside that is this large is kept, for a support to carry. */
const LEAST_PATCH = 0.09;
/** A difference of fill. */
const STEP = 1 / 15;
/** In the outer cells an underside rises this much from sample to sample. A level keel would slice to a hair, too thin to print. */
const CLIMB = 0.35;
/** In pitches: a place this wide is stout, however thick the printer's walls. */
const STOUT = 0.075;
/** An underside above this leaves too little of its sample to keep. */
const HIGHEST_FLOOR = 0.985;
/** The least slope that is believed, over the mean. */
const FLATTEST = 0.1;

/** About how fast the level rises: with the fill, and with each pitch across the surface. */
export interface Rates {
  perFill: number;
  perPitch: number;
}

export interface Trimming {
  /** The thinnest that the printer makes, in mm. With 0, only what would start in mid-air is taken. */
  wall: number;
  /** From 0. Each step asks more of a place before it may carry another. */
  caution: number;
}

export function trimLoose(block: SampledBlock, rates: Rates, { wall, caution }: Trimming): Trimmed {
  const { shape, sizes, samples, fieldAt } = block;
  const [na, nb, nc] = shape.map((count) => count * samples);
  const area = na * nb;
  const solid = new Uint8Array(area * nc);
  const raised = new Map<number, number>();
  const lost = new Float32Array(sizes.length);
  const cellOf = (a: number, b: number, c: number): number =>
    (Math.floor(a / samples) * shape[1] + Math.floor(b / samples)) * shape[2] + Math.floor(c / samples);
  const mean = rates.perPitch / samples;
  /** At each sample of a cell. Near a neck the function is flat, so the mean slope would make a sound neck seem faint. */
  const slopes = Float64Array.from({ length: samples ** 3 }, (_, at) => {
    const [x, y, z] = [samples ** 2, samples, 1].map((stride) => 2 * (Math.floor(at / stride) % samples));
    const rise = (u: number, v: number, w: number) => fieldAt(x + u, y + v, z + w) - fieldAt(x - u, y - v, z - w);
    return clamp(Math.hypot(rise(1, 0, 0), rise(0, 1, 0), rise(0, 0, 1)), FLATTEST * (1 + 2 * caution) * mean, mean);
  });
  /** In samples. */
  const depthAt = (a: number, b: number, c: number): number =>
    (levelAt(block, a, b, c) - fieldAt(2 * a, 2 * b, 2 * c)) /
    slopes[((a % samples) * samples + (b % samples)) * samples + (c % samples)];
  // The cells that are cut at a side: by the air, or by a step down to a much sparser cell.
  const outer = Uint8Array.from(sizes, (size, cell) =>
    Number(
      besides(block, cell).filter((other) => sizes[other] > size - STEP * rates.perFill * block.step[0]).length < 4,
    ),
  );
  /** In such a cell, or next to one. */
  const isOuter = (a: number, b: number, c: number): boolean =>
    outer[cellOf(a, b, c)] === 1 ||
    outer[cellOf(a - 1, b, c)] + outer[cellOf(a + 1, b, c)] + outer[cellOf(a, b - 1, c)] + outer[cellOf(a, b + 1, c)] >
      0;
  let bed = nc;
  for (let c = 0, at = 0; c < nc; c++) {
    for (let b = 0; b < nb; b++) {
      for (let a = 0; a < na; a++, at++)
        if (sizes[cellOf(a, b, c)] / block.step[0] > fieldAt(2 * a, 2 * b, 2 * c)) solid[at] = 1;
    }
    if (bed === nc && solid.subarray(c * area, at).includes(1)) bed = c;
  }
  const remove = (a: number, b: number, c: number): void => {
    solid[c * area + b * na + a] = 0;
    lost[cellOf(a, b, c)] += Math.min(1, 0.5 + depthAt(a, b, c)) / samples ** 3;
  };
  const thinnest = (wall * samples) / block.step[0];
  for (const [a, b, c] of feathers(block, solid, thinnest)) remove(a, b, c);
  /** Whether a sample is wide enough both ways to carry another. In the inner cells every one is part of a whole arm. */
  const isStout = (at: number, c: number): boolean => {
    const [a, b] = [at % na, Math.floor(at / na)];
    if (!isOuter(a, b, c)) return true;
    const [here, least] = [c * area + at, Math.min(thinnest, STOUT * samples) * (1 + caution / 2)];
    const wide = (axis: number, step: number, place: number, count: number): boolean =>
      (place > 0 && solid[here - step] === 1) ||
      (place < count - 1 && solid[here + step] === 1) ||
      (crossingAt(block, a, b, c, axis) ?? 0.5) + 1 - (crossingAt(block, a - 1 + axis, b - axis, c, axis) ?? 0.5) >=
        least;
    return depthAt(a, b, c) >= least / 3 && wide(0, 1, a, na) && wide(1, na, b, nb);
  };

  const around = (at: number, c: number): number[] =>
    [at % na > 0 ? at - 1 : -1, at % na < na - 1 ? at + 1 : -1, at - na, at + na].filter(
      (other) => other >= 0 && other < area && solid[c * area + other],
    );
  for (let at = 0; at < area; at++) {
    const faint = solid[bed * area + at] && ![at, ...around(at, bed)].some((other) => isStout(other, bed));
    if (faint) remove(at % na, Math.floor(at / na), bed);
  }

  /** For each sample of the layer in hand, the height of its underside: −1 if it stands, and Infinity if not yet carried. */
  const floor = new Float32Array(area);
  for (let c = bed + 1; c < nc; c++) {
    const first = c * area;
    const crossing = (at: number, k: number): number => crossingAt(block, at % na, Math.floor(at / na), k, 2) ?? 0.5;
    const underside = (at: number): number => (solid[first - area + at] ? 0 : crossing(at, c - 1));
    const roof = (at: number): number => (solid[first + area + at] ? 0.5 : Math.min(0.5, crossing(at, c)));
    const climb = (at: number): number => (wall > 0 && isOuter(at % na, Math.floor(at / na), c) ? CLIMB : 0);
    /** Over a place that was trimmed, and diagonal to the top of an arm: the mesh would join the two by a thin strand. */
    const isStrand = (at: number): boolean =>
      !solid[first - area + at] &&
      crossingAt(block, at % na, Math.floor(at / na), c - 1, 2) === undefined &&
      around(at, c - 1).some((other) => !solid[first + other]);
    const hanging: number[] = [];
    for (let at = 0; at < area; at++) {
      if (wall > 0 && solid[first + at] && isStrand(at)) remove(at % na, Math.floor(at / na), c);
      if (!solid[first + at]) continue;
      floor[at] = solid[first - area + at] && isStout(at, c - 1) ? -1 : Infinity;
      if (floor[at] > 0) hanging.push(at);
    }
    // An underside may be no lower than that of the neighbour that carries it, which must be as tall as it is.
    const settle = (queue: number[]): void => {
      for (const at of queue) {
        const [top, others] = [roof(at), around(at, c)];
        let lowest = floor[at];
        for (const other of others)
          if (floor[other] < lowest && roof(other) >= top && isStout(other, c)) lowest = floor[other];
        const height = Math.fround(Math.max(lowest + climb(at), underside(at)));
        if (height >= Math.min(floor[at], HIGHEST_FLOOR)) continue;
        floor[at] = height;
        for (const other of others) if (floor[other] > height) queue.push(other);
      }
    };
    settle([...hanging]);
    if (c % samples === 0) {
      const isOpen = (at: number): boolean =>
        floor[at] === Infinity && Number.isNaN(levelAt(block, at % na, Math.floor(at / na), c - 1)) && isStout(at, c);
      const seen = new Set<number>();
      for (const start of hanging) {
        if (seen.has(start) || !isOpen(start)) continue;
        const patch = new Set([start]);
        for (const at of patch) for (const other of around(at, c)) if (isOpen(other)) patch.add(other);
        for (const at of patch) seen.add(at);
        if (patch.size >= LEAST_PATCH * samples ** 2) for (const at of patch) floor[at] = 0.5;
      }
      settle(hanging.filter((at) => floor[at] === Infinity));
    }
    for (const at of hanging) {
      const [a, b, rise] = [at % na, Math.floor(at / na), floor[at] - underside(at)];
      if (rise === Infinity) remove(a, b, c);
      else if (rise > 1e-6 && !solid[first - area + at]) {
        raised.set(first + at, floor[at]);
        lost[cellOf(a, b, c)] += rise / samples ** 3;
      }
    }
  }
  return { solid, raised, lost };
}

/** The samples on a cut side of the lens where the plastic is under `wall` samples thick. */
function feathers(block: SampledBlock, solid: Uint8Array, wall: number): [number, number, number][] {
  const { shape, sizes, samples } = block;
  const [na, nb] = [shape[0] * samples, shape[1] * samples];
  const found = new Map<number, [number, number, number]>();
  for (let cell = 0; cell < sizes.length; cell++) {
    if (Number.isNaN(sizes[cell])) continue;
    const corner = [Math.floor(cell / shape[2] / shape[1]), Math.floor(cell / shape[2]) % shape[1], cell % shape[2]];
    const [a0, b0, c0] = corner.map((place) => place * samples);
    for (let side = 0; side < 4; side++) {
      const [axis, inwards] = [side >> 1, side & 1 ? -1 : 1];
      const [u, v, edge] = [axis === 0 ? inwards : 0, axis === 1 ? inwards : 0, side & 1 ? samples - 1 : 0];
      if (!Number.isNaN(levelAt(block, a0 - u * samples, b0 - v * samples, c0))) continue;
      for (let n = 0; n < samples ** 2; n++) {
        const a = a0 + (axis === 0 ? edge : n % samples);
        const b = b0 + (axis === 1 ? edge : n % samples);
        const c = c0 + Math.floor(n / samples);
        const at = (c * nb + b) * na + a;
        if (!solid[at] || solid[at + v * na + u]) continue;
        const crossing = crossingAt(block, a + Math.min(0, u), b + Math.min(0, v), c, axis) ?? 0.5;
        if (0.5 + (inwards > 0 ? crossing : 1 - crossing) < wall) found.set(at, [a, b, c]);
      }
    }
  }
  return [...found.values()];
}
