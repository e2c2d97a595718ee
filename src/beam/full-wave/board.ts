// A board's source on the grid, and the box around it that measures what it gives.

import { type Box, vec3 } from '../../core/geometry.ts';
import type { BoardSource, CurrentSheet } from '../feeds/board-source.ts';
import type { Excitation, Patch } from './engine.ts';
import type { Port } from './feed.ts';
import { MAGNETIC, nearestNode, placeOf, type YeeGrid } from './grid.ts';
import { powerThrough, probesOf, surfacePairs } from './huygens.ts';

/** The box whose faces lie this far outside the source. */
export const aroundSource = ({ reach: [x, y], z }: BoardSource, margin: number): Box => ({
  min: [-x - margin, -y - margin, z - margin],
  max: [x + margin, y + margin, z + margin],
});

/** `turn` is the working frequency's, in a step. */
function driven(
  grid: YeeGrid,
  { magnetic, axis, xs, ys, z, values }: CurrentSheet,
  turn: number,
): Excitation['sources'][number] {
  const component = axis + (magnetic ? MAGNETIC : 0);
  const nodeOf = (along: number, place: number): number =>
    Math.round((place - placeOf(grid, component, along, 0)) / grid.step[along]);
  // Under a mirror, half of the sheet is off the grid.
  const [is, js] = [xs, ys].map((places, along) => [...places.keys()].filter((at) => nodeOf(along, places[at]) >= 0));
  const nodes: Patch['nodes'] = [is.map((i) => nodeOf(0, xs[i])), js.map((j) => nodeOf(1, ys[j])), [nodeOf(2, z)]];
  // H is driven half a step before E.
  const [cos, sin] = magnetic ? [Math.cos(turn / 2), Math.sin(turn / 2)] : [1, 0];
  const weights = is.flatMap((i) =>
    js.flatMap((j) => {
      const [real, imaginary] = [0, 1].map((part) => values[2 * (i * ys.length + j) + part]);
      return [real * cos - imaginary * sin, real * sin + imaginary * cos];
    }),
  );
  return { patch: { component, nodes }, weights };
}

/** The source has no guide, and so no reflection. */
export function boardPort(grid: YeeGrid, source: BoardSource, turn: number): Port {
  const { min, max } = aroundSource(source, grid.step[0]);
  const [low, high] = [min, max].map((corner) => vec3((axis) => Math.max(0, nearestNode(grid, axis, corner[axis]))));
  const box = surfacePairs(grid, undefined, { min: low, max: high });
  return {
    // The sine's own slope is its cosine, and like the sine leaves no charge behind.
    waveforms(sine) {
      const padded = Float32Array.of(0, ...sine, 0);
      const cosine = padded.map((_, at) => ((padded[at + 1] ?? 0) - (padded[at - 1] ?? 0)) / (2 * Math.sin(turn)));
      return [cosine, padded];
    },
    sources: source.sheets().map((sheet) => driven(grid, sheet, turn)),
    probes: probesOf(box),
    sourceBox: box,
    measure: (phasors) => ({ power: powerThrough(grid, box, phasors), reflection: 0 }),
  };
}
