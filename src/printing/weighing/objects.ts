import { DisjointSets } from '../../core/disjoint-sets.ts';
import { BEAD } from '../../formats/gcode/machine.ts';

/** In mm. Lines in squares of this side that touch are of one object, so objects must stand two squares apart. */
const SQUARE = 0.7;
const MOST_SQUARES = 3000;

/** Visits points along each bead, at most `step` apart, with the plastic that each stands for. */
export function forEachDab(
  beads: Float32Array,
  step: number,
  visit: (x: number, y: number, volume: number, at: number) => void,
): void {
  for (let at = 0; at < beads.length; at += BEAD) {
    const dx = beads[at + 2] - beads[at];
    const dy = beads[at + 3] - beads[at + 1];
    const count = Math.max(1, Math.ceil(Math.sqrt(dx * dx + dy * dy) / step));
    for (let n = 0.5; n < count; n++)
      visit(beads[at] + (dx * n) / count, beads[at + 1] + (dy * n) / count, beads[at + 5] / count, at);
  }
}

/** The beads of each thing on the bed, told apart as seen from above. */
export function separateObjects(beads: Float32Array): Float32Array[] {
  let [left, right, front, back] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < beads.length; at += BEAD) {
    left = Math.min(left, beads[at], beads[at + 2]);
    right = Math.max(right, beads[at], beads[at + 2]);
    front = Math.min(front, beads[at + 1], beads[at + 3]);
    back = Math.max(back, beads[at + 1], beads[at + 3]);
  }
  const side = Math.max(SQUARE, Math.max(right - left, back - front) / MOST_SQUARES);
  // One empty square all round spares the bounds checks.
  const width = Math.floor((right - left) / side) + 3;
  const used = new Uint8Array(width * (Math.floor((back - front) / side) + 3));
  const squareOf = new Uint32Array(beads.length / BEAD);
  forEachDab(beads, side, (x, y, _, at) => {
    squareOf[at / BEAD] = (Math.floor((y - front) / side) + 1) * width + Math.floor((x - left) / side) + 1;
    used[squareOf[at / BEAD]] = 1;
  });
  const sets = new DisjointSets(used.length);
  for (let square = 0; square < used.length; square++) {
    if (!used[square]) continue;
    for (const step of [1, width - 1, width, width + 1]) if (used[square + step]) sets.join(square, square + step);
  }
  const counts = new Map<number, number>();
  for (const square of squareOf) counts.set(sets.root(square), (counts.get(sets.root(square)) ?? 0) + 1);
  const objects = new Map([...counts].map(([root, count]) => [root, { all: new Float32Array(BEAD * count), end: 0 }]));
  for (const [n, square] of squareOf.entries()) {
    const object = objects.get(sets.root(square));
    if (!object) continue;
    object.all.set(beads.subarray(BEAD * n, BEAD * (n + 1)), object.end);
    object.end += BEAD;
  }
  return [...objects.values()].map(({ all }) => all);
}
