import { DisjointSets } from '../../core/disjoint-sets.ts';
import { clamp, type Vec2 } from '../../core/geometry.ts';
import type { Section } from '../../mesh/section.ts';
import { Buckets } from '../buckets.ts';

/** A closed run of a section's edges. Its area is negative if it runs round a hole. */
export interface Loop {
  /** One of its edges. */
  edge: number;
  area: number;
  /** Its area times its centre. */
  moment: Vec2;
  /** Its corner of greatest x. */
  tip: Vec2;
}

/** Off the axes and the diagonals, along which the corners of a lattice line up. */
const ASKEW: Vec2 = [Math.cos(0.0137), Math.sin(0.0137)];
const AROUND = [0, 2.1, 4.2].map((turn): Vec2 => [Math.cos(0.0137 + turn), Math.sin(0.0137 + turn)]);
/** In mm: far under a pixel, and far over the rounding of a cut. */
const NUDGE = 1e-5;
/** In mm: edges this near each other are the same, but for float32. */
const TOUCH = 5e-5;

/** One layer of a print: a section whose edges are joined into loops, and its loops into pieces. */
export class Layer {
  readonly z: number;
  readonly section: Section;
  readonly loops: Loop[] = [];
  /** For each edge, its loop; and the edge that follows it, or −1. */
  readonly loopOf: Int32Array;
  private readonly next: Int32Array;
  /** Loops that bound the same piece are in one set, and a piece is known by that set's root. */
  readonly pieces: DisjointSets;
  /** Pieces that hang in the air but are too small for the printer to draw. They hold nothing up. */
  readonly specks = new Set<number>();
  /** The edge that the last `cast` met, or −1. */
  private met = -1;
  private sorted: Buckets | undefined;

  constructor(section: Section, z: number) {
    this.section = section;
    this.z = z;
    this.next = linkEdges(section);
    this.loopOf = new Int32Array(section.count).fill(-1);
    for (let edge = 0; edge < section.count; edge++) if (this.loopOf[edge] < 0) this.trace(edge);
    this.pieces = new DisjointSets(this.loops.length);
    // Just outside a hole lies its piece; and just outside one of two shells that overlap, the other.
    for (let n = 0; n < this.loops.length; n++) {
      const { tip } = this.loops[n];
      const around = this.loopAround(tip[0] + NUDGE, tip[1]);
      if (around >= 0) this.pieces.join(n, around);
    }
  }

  private trace(first: number): void {
    const { ends } = this.section;
    const { loopOf, next } = this;
    const loop = this.loops.length;
    let area = 0;
    let x = 0;
    let y = 0;
    let tip = 4 * first;
    for (let edge = first; edge >= 0 && loopOf[edge] < 0; edge = next[edge]) {
      loopOf[edge] = loop;
      const at = 4 * edge;
      const cross = ends[at] * ends[at + 3] - ends[at + 2] * ends[at + 1];
      area += cross / 2;
      x += ((ends[at] + ends[at + 2]) * cross) / 6;
      y += ((ends[at + 1] + ends[at + 3]) * cross) / 6;
      if (ends[at] > ends[tip]) tip = at;
    }
    this.loops.push({ edge: first, area, moment: [x, y], tip: [ends[tip], ends[tip + 1]] });
  }

  private get buckets(): Buckets {
    this.sorted ??= new Buckets(this.section.ends, this.section.count);
    return this.sorted;
  }

  /** How far it is from a point to the first edge along a unit direction, or Infinity. The search may stop beyond `limit`. */
  cast(x: number, y: number, dx: number, dy: number, limit = Infinity): number {
    const { ends } = this.section;
    const { buckets } = this;
    const { origin, side, shape, starts, items } = buckets;
    let nearest = Infinity;
    let first = Infinity;
    let i = buckets.place(0, x);
    let j = buckets.place(1, y);
    let met = -1;
    const columns = shape[0];
    const rows = shape[1];
    while (i >= 0 && j >= 0 && i < columns && j < rows) {
      for (let n = starts[i * rows + j], last = starts[i * rows + j + 1]; n < last; n++) {
        const at = 4 * items[n];
        const from = dx * (ends[at + 1] - y) - dy * (ends[at] - x);
        const to = dx * (ends[at + 3] - y) - dy * (ends[at + 2] - x);
        if (from > 0 === to > 0) continue;
        const start = dx * (ends[at] - x) + dy * (ends[at + 1] - y);
        const end = dx * (ends[at + 2] - x) + dy * (ends[at + 3] - y);
        const distance = start + (from / (from - to)) * (end - start);
        // Where two solids touch, the ray leaves one before it enters the other.
        const rank = from > 0 ? distance + TOUCH : distance;
        if (distance < 0 || rank >= first) continue;
        first = rank;
        nearest = distance;
        met = items[n];
      }
      const outX = dx === 0 ? Infinity : (origin[0] + (dx > 0 ? i + 1 : i) * side - x) / dx;
      const outY = dy === 0 ? Infinity : (origin[1] + (dy > 0 ? j + 1 : j) * side - y) / dy;
      const out = Math.min(outX, outY);
      if (first <= out || out > limit) break;
      if (outX < outY) i += dx > 0 ? 1 : -1;
      else j += dy > 0 ? 1 : -1;
    }
    this.met = met;
    return nearest;
  }

