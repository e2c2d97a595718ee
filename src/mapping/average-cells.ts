import { badInput } from '../core/errors.ts';
import { clamp } from '../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame, voxelCount } from '../core/grid.ts';
import { invertPose, moveGrid, type Pose } from '../core/pose.ts';
import { sigFigs } from '../core/units.ts';
import type { Profile } from '../profile/profile.ts';

/** About how many points of a function to sample in all. */
const SAMPLE_BUDGET = 500_000;

/** For each cell: the share of it inside the outline, and the integral of the permittivity over that share. */
interface Sums {
  covered: Float32Array;
  total: Float32Array;
}

/**
 * The mean permittivity of the part of each cell that lies inside the outline; NaN for a cell that is less than half
 * inside. `frame` is in the print frame, which `pose` takes to the profile's.
 */
export function averageCells(profile: Profile, frame: GridFrame, pose: Pose): Float32Array {
  const { covered, total } = profile.voxels
    ? sumVoxels(moveGrid(invertPose(pose), profile.voxels), frame)
    : sumSamples(profile, frame, pose);
  // A lens thinner than one layer still gets that layer, with the air in it counted.
  let fullest = 0;
  for (let cell = 0; cell < covered.length; cell++) fullest = Math.max(fullest, covered[cell]);
  if (fullest === 0)
    throw badInput(
      `No cell of ${sigFigs(frame.step[0])} mm holds any of the lens. Check its size, or use a smaller pitch.`,
    );
  const mean = new Float32Array(covered.length);
  for (let cell = 0; cell < mean.length; cell++) {
    mean[cell] = covered[cell] < 0.499 * fullest ? Number.NaN : 1 + fullest * (total[cell] / covered[cell] - 1);
  }
  return mean;
}

function sumSamples(profile: Profile, frame: GridFrame, { axes, signs, offset }: Pose): Sums {
  const cells = voxelCount(frame);
  // The round lenses are smooth, so where there are many cells each one's centre serves.
  const least = profile.form === 'free' || profile.form === 'disc' ? 2 : 1;
  const count = clamp(Math.floor(Math.cbrt(SAMPLE_BUDGET / cells)), least, 6);
  const shifts = Array.from({ length: count }, (_, sample) => (sample + 0.5) / count - 0.5);
  const weight = 1 / count ** 3;
  const sums = { covered: new Float32Array(cells), total: new Float32Array(cells) };
  // Along the profile's own axes.
  const [xs, ys, zs] = axes.map((from, axis) =>
    Float64Array.from(shifts, (shift) => signs[axis] * shift * frame.step[from] + offset[axis]),
  );
  const centre = new Float64Array(3);
  forEachVoxel(frame, (cell, u, v, w) => {
    centre[0] = u;
    centre[1] = v;
    centre[2] = w;
    const x = signs[0] * centre[axes[0]];
    const y = signs[1] * centre[axes[1]];
    const z = signs[2] * centre[axes[2]];
    let hits = 0;
    let total = 0;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        for (let c = 0; c < count; c++) {
          const value = profile.permittivity(x + xs[a], y + ys[b], z + zs[c]);
          if (Number.isNaN(value)) continue;
          hits++;
          total += value;
        }
      }
    }
    sums.covered[cell] = hits * weight;
    sums.total[cell] = total * weight;
  });
  return sums;
}

/** For each cell along one axis: the first voxel that it overlaps, and the share of the cell that each voxel takes. */
function overlaps(voxels: GridFrame, frame: GridFrame, axis: number): { first: number; shares: number[] }[] {
  const width = frame.step[axis] / voxels.step[axis];
  return Array.from({ length: frame.shape[axis] }, (_, cell) => {
    const low = (frame.origin[axis] - voxels.origin[axis]) / voxels.step[axis] + cell * width;
    const first = Math.max(0, Math.floor(low));
    const end = Math.min(voxels.shape[axis], Math.ceil(low + width));
    const share = (voxel: number): number => (Math.min(voxel + 1, low + width) - Math.max(voxel, low)) / width;
    return { first, shares: Array.from({ length: Math.max(0, end - first) }, (_, n) => share(first + n)) };
  });
}

/** Exact: every voxel counts by the volume that it shares with the cell. */
function sumVoxels(voxels: Grid, frame: GridFrame): Sums {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => overlaps(voxels, frame, axis));
  const [, ny, nz] = voxels.shape;
  const sums = { covered: new Float32Array(voxelCount(frame)), total: new Float32Array(voxelCount(frame)) };
  let cell = 0;
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        let [covered, total] = [0, 0];
        for (let a = 0; a < x.shares.length; a++) {
          for (let b = 0; b < y.shares.length; b++) {
            const row = ((x.first + a) * ny + y.first + b) * nz + z.first;
            for (let c = 0; c < z.shares.length; c++) {
              const value = voxels.values[row + c];
              if (Number.isNaN(value)) continue;
              const share = x.shares[a] * y.shares[b] * z.shares[c];
              covered += share;
              total += share * value;
            }
          }
        }
        sums.covered[cell] = covered;
        sums.total[cell++] = total;
      }
    }
  }
  return sums;
}
