// A lens of the user's own that is one material and air, printed as its voxels stand.

import { ROUNDING } from '../../cells/printable.ts';
import { beyondPrinter, conflict, fallsApart, type Warning, warningOf } from '../../core/errors.ts';
import { boxSize, clamp, type Vec3, vec3 } from '../../core/geometry.ts';
import { boundsWhere, type Grid, type GridFrame, gridBounds, resample } from '../../core/grid.ts';
import { range } from '../../core/numeric.ts';
import { chainPoses, invertPose, moveGrid, type Pose, translation } from '../../core/pose.ts';
import { counted, dimensions, sigFigs, significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { closePinches, voxelSolid } from '../../mesh/voxel-solid.ts';
import { frameOver, type Profile, sampleProfile } from '../../profile/profile.ts';
import type { CellValues, Perturbation } from '../as-built.ts';
import { layerOutline } from '../joint.ts';
import { isSplit } from '../pieces.ts';
import { printPose, requireCellCount } from '../print-pose.ts';
import { solidityOf } from '../solidity.ts';
import { findTies } from '../ties.ts';
import { type SolidPlan, solidCells } from './plan.ts';

/** Samples to a wavelength, and the most in all, of a lens that has no voxels of its own. */
const SAMPLES = { toWavelength: 16, most: 2e6 };
/** The share by which the lens's permittivity may differ from the material's. */
const SAME_MATERIAL = 0.03;

function voxelsOf(profile: Profile, frequency: number): Grid {
  if (profile.voxels) return profile.voxels;
  const volume = boxSize(profile.bounds).reduce((a, b) => a * b);
  const step = Math.max(wavelength(frequency) / SAMPLES.toWavelength, Math.cbrt(volume / SAMPLES.most));
  const frame = frameOver(profile.bounds, [step, step, step]);
  return sampleProfile(profile, {
    ...frame,
    origin: profile.bounds.min,
    step: vec3((axis) => boxSize(profile.bounds)[axis] / frame.shape[axis]),
  });
}

/** The voxels of plastic in the print frame, standing on the bed, with a rim of air all round. */
function standing(grid: Grid, least: number, turn: Pose): { frame: GridFrame; inside: Uint8Array; pose: Pose } {
  const turned = moveGrid(invertPose(turn), { ...grid, values: grid.values.map((value) => Number(value > least)) });
  const box = boundsWhere(turned, (voxel) => turned.values[voxel] > 0) ?? gridBounds(turned);
  const { step } = turned;
  const shape = vec3((axis) => Math.round(boxSize(box)[axis] / step[axis]) + 2);
  const origin = vec3((axis) => box.min[axis] - step[axis]);
  const frame = { origin: origin.with(2, -step[2]) as Vec3, step, shape };
  requireCellCount(frame);
  const inside = Uint8Array.from(resample(turned, { origin, step, shape }, 0).values, Math.round);
  return { frame, inside, pose: chainPoses(translation([0, 0, box.min[2]]), turn) };
}

export function planVoxels(design: Design, given: Profile): SolidPlan {
  const { material, process, frequency } = design;
  if (isSplit(design))
    throw conflict('lens.split', 'lens.split is for a graded sphere. A solid lens is printed whole: remove it.');
  const grid = voxelsOf(given, frequency);
  const { highest, graded } = solidityOf(grid);
  if (graded)
    throw conflict(
      'cell.type',
      'cell: solid is for one material and air, but this lens is graded. Make it of cells.',
    ).offering({ set: { 'cell.type': 'strut' } });
  const { frame, inside, pose } = standing(grid, (1 + highest) / 2, printPose({ ...given, form: 'free' }));
  closePinches(inside, frame.shape);
  const { pieces } = findTies(Uint16Array.from(inside), frame.shape, 0, frame.shape[2]);
  if (pieces !== 1)
    throw fallsApart(
      'lens.file',
      `The lens is ${pieces} separate pieces, and nothing would hold them in place. Join them with a thin sheet or rib.`,
    );
  const voids =
    findTies(
      Uint16Array.from(inside, (solid) => 1 - solid),
      frame.shape,
      0,
      frame.shape[2],
    ).pieces - 1;
  if (voids > 0)
    throw beyondPrinter(
      'lens.file',
      `The lens has ${counted(voids, 'sealed void')}, which could not drain. Open each to the outside, or fill it.`,
    );

  // Growing a surface adds about its area times the offset, which is spread over the voxels that lie in it.
  const layers = frame.shape[2];
  const values = ({ permittivityScale, wallOffset }: Perturbation): CellValues => {
    const permittivity = material.permittivity * permittivityScale;
    const fill = Float32Array.from(inside, (solid, voxel) => {
      const beside = [voxel - 1, voxel + 1].filter((other) => (inside[other] ?? 0) !== solid).length;
      return clamp(solid + (beside * wallOffset) / frame.step[2], 0, 1);
    });
    return {
      built: fill.map((share) => 1 + share * (permittivity - 1)),
      loss: fill.map((share) => share * permittivity * material.lossTangent),
    };
  };
  const cells = solidCells(frame, pose, values({ permittivityScale: 1, wallOffset: 0 }), material);
  const areas = range(0, layers).map(() => 0);
  for (let voxel = 0; voxel < inside.length; voxel++) areas[voxel % layers] += inside[voxel];
  // The tabs join where the lens is widest.
  const widest = areas.findIndex((area) => area >= 0.98 * Math.max(...areas));
  const [wall, gap] = [1, 0].map((solid) => thinnestRun(inside, frame, solid));
  const warnings: Warning[] = [];
  if (Math.abs(highest / material.permittivity - 1) > SAME_MATERIAL) {
    warnings.push({
      ...warningOf('solid-permittivity', 'material', { set: { material: significant(highest, 4) } }),
      message: `The lens was designed for a permittivity of ${sigFigs(highest)}, but is printed solid in ${material.name}, which has ${material.permittivity}.`,
      remedy: 'Print it in a material that has that permittivity, or design it again for this one.',
    });
  }
  if (wall < process.minWall - ROUNDING || gap < process.reliableGap - ROUNDING) {
    warnings.push({
      ...warningOf('narrow-gaps', 'process'),
      message: `The lens has walls of ${sigFigs(wall)} mm and gaps of ${sigFigs(gap)} mm, where ${process.name} prints ${process.minWall} and ${process.reliableGap} mm.`,
      remedy: 'Use a finer process, or widen those features.',
    });
  }
  return {
    body: {
      form: 'free',
      cells,
      split: false,
      joint: {
        z: (widest - 1) * frame.step[2],
        minThickness: process.minWall,
        outline: layerOutline(cells, widest, 'centres'),
        skin: 0,
      },
    },
    pitch: frame.step[0],
    levels: [{ size: 0, fill: 1, permittivity: material.permittivity }],
    changes: [{ code: 'voxel-steps', message: `The surface follows the lens's voxels of ${dimensions(frame.step)}.` }],
    print: { thinnestWall: wall, narrowestGap: gap, slenderestPin: null, longestSpan: 0, drainOpenings: 0 },
    warnings,
    perturb: values,
    mesh: () => voxelSolid(inside, frame),
  };
}

/**
 * The length, across the bed, under which a hundredth of the plastic (or of the air within it) lies. The tips of a curved
 * outline are thinner than any wall, and too few to count.
 */
function thinnestRun(inside: Uint8Array, { shape, step }: GridFrame, solid: number): number {
  const runs: [length: number, voxels: number][] = [];
  for (const axis of [0, 1]) {
    const stride = axis === 0 ? shape[1] * shape[2] : shape[2];
    for (let voxel = stride; voxel < inside.length; voxel++) {
      if (inside[voxel] !== solid || inside[voxel - stride] === solid) continue;
      const left = shape[axis] - (Math.floor(voxel / stride) % shape[axis]);
      let count = 1;
      while (count < left && inside[voxel + count * stride] === solid) count++;
      if (count < left) runs.push([count * step[axis], count]);
    }
  }
  let share = 0.02 * inside.reduce((sum, value) => sum + value, 0);
  const found = runs
    .sort((a, b) => a[0] - b[0])
    .find(([, voxels]) => {
      share -= voxels;
      return share < 0;
    });
  return found?.[0] ?? (shape[0] - 2) * step[0];
}
