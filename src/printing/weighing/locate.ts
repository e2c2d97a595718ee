// Finds how a lens was moved and turned on the bed. Its outline gives the place, and the turn as far as it can; where
// the outline fits several ways, the plastic inside it decides.
import type { Vec2 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import { concatMeshes, type Mesh, meshBounds } from '../../core/mesh.ts';
import { BEAD } from '../../formats/gcode/machine.ts';
import { coverage } from '../../mesh/coverage.ts';
import { direction, reaches } from '../hull.ts';
import { forEachDab } from './objects.ts';

/** A solid of the lens, standing on z = 0, and the share of it that should be plastic. */
export interface Target {
  mesh: Mesh;
  fill: number;
}

/** The lens is turned about its origin by `turn` degrees, counter-clockwise, and then moved by `shift`. */
export interface Placing {
  turn: number;
  shift: Vec2;
  /** In mm: the RMS distance between the two outlines. */
  misfit: number;
}

const DIRECTIONS = 720;
/** The map of the plastic has this many squares along a side. */
const MAP = 64;
/** The share of the lens's plan over which there must be some plastic. */
const LEAST_COVERED = 0.75;

/** Undefined if the beads do not have the lens's outline. */
export function locate(beads: Float32Array, targets: readonly Target[]): Placing | undefined {
  const whole = concatMeshes(targets.map(({ mesh }) => mesh));
  const { min, max } = meshBounds(whole);
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  let [lowest, highest] = [Infinity, -Infinity];
  for (let at = 4; at < beads.length; at += BEAD)
    [lowest, highest] = [Math.min(lowest, beads[at]), Math.max(highest, beads[at])];
  if (highest - lowest > max[2] + 2) return undefined;
  const ends = outerEnds(beads);
  const [drawn, laid] = [reaches(whole.positions, 3, DIRECTIONS), reaches(ends, 2, DIRECTIONS)];
  const directions = Array.from({ length: DIRECTIONS }, (_, n) => direction(n, DIRECTIONS));
  const placings = directions.map((_, steps): Placing => {
    // A move adds one sine wave to the reaches, and the inset of the lines from the edge adds a constant.
    let [inset, x, y, squares] = [0, 0, 0, 0];
    for (let n = 0; n < DIRECTIONS; n++) {
      const gap = laid[n] - drawn[(n + DIRECTIONS - steps) % DIRECTIONS];
      inset += gap / DIRECTIONS;
      x += (2 * gap * directions[n][0]) / DIRECTIONS;
      y += (2 * gap * directions[n][1]) / DIRECTIONS;
      squares += (gap * gap) / DIRECTIONS;
    }
    const misfit = Math.sqrt(Math.max(0, squares - inset * inset - (x * x + y * y) / 2));
    return { turn: (360 * steps) / DIRECTIONS, shift: [x, y], misfit: Math.abs(inset) < 0.6 ? misfit : Infinity };
  });
  const best = Math.min(...placings.map(({ misfit }) => misfit));
  if (!(best < 0.2 + size / 200)) return undefined;
  const near = placings.filter(({ misfit }) => misfit <= 1.2 * best + 0.02);

  const frame: GridFrame = { origin: min, step: [size / MAP, size / MAP, max[2] - min[2]], shape: [MAP, MAP, 1] };
  const expected = new Float32Array(MAP * MAP);
  for (const { mesh, fill } of targets)
    for (const [at, share] of coverage([mesh], frame).entries()) expected[at] += fill * share;
  const lumps = lumpsOf(beads, size / MAP / 2);
  const scores = near.map((placing) => {
    const toLens = fromBed(placing);
    let score = 0;
    for (const [x, y, volume] of lumps) {
      const [u, v] = toLens(x, y);
      score += volume * blend(expected, ((u - min[0]) / size) * MAP - 0.5, ((v - min[1]) / size) * MAP - 0.5);
    }
    return score;
  });
  const placing = near[scores.indexOf(Math.max(...scores))];
  // The mount's legs stand at the tips of the tabs, so it has the same outline; but it is mostly open.
  const covered = new Set<number>();
  const coarse = Math.ceil(MAP / size);
  /** Squares of a millimetre or more, which no solid layer's lines can miss. */
  const squareOf = (i: number, j: number): number => Math.floor(i / coarse) * 2 * MAP + Math.floor(j / coarse);
  const toLens = fromBed(placing);
  for (const [x, y] of lumps) {
    const [u, v] = toLens(x, y);
    covered.add(squareOf(((u - min[0]) / size) * MAP, ((v - min[1]) / size) * MAP));
  }
  const share =
    expected.reduce((sum, due, at) => sum + (covered.has(squareOf(Math.floor(at / MAP), at % MAP)) ? due : 0), 0) /
    expected.reduce((sum, due) => sum + due);
  return share >= LEAST_COVERED ? placing : undefined;
}

export function fromBed({ turn, shift }: Placing): (x: number, y: number) => Vec2 {
  const [cos, sin] = direction(turn, 360);
  return (x, y) => [(x - shift[0]) * cos + (y - shift[1]) * sin, (y - shift[1]) * cos - (x - shift[0]) * sin];
}

/** Of the beads' ends in each narrow strip across y, the two outermost. They have the same hull, to the strip's width. */
function outerEnds(beads: Float32Array): number[] {
  const strips = new Map<number, number[]>();
  for (let at = 0; at < beads.length; at += at % BEAD === 0 ? 2 : BEAD - 2) {
    const [x, y] = [beads[at], beads[at + 1]];
    const strip = strips.get(Math.round(50 * y));
    if (!strip) strips.set(Math.round(50 * y), [x, y, x, y]);
    else if (x < strip[0]) strip.splice(0, 2, x, y);
    else if (x > strip[2]) strip.splice(2, 2, x, y);
  }
  return [...strips.values()].flat();
}

/** The plastic gathered into squares: the x and y of its centre in each, and its volume. */
function lumpsOf(beads: Float32Array, side: number): number[][] {
  const squares = new Map<number, number[]>();
  forEachDab(beads, side, (x, y, volume) => {
    const key = ((Math.floor(x / side) & 1023) << 10) | (Math.floor(y / side) & 1023);
    const lump = squares.get(key);
    if (!lump) squares.set(key, [x * volume, y * volume, volume]);
    else {
      lump[0] += x * volume;
      lump[1] += y * volume;
      lump[2] += volume;
    }
  });
  return [...squares.values()].map(([x, y, volume]) => [x / volume, y / volume, volume]);
}

/** Bilinear, and 0 off the map. */
function blend(map: Float32Array, u: number, v: number): number {
  let sum = 0;
  for (let i = Math.max(0, Math.floor(u)); i < Math.min(MAP, u + 1); i++) {
    for (let j = Math.max(0, Math.floor(v)); j < Math.min(MAP, v + 1); j++)
      sum += map[i * MAP + j] * (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
  }
  return sum;
}
