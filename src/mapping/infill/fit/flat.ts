import { beyondPrinter } from '../../../core/errors.ts';
import { forEachVoxel, voxelCount } from '../../../core/grid.ts';
import { sigFigs } from '../../../core/units.ts';
import type { Design } from '../../../design/design.ts';
import type { FanBeam } from '../../../profile/fan-beam.ts';
import type { Change, Tuning } from '../../lens-plan.ts';
import { contourLayout } from '../contours/contour-layout.ts';
import { fanField } from '../contours/index-field.ts';
import type { Fit } from '../layout.ts';
import { radialLevels } from '../radial/levels.ts';
import { ringLayout } from '../radial/rings.ts';
import { describeReach, type InfillRules, requireHeight } from '../rules.ts';
import type { Samples } from '../sample-zones.ts';
import { clippedStack, type FlatStack, flatStack } from './flat-stack.ts';

/** A flat lens as upright zones that keep each column's path: rings for a pencil beam, and contours for a fan. */
export function fitFlat(design: Design, lens: FanBeam, tuning: Tuning, rules: InfillRules): Fit {
  const clip = design.fit === 'clip';
  if (clip) requireHeight(lens.thickness, rules);
  const stack = clip ? clippedStack(lens, tuning, rules) : flatStack(lens, tuning, design.cell.matching, rules);
  const height = stack.planes[stack.planes.length - 1];
  const thickened = height > lens.thickness + rules.layer;
  if (thickened && design.fit === 'strict') {
    throw beyondPrinter(
      'fit',
      `The lens cannot be printed ${lens.thickness} mm thick, and fit is strict: ${describeReach(design, rules)}, ` +
        `which needs a thickness of ${height} mm. Set lens.thickness: ${height} or fit: auto, or use a filament ` +
        'of higher permittivity.',
    ).offering({ set: { 'lens.thickness': height } }, { set: { fit: 'auto' } });
  }

  const radius = lens.diameter / 2;
  const shape = { type: 'disc', thickness: stack.thickness } as const;
  const layout =
    lens.fanPath * tuning.fanScale === 0
      ? ringLayout(radialLevels({ radius, shape, index: (at) => stack.index(at, 0) }, rules), stack, rules)
      : contourLayout(fanField(radius, stack, rules), stack, rules);
  const matched = layout.shapes.some(({ name }) => name.includes('input layer'));
  const pathAt = (x: number, y: number): number => {
    const inwards = Math.min(1, radius / Math.hypot(x, y));
    return stack.path(x * inwards, y * inwards);
  };
  const sheetPath = rules.sheet * (Math.sqrt(rules.solid.permittivity) - 1);
  return {
    layout,
    changes: [...(thickened ? [thickening(design, lens, height, rules)] : []), ...describeColumns(stack, matched)],
    wanted(samples) {
      const target = spreadPaths(samples, (x, y) => pathAt(x, y) + sheetPath);
      if (!clip) return { target };
      const unclamped = new Float32Array(target.length);
      forEachVoxel(samples, (cell, x, y) => {
        unclamped[cell] = Number.isNaN(target[cell]) ? Number.NaN : (1 + pathAt(x, y) / stack.thickness) ** 2;
      });
      return { target, unclamped };
    },
  };
}

/** Shares each column's wanted path among its cells as the built path is shared, for only the sum is asked for. */
function spreadPaths({ built, covered, ...frame }: Samples, path: (x: number, y: number) => number): Float32Array {
  const [nx, ny, nz] = frame.shape;
  const target = new Float32Array(voxelCount(frame)).fill(Number.NaN);
  forEachVoxel({ ...frame, shape: [nx, ny, 1] }, (column, x, y) => {
    const first = column * nz;
    if (covered[first] === 0) return;
    let builtPath = 0;
    for (let cell = first; cell < first + nz; cell++) builtPath += (Math.sqrt(built[cell]) - 1) * frame.step[2];
    const scale = (covered[first] * path(x, y)) / builtPath;
    for (let cell = first; cell < first + nz && covered[cell] > 0; cell++) {
      target[cell] = (1 + (scale * (Math.sqrt(built[cell]) - 1)) / covered[cell]) ** 2;
    }
  });
  return target;
}

function thickening(design: Design, lens: FanBeam, height: number, rules: InfillRules): Change {
  return {
    code: 'thickened',
    message: `Thickened from ${sigFigs(lens.thickness)} to ${sigFigs(height)} mm, because ${describeReach(design, rules)}.`,
  };
}

function describeColumns({ planes, keptHeight }: FlatStack, matched: boolean): Change[] {
  const sentences = [
    'Each column keeps its optical path, ∫(n − 1) dz, as nearly as its zone allows.',
    matched
      ? `Layers of ${sigFigs(planes[2] - planes[1])} mm on both faces match the densest zones to air.`
      : 'It has one density from face to face.',
    ...(keptHeight ? ['Columns that need little optical path are shorter.'] : []),
  ];
  return [{ code: 'columns-shaped', message: sentences.join(' ') }];
}