  private loopAround(x: number, y: number, way = ASKEW): number {
    const dx = way[0];
    const dy = way[1];
    if (this.cast(x, y, dx, dy) === Infinity) return -1;
    const { ends } = this.section;
    const at = 4 * this.met;
    const leaves = dx * (ends[at + 3] - ends[at + 1]) > dy * (ends[at + 2] - ends[at]);
    return leaves ? this.loopOf[this.met] : -1;
  }

  /** The piece that covers a point, or −1. */
  pieceAt(x: number, y: number): number {
    const loop = this.loopAround(x, y);
    const piece = loop < 0 ? -1 : this.pieces.root(loop);
    return this.specks.has(piece) ? -1 : piece;
  }

  /** Slower than `pieceAt`, but not misled where one shell overlaps another beside the point. */
  covers(x: number, y: number): boolean {
    return AROUND.some((way) => this.loopAround(x, y, way) >= 0);
  }

  /** Whether an edge lies within `radius` of a point. */
  isNear(x: number, y: number, radius: number): boolean {
    const { ends } = this.section;
    return this.buckets.some(x, y, radius, (edge) => {
      const u = ends[4 * edge + 2] - ends[4 * edge];
      const v = ends[4 * edge + 3] - ends[4 * edge + 1];
      const p = x - ends[4 * edge];
      const q = y - ends[4 * edge + 1];
      const share = clamp((p * u + q * v) / (u * u + v * v) || 0, 0, 1);
      return (p - share * u) ** 2 + (q - share * v) ** 2 <= radius * radius;
    });
  }

  /** Whether any of a loop's edges passes a test. */
  someEdge({ edge: first }: Loop, test: (edge: number) => boolean): boolean {
    for (let edge = first, left = this.section.count; left > 0; left--) {
      if (test(edge)) return true;
      edge = this.next[edge];
      if (edge < 0 || edge === first) break;
    }
    return false;
  }

  /** An edge as a ray just inside the solid: where it starts, its unit direction and its length. */
  inside(edge: number): { x: number; y: number; dx: number; dy: number; length: number } {
    const { ends } = this.section;
    const [u, v] = [ends[4 * edge + 2] - ends[4 * edge], ends[4 * edge + 3] - ends[4 * edge + 1]];
    const length = Math.sqrt(u * u + v * v);
    const [dx, dy] = length > 0 ? [u / length, v / length] : ASKEW;
    return { x: ends[4 * edge] - NUDGE * dy, y: ends[4 * edge + 1] + NUDGE * dx, dx, dy, length };
  }

  /** The piece of this layer that an edge of another runs over, or −1. */
  pieceAlong(other: Layer, edge: number): number {
    const { x, y, dx, dy, length } = other.inside(edge);
    if (length < NUDGE) return -1;
    const under = this.pieceAt(x + (dx * length) / 2, y + (dy * length) / 2);
    if (under >= 0) return under;
    const entry = this.cast(x + 2 * NUDGE * dx, y + 2 * NUDGE * dy, dx, dy, length + TOUCH) + 3 * NUDGE;
    return entry < length ? this.pieceAt(x + entry * dx, y + entry * dy) : -1;
  }
}

/** For each edge, the one that starts on the mesh's edge where it ends. */
function linkEdges({ count, edges }: Section): Int32Array {
  const bits = Math.ceil(Math.log2(2 * count + 2));
  const mask = (1 << bits) - 1;
  // Open addressing. A slot holds its edge plus one.
  const slots = new Int32Array(mask + 1);
  const slotOf = (at: number): number =>
    (Math.imul(edges[at], 0x9e3779b1) + Math.imul(edges[at + 1], 0x85ebca6b)) >>> (32 - bits);
  for (let edge = 0; edge < count; edge++) {
    let slot = slotOf(4 * edge);
    while (slots[slot] > 0) slot = (slot + 1) & mask;
    slots[slot] = edge + 1;
  }
  const next = new Int32Array(count);
  for (let edge = 0, at = 2; edge < count; edge++, at += 4) {
    let slot = slotOf(at);
    while (
      slots[slot] > 0 &&
      (edges[4 * slots[slot] - 4] !== edges[at] || edges[4 * slots[slot] - 3] !== edges[at + 1])
    )
      slot = (slot + 1) & mask;
    next[edge] = slots[slot] - 1;
  }
  return next;
}
