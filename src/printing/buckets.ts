import type { Vec2 } from '../core/geometry.ts';

/** Counts the things in each square. Given `items`, it fills each square from its end instead. `places` are the squares of their corners. */
function deal(places: Int32Array, rows: number, starts: Uint32Array, items?: Uint32Array): void {
  for (let at = 0; at < places.length; at += 4) {
    const lastI = Math.max(places[at], places[at + 2]);
    const firstJ = Math.min(places[at + 1], places[at + 3]);
    const lastJ = Math.max(places[at + 1], places[at + 3]);
    for (let i = Math.min(places[at], places[at + 2]); i <= lastI; i++) {
      for (let square = i * rows + firstJ; square <= i * rows + lastJ; square++) {
        if (items) items[--starts[square]] = at >> 2;
        else starts[square]++;
      }
    }
  }
}

/** Things in the xy plane, sorted into the squares of a grid. Each is in every square that its box touches. */
export class Buckets {
  readonly origin: Vec2;
  readonly side: number;
  readonly shape: Vec2;
  /** Square i·shape[1] + j holds the items from `starts` at its index up to that at the next. */
  readonly starts: Uint32Array;
  readonly items: Uint32Array;

  /** Each thing is four numbers: the x and y of two opposite corners of its box. */
  constructor(corners: ArrayLike<number>, count: number) {
    let left = Infinity;
    let right = -Infinity;
    let front = Infinity;
    let back = -Infinity;
    let length = 0;
    for (let at = 0; at < 4 * count; at += 2) {
      const x = corners[at];
      const y = corners[at + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < front) front = y;
      if (y > back) back = y;
      if (at & 2) length += Math.abs(x - corners[at - 2]) + Math.abs(y - corners[at - 1]);
    }
    const [wide, deep] = count > 0 ? [right - left, back - front] : [0, 0];
    this.origin = count > 0 ? [left, front] : [0, 0];
    // A few things to a square, and a few squares to a thing.
    this.side = Math.max(2 * Math.sqrt((wide * deep) / count), (wide + deep + length / 2) / count) || 1;
    this.shape = [Math.floor(wide / this.side) + 1, Math.floor(deep / this.side) + 1];
    const { side } = this;
    const places = new Int32Array(4 * count);
    for (let at = 0; at < places.length; at += 2) {
      places[at] = (corners[at] - left) / side;
      places[at + 1] = (corners[at + 1] - front) / side;
    }
    const rows = this.shape[1];
    this.starts = new Uint32Array(this.shape[0] * rows + 1);
    deal(places, rows, this.starts);
    for (let square = 1; square < this.starts.length; square++) this.starts[square] += this.starts[square - 1];
    this.items = new Uint32Array(this.starts[this.starts.length - 1]);
    deal(places, rows, this.starts, this.items);
  }

  /** The nearest row or column of squares. */
  place(axis: number, position: number): number {
    return Math.max(0, Math.min(this.shape[axis] - 1, Math.floor((position - this.origin[axis]) / this.side)));
  }

  /** Whether anything in the squares within `radius` of a point passes a test. The point's own square is tried first. */
  some(x: number, y: number, radius: number, test: (item: number) => boolean): boolean {
    const { starts, items, shape } = this;
    const inRow = (i: number, first: number, last: number): boolean => {
      for (let at = starts[i * shape[1] + first]; at < starts[i * shape[1] + last + 1]; at++)
        if (test(items[at])) return true;
      return false;
    };
    if (radius > 0 && inRow(this.place(0, x), this.place(1, y), this.place(1, y))) return true;
    for (let i = this.place(0, x - radius); i <= this.place(0, x + radius); i++)
      if (inRow(i, this.place(1, y - radius), this.place(1, y + radius))) return true;
    return false;
  }
}
