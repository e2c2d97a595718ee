import type { Vec2 } from '../core/geometry.ts';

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
    let [left, right, front, back, length] = [Infinity, -Infinity, Infinity, -Infinity, 0];
    for (let at = 0; at < 4 * count; at += 4) {
      left = Math.min(left, corners[at], corners[at + 2]);
      right = Math.max(right, corners[at], corners[at + 2]);
      front = Math.min(front, corners[at + 1], corners[at + 3]);
      back = Math.max(back, corners[at + 1], corners[at + 3]);
      length += Math.abs(corners[at + 2] - corners[at]) + Math.abs(corners[at + 3] - corners[at + 1]);
    }
    const [wide, deep] = count > 0 ? [right - left, back - front] : [0, 0];
    this.origin = count > 0 ? [left, front] : [0, 0];
    // A few things to a square, and a few squares to a thing.
    this.side = Math.max(2 * Math.sqrt((wide * deep) / count), (wide + deep + length / 2) / count) || 1;
    this.shape = [Math.floor(wide / this.side) + 1, Math.floor(deep / this.side) + 1];
    const rows = this.shape[1];
    const starts = new Uint32Array(this.shape[0] * rows + 1);
    let items = new Uint32Array(0);
    // The first pass counts, and the second fills each square from its end.
    for (let pass = 0; pass < 2; pass++) {
      for (let item = 0, at = 0; item < count; item++, at += 4) {
        const lastI = this.place(0, Math.max(corners[at], corners[at + 2]));
        const firstJ = this.place(1, Math.min(corners[at + 1], corners[at + 3]));
        const lastJ = this.place(1, Math.max(corners[at + 1], corners[at + 3]));
        for (let i = this.place(0, Math.min(corners[at], corners[at + 2])); i <= lastI; i++) {
          for (let square = i * rows + firstJ; square <= i * rows + lastJ; square++) {
            if (pass === 0) starts[square]++;
            else items[--starts[square]] = item;
          }
        }
      }
      if (pass > 0) break;
      for (let square = 1; square < starts.length; square++) starts[square] += starts[square - 1];
      items = new Uint32Array(starts[starts.length - 1]);
    }
    this.starts = starts;
    this.items = items;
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
