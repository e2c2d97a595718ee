import { type Box, clamp, type Vec3, vec3 } from '../../core/geometry.ts';
import { type GridFrame, type Medium, voxelCount } from '../../core/grid.ts';
import { sparseCoverage } from '../../mesh/coverage.ts';
import type { Body } from '../body.ts';

/** Slices of a voxel along the field. With eight, a face that cuts one is averaged wrongly over an eighth of a voxel. */
const SLICES = 8;

/** Voxels that are sliced along one axis: ε′ and ε″ are `base + scale × value`, and outside a column's span it is air. */
interface Slices {
  real: Float32Array;
  imaginary: Float32Array;
  base: number;
  scales: [real: number, imaginary: number];
  spans?: { low: Int32Array; high: Int32Array };
}

/** A mount is nearly all air, so meshes are not spread out into a medium. */
function slicesOf({ average, solid }: Body, frame: GridFrame): Slices {
  if (solid) {
    const { fill, ...spans } = sparseCoverage(solid.meshes, frame);
    return { real: fill, imaginary: fill, base: 1, scales: [solid.permittivity - 1, solid.loss], spans };
  }
  const { permittivity, loss } = average(frame);
  return { real: permittivity.values, imaginary: loss.values, base: 0, scales: [1, 1] };
}

/** Joins each voxel's slices as capacitors in series, and adds the result to the voxels of `sum` from `corner` on. */
function addInSeries(slices: Slices, counts: Vec3, axis: number, sum: Medium, corner: Vec3): void {
  const { real, imaginary, base, spans } = slices;
  const [realScale, imaginaryScale] = slices.scales;
  const [x, y, z] = vec3((other) => (other === axis ? SLICES : 1));
  const [rows, height] = [y * counts[1], z * counts[2]];
  const beside = [rows, 1, 0][axis];
  const stride = beside * height || 1;
  const [, ny, nz] = sum.permittivity.shape;
  const [values, loss] = [sum.permittivity.values, sum.loss.values];
  for (let i = 0; i < counts[0]; i++) {
    for (let j = 0; j < counts[1]; j++) {
      const column = x * i * rows + y * j;
      let low = spans ? height : 0;
      let high = spans ? 0 : height;
      for (let slice = 0; spans && slice < x * y; slice++) {
        low = Math.min(low, spans.low[column + slice * beside]);
        high = Math.max(high, spans.high[column + slice * beside]);
      }
      const first = ((corner[0] + i) * ny + corner[1] + j) * nz + corner[2];
      for (let k = Math.floor(low / z); k * z < high; k++) {
        let at = column * height + k * z;
        const end = at + SLICES * stride;
        let inverse = 0;
        // Most voxels are air throughout.
        for (; at < end && real[at] === 1 - base; at += stride) inverse++;
        if (at === end) continue;
        let lossy = 0;
        for (; at < end; at += stride) {
          const own = 1 / (base + realScale * real[at]);
          inverse += own;
          lossy += imaginary[at] * own * own;
        }
        values[first + k] += SLICES / inverse - 1;
        loss[first + k] += (SLICES * imaginaryScale * lossy) / (inverse * inverse);
      }
    }
  }
}

/** The first of a frame's voxels that a box reaches, and the one past the last. There is one to spare all round. */
function voxelsIn({ origin, step, shape }: GridFrame, { min, max }: Box): [Vec3, Vec3] {
  const voxelAt = (point: Vec3, spare: number): Vec3 =>
    vec3((axis) => clamp(Math.floor((point[axis] - origin[axis]) / step[axis]) + spare, 0, shape[axis]));
  return [voxelAt(min, -1), voxelAt(max, 2)];
}

const partsOf = (body: Body): Body[] => body.parts?.flatMap(partsOf) ?? [body];

/**
 * The permittivity that one component of the electric field meets, at that component's points of the Yee grid: in
 * parallel across the field, then in series along it.
 */
export function yeePermittivity(body: Body, cells: GridFrame, axis: number): Medium {
  // A component lies in the middle of the cell's edge along it, and its voxel is centred there.
  const frame = {
    ...cells,
    origin: vec3((other) => cells.origin[other] - (other === axis ? 0 : cells.step[other] / 2)),
  };
  const sum = {
    permittivity: { ...frame, values: new Float32Array(voxelCount(cells)).fill(1) },
    loss: { ...frame, values: new Float32Array(voxelCount(cells)) },
  };
  const step = vec3((other) => cells.step[other] / (other === axis ? SLICES : 1));
  for (const part of partsOf(body)) {
    const [low, high] = voxelsIn(frame, part.bounds);
    const area = (high[1] - low[1]) * (high[2] - low[2]);
    // A slab at a time, so that the slices never take more memory than the result.
    const slab = Math.ceil(voxelCount(cells) / SLICES / area);
    for (let first = low[0]; area > 0 && first < high[0]; first += slab) {
      const corner: Vec3 = [first, low[1], low[2]];
      const counts = vec3((other) => Math.min(other === 0 ? slab : Infinity, high[other] - corner[other]));
      const origin = vec3((other) => frame.origin[other] + corner[other] * cells.step[other]);
      const shape = vec3((other) => counts[other] * (other === axis ? SLICES : 1));
      addInSeries(slicesOf(part, { origin, step, shape }), counts, axis, sum, corner);
    }
  }
  return sum;
}
