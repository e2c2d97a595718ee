import type { Vec3 } from '../core/geometry.ts';

/** Points that are added one by one, and numbered in that order. */
export class Crowd {
  private readonly points: Vec3[] = [];
  private readonly cubes = new Map<number, number[]>();
  private readonly side: number;

  /** `side` is about the largest radius that will be asked for. */
  constructor(side: number) {
    this.side = side;
  }

  add(point: Vec3): void {
    const key = keyOf(...(point.map((value) => Math.floor(value / this.side)) as Vec3));
    if (!this.cubes.get(key)?.push(this.points.length)) this.cubes.set(key, [this.points.length]);
    this.points.push(point);
  }

  within([x, y, z]: Vec3, radius: number): number[] {
    const cube = (position: number): number => Math.floor(position / this.side);
    const found: number[] = [];
    for (let i = cube(x - radius); i <= cube(x + radius); i++) {
      for (let j = cube(y - radius); j <= cube(y + radius); j++) {
        for (let k = cube(z - radius); k <= cube(z + radius); k++) {
          for (const n of this.cubes.get(keyOf(i, j, k)) ?? []) {
            const point = this.points[n];
            if ((point[0] - x) ** 2 + (point[1] - y) ** 2 + (point[2] - z) ** 2 <= radius * radius) found.push(n);
          }
        }
      }
    }
    return found;
  }
}

/** Cubes far apart may share a key, which costs only time. */
const keyOf = (i: number, j: number, k: number): number => ((i & 1023) << 20) | ((j & 1023) << 10) | (k & 1023);
