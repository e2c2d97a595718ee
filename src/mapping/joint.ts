import type { PlacedCells } from '../core/cells.ts';
import type { Vec2 } from '../core/geometry.ts';

/**
 * Loops around one layer of cells, outer ones counter-clockwise, for `LensBody.joint.outline`. `through` says whether
 * they run along the outer cells' edges or through their centres.
 */
export function layerOutline(cells: PlacedCells, layer: number, through: 'edges' | 'centres'): Vec2[][] {
  const [nx, ny, nz] = cells.shape;
  const filled = (i: number, j: number): boolean => i < nx && j < ny && cells.fill[(i * ny + j) * nz + layer] > 0;
  const inset = through === 'centres';
  // One empty square all round spares the bounds checks.
  const width = ny + 2;
  const mask = new Uint8Array((nx + 2) * width);
  for (let i = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      const covered = filled(i, j) && (!inset || (filled(i + 1, j) && filled(i, j + 1) && filled(i + 1, j + 1)));
      mask[(i + 1) * width + j + 1] = Number(covered);
    }
  }
  closePinches(mask, width);
  const position = (axis: number, corner: number): number =>
    cells.origin[axis] + (corner - (inset ? 0.5 : 1)) * cells.step[axis];
  return traceLoops(mask, width).map((loop) =>
    loop.map((corner) => [position(0, Math.floor(corner / width)), position(1, corner % width)]),
  );
}

/** Where squares meet only at a corner, a solid drawn round them would be pinched to a line. Covers the other two. */
function closePinches(mask: Uint8Array, width: number): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let at = 0; at + width + 1 < mask.length; at++) {
      const diagonal = mask[at] === mask[at + width + 1] && mask[at + 1] === mask[at + width];
      if (!diagonal || mask[at] === mask[at + 1]) continue;
      mask[at] = mask[at + 1] = mask[at + width] = mask[at + width + 1] = 1;
      changed = true;
    }
  }
}

/** The corners at which each loop turns. A corner has the index of the square whose low corner it is. */
function traceLoops(mask: Uint8Array, width: number): number[][] {
  const onward = new Map<number, number>();
  for (let at = 0; at < mask.length; at++) {
    if (!mask[at]) continue;
    if (!mask[at - 1]) onward.set(at, at + width);
    if (!mask[at + width]) onward.set(at + width, at + width + 1);
    if (!mask[at + 1]) onward.set(at + width + 1, at + 1);
    if (!mask[at - width]) onward.set(at + 1, at);
  }
  const loops: number[][] = [];
  for (const start of onward.keys()) {
    const loop: number[] = [];
    for (let at: number | undefined = start; at !== undefined && onward.has(at); ) {
      const next = onward.get(at);
      onward.delete(at);
      loop.push(at);
      at = next;
    }
    loops.push(
      loop.filter((at, n) => at - loop[(n + loop.length - 1) % loop.length] !== loop[(n + 1) % loop.length] - at),
    );
  }
  return loops;
}
