// Holes and pins: a block, with rings lofted through it or up from it.
//
// The block is drawn on a grid of strips, in which each cell's core lies between walls `2 × margin` wide. A wall is
// solid if any cell beside it is. So the block reaches `margin` beyond its outer cells, and cells that touch only at a
// corner are still properly joined.
//
//     strip    0    1     2     3    4
//            │wall│core │wall│core │wall│
//               ╵  cell 0  ╵  cell 1  ╵
import type { Mesh } from '../../core/mesh.ts';
import type { LatticeBlock } from './block.ts';
import { Surface } from './surface.ts';

export interface ColumnStyle {
  /** A multiple of 4. The polygon has flats towards its neighbours. */
  sides: number;
  /** Its width across flats, over the cell's size. */
  acrossFlats: number;
  /** In mm. Every ring must lie inside its cell's core. */
  margin: number;
}

/** The corners of a core's top or bottom face, counter-clockwise from above, starting at +x +y. */
type Core = [number, number, number, number];

/** Draws the surface of the first layers of a block, and leaves each core's level faces to `drawCore`. */
function drawBlock(
  surface: Surface,
  { origin, step, shape: [nx, ny, nz], sizes }: LatticeBlock,
  heights: readonly number[],
  margin: number,
  drawCore: (i: number, j: number, k: number, corners: Core, facesUp: boolean) => void,
): void {
  const layers = heights.length - 1;
  // One empty strip on each side spares the bounds checks.
  const width = 2 * ny + 3;
  const solidIn = (k: number): Uint8Array => {
    const solid = new Uint8Array((2 * nx + 3) * width);
    for (let column = 0; column < nx * ny && k < layers; column++) {
      if (Number.isNaN(sizes[column * nz + k])) continue;
      const first = (2 * Math.floor(column / ny) + 1) * width + 2 * (column % ny) + 1;
      for (let row = 0; row < 3; row++) solid.fill(1, first + row * width, first + row * width + 3);
    }
    return solid;
  };
  const line = (axis: number, strip: number): number =>
    origin[axis] + (strip >> 1) * step[axis] + (strip & 1 ? margin : -margin);
  const known = new Map<number, number>();
  const corner = (a: number, b: number, k: number): number => {
    const key = (a * width + b) * (layers + 1) + k;
    const vertex = known.get(key) ?? surface.vertex(line(0, a), line(1, b), heights[k]);
    known.set(key, vertex);
    return vertex;
  };
  const wall = (a0: number, b0: number, a1: number, b1: number, k: number): void =>
    surface.quad(corner(a0, b0, k), corner(a1, b1, k), corner(a1, b1, k + 1), corner(a0, b0, k + 1));

  let below = solidIn(layers);
  for (let k = 0; k <= layers; k++) {
    const here = solidIn(k);
    for (let a = 0; a <= 2 * nx; a++) {
      for (let b = 0, at = (a + 1) * width + 1; b <= 2 * ny; b++, at++) {
        if (here[at] !== below[at]) {
          const face: Core = [corner(a + 1, b + 1, k), corner(a, b + 1, k), corner(a, b, k), corner(a + 1, b, k)];
          if (a & b & 1) drawCore(a >> 1, b >> 1, k, face, here[at] === 0);
          else if (here[at]) surface.quad(face[3], face[2], face[1], face[0]);
          else surface.quad(...face);
        }
        if (!here[at]) continue;
        if (!here[at - 1]) wall(a, b, a + 1, b, k);
        if (!here[at + width]) wall(a + 1, b, a + 1, b + 1, k);
        if (!here[at + 1]) wall(a + 1, b + 1, a, b + 1, k);
        if (!here[at - width]) wall(a, b + 1, a, b, k);
      }
    }
    below = here;
  }
}

