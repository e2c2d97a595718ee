import { vec3 } from '../../core/geometry.ts';
import { type GridFrame, type Medium, voxelCount } from '../../core/grid.ts';
import type { Body } from '../body.ts';

/** Slices of a voxel along the field. With eight, a face that cuts one is averaged wrongly over an eighth of a voxel. */
const SLICES = 8;

/** Joins each voxel's slices, which lie `stride` apart, as capacitors in series. */
function inSeries(
  real: Float32Array,
  imaginary: Float32Array,
  stride: number,
  values: Float32Array,
  loss: Float32Array,
): void {
  for (let voxel = 0, start = 0; voxel < values.length; start += (SLICES - 1) * stride) {
    for (const last = start + stride; start < last; start++, voxel++) {
      const end = start + SLICES * stride;
      let at = start;
      let inverse = 0;
      // Most voxels are air throughout.
      for (; at < end && real[at] === 1; at += stride) inverse++;
      let lossy = 0;
      for (; at < end; at += stride) {
        const own = 1 / real[at];
        inverse += own;
        lossy += imaginary[at] * own * own;
      }
      values[voxel] = SLICES / inverse;
      if (lossy > 0) loss[voxel] = (SLICES * lossy) / (inverse * inverse);
    }
  }
}

/**
 * The permittivity that one component of the electric field meets, at that component's points of the Yee grid: in
 * parallel across the field, then in series along it.
 */
export function yeePermittivity(body: Body, cells: GridFrame, axis: number): Medium {
  // A component lies in the middle of the cell's edge along it, and its voxel is centred there.
  const origin = vec3((other) => cells.origin[other] - (other === axis ? 0 : cells.step[other] / 2));
  const [nx, ny, nz] = cells.shape;
  const values = new Float32Array(voxelCount(cells));
  const loss = new Float32Array(values.length);
  // A slab at a time, so that the slices never take more memory than the result.
  const slab = Math.ceil(nx / SLICES);
  for (let first = 0; first < nx; first += slab) {
    const counts = [Math.min(slab, nx - first), ny, nz];
    const shape = vec3((other) => counts[other] * (other === axis ? SLICES : 1));
    const step = vec3((other) => cells.step[other] / (other === axis ? SLICES : 1));
    const slices = body.average({ origin: [origin[0] + first * cells.step[0], origin[1], origin[2]], step, shape });
    const [from, to] = [first * ny * nz, (first + counts[0]) * ny * nz];
    const stride = [ny * nz, nz, 1][axis];
    inSeries(
      slices.permittivity.values,
      slices.loss.values,
      stride,
      values.subarray(from, to),
      loss.subarray(from, to),
    );
  }
  return { permittivity: { ...cells, origin, values }, loss: { ...cells, origin, values: loss } };
}
