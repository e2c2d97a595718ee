import { badValue } from '../core/errors.ts';
import { clamp } from '../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame, resample, voxelCount } from '../core/grid.ts';
import { invertPose, moveGrid, type Pose } from '../core/pose.ts';
import { sigFigs } from '../core/units.ts';
import { isSlab, type Profile } from '../profile/profile.ts';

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
    throw badValue(
      'cell.pitch',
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
  const least = isSlab(profile.form) ? 2 : 1;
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

/** Exact: every voxel counts by the volume that it shares with the cell. */
function sumVoxels(voxels: Grid, frame: GridFrame): Sums {
  const sum = (part: (value: number) => number): Float32Array =>
    resample({ ...voxels, values: voxels.values.map(part) }, frame, 0).values;
  return { covered: sum((value) => Number(!Number.isNaN(value))), total: sum((value) => value || 0) };
}