/** Draws the rings of one block's columns. A ring is known by its first vertex, and runs counter-clockwise from above. */
function lofter(surface: Surface, { origin, step, shape, sizes }: LatticeBlock, { sides, acrossFlats }: ColumnStyle) {
  const radius = acrossFlats / 2 / Math.cos(Math.PI / sides);
  const angles = Array.from({ length: sides }, (_, side) => (2 * Math.PI * (side + 0.5)) / sides);
  const [xs, ys] = [Math.cos, Math.sin].map((project) => angles.map((angle) => radius * project(angle)));
  const sizeAt = (i: number, j: number, k: number): number =>
    k < shape[2] ? sizes[(i * shape[1] + j) * shape[2] + k] : Number.NaN;
  const triangle = (a: number, b: number, c: number, forward: boolean): void =>
    forward ? surface.triangle(a, b, c) : surface.triangle(c, b, a);

  const ring = (i: number, j: number, z: number, size: number): number => {
    const [x, y] = [origin[0] + (i + 0.5) * step[0], origin[1] + (j + 0.5) * step[1]];
    const first = surface.vertex(x + size * xs[0], y + size * ys[0], z);
    for (let side = 1; side < sides; side++) surface.vertex(x + size * xs[side], y + size * ys[side], z);
    return first;
  };
  /** The flat face between a core's corners and a ring inside it. */
  const collar = (core: Core, inner: number, facesUp: boolean): void => {
    for (let side = 0; side < sides; side++) {
      const next = (side + 1) % sides;
      const [from, to] = [side, next].map((vertex) => core[Math.floor((4 * vertex) / sides)]);
      triangle(from, inner + next, inner + side, facesUp);
      if (from !== to) triangle(from, to, inner + next, facesUp);
    }
  };
  /** Lofts from a ring at the foot of layer `k` to the top of that run of cells, and returns the last ring. */
  const loft = (i: number, j: number, k: number, foot: number, outwards: boolean): number => {
    let last = foot;
    const reach = (z: number, size: number): void => {
      const next = ring(i, j, z, size);
      for (let side = 0; side < sides; side++) {
        const onward = (side + 1) % sides;
        triangle(last + side, last + onward, next + onward, outwards);
        triangle(last + side, next + onward, next + side, outwards);
      }
      last = next;
    };
    for (let layer = k; ; layer++) {
      const [size, above] = [sizeAt(i, j, layer), sizeAt(i, j, layer + 1)];
      const z = origin[2] + (layer + 1) * step[2];
      if (Number.isNaN(above)) {
        reach(z, size);
        return last;
      }
      if (above === size) continue;
      // A 45° shoulder, half in each cell, prints without support and keeps the column's volume.
      const rise = Math.min(Math.abs(above - size) / 4, step[2] / 4);
      reach(z - rise, size);
      reach(z + rise, above);
    }
  };
  return { sizeAt, ring, collar, loft };
}

export function meshHoles(block: LatticeBlock, style: ColumnStyle): Mesh {
  const surface = new Surface();
  const { sizeAt, ring, collar, loft } = lofter(surface, block, style);
  const heights = Array.from({ length: block.shape[2] + 1 }, (_, k) => block.origin[2] + k * block.step[2]);
  // Faces come from the bed up, so each hole is lofted at its lower mouth and its top ring waits for the upper one.
  const waiting = new Int32Array(block.shape[0] * block.shape[1]);
  drawBlock(surface, block, heights, style.margin, (i, j, k, core, facesUp) => {
    const column = i * block.shape[1] + j;
    const mouth = facesUp ? waiting[column] : ring(i, j, heights[k], sizeAt(i, j, k));
    collar(core, mouth, facesUp);
    if (!facesUp) waiting[column] = loft(i, j, k, mouth, false);
  });
  return surface.finish();
}

/** The block's first layer is the base sheet, drawn `sheet` mm thick. Every pin must stand on it. */
export function meshPins(block: LatticeBlock, style: ColumnStyle, sheet: number): Mesh {
  const surface = new Surface();
  const { sizeAt, ring, collar, loft } = lofter(surface, block, style);
  const heights = [block.origin[2], block.origin[2] + sheet];
  drawBlock(surface, block, heights, style.margin, (i, j, _, core, facesUp) => {
    const size = sizeAt(i, j, 1);
    if (!facesUp) surface.quad(core[3], core[2], core[1], core[0]);
    else if (Number.isNaN(size)) surface.quad(...core);
    else {
      const foot = ring(i, j, heights[1], size);
      collar(core, foot, true);
      const top = loft(i, j, 1, foot, true);
      for (let side = 2; side < style.sides; side++) surface.triangle(top, top + side - 1, top + side);
    }
  });
  return surface.finish();
}
