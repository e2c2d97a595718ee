import type { Vec2, Vec3 } from '../core/geometry.ts';
import type { Mesh } from '../core/mesh.ts';
import { FACES } from './lattice/cube-cases.ts';
import { Surface } from './lattice/surface.ts';

export function boxMesh(min: Vec3, max: Vec3): Mesh {
  const surface = new Surface(16);
  for (let corner = 0; corner < 8; corner++)
    surface.vertex((corner & 1 ? max : min)[0], (corner & 2 ? max : min)[1], (corner & 4 ? max : min)[2]);
  for (const [a, b, c, d] of FACES) surface.quad(a, b, c, d);
  return surface.finish();
}

/** The seven bars of a digit 3 strokes wide and 7 high, as x, y, width, height. */
const BARS = [
  [0, 6, 3, 1],
  [2, 3, 1, 4],
  [2, 0, 1, 4],
  [0, 0, 3, 1],
  [0, 0, 1, 4],
  [0, 3, 1, 4],
  [0, 3, 3, 1],
];
const DIGITS = ['012345', '12', '01346', '01236', '1256', '02356', '023456', '012', '0123456', '012356'];

/**
 * The overlapping boxes of a tag that lies on the bed and bears a raised number. Its neck starts at `root`, runs along
 * +x, and is meant to be snapped off. `stroke` is the width of the digits' lines.
 */
export function numberTag(number: number, [x, y]: Vec2, neck: Vec3, stroke: number): Mesh[] {
  const digits = [...String(number)].map(Number);
  const [left, floor] = [x + neck[0], Math.max(neck[2], stroke)];
  const raised = (at: number, [u, v, width, height]: number[]): Mesh =>
    boxMesh(
      [left + (1 + 4 * at + u) * stroke, y + (v - 3.5) * stroke, floor / 2],
      [left + (1 + 4 * at + u + width) * stroke, y + (v + height - 3.5) * stroke, floor + stroke],
    );
  return [
    boxMesh([x, y - neck[1] / 2, 0], [left + stroke / 2, y + neck[1] / 2, neck[2]]),
    boxMesh([left, y - 4.5 * stroke, 0], [left + (1 + 4 * digits.length) * stroke, y + 4.5 * stroke, floor]),
    ...digits.flatMap((digit, at) => [...DIGITS[digit]].map((bar) => raised(at, BARS[Number(bar)]))),
  ];
}
