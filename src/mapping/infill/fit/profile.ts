import { movePoint, type Pose } from '../../../core/pose.ts';
import { isSlab, type Profile } from '../../../profile/profile.ts';
import { averageCells } from '../../average-cells.ts';
import type { Change } from '../../lens-plan.ts';
import { printSize } from '../../print-pose.ts';
import { contourLayout } from '../contours/contour-layout.ts';
import { profileField } from '../contours/index-field.ts';
import { type Fit, type Layout, plainStack } from '../layout.ts';
import { radialLevels } from '../radial/levels.ts';
import { ringLayout } from '../radial/rings.ts';
import { shellLayout } from '../radial/shells.ts';
import { type InfillRules, printableIndex, requireHeight } from '../rules.ts';
import type { Samples } from '../sample-zones.ts';

const FOOT: Change = {
  code: 'foot',
  message:
    'A sphere touches the bed at one point, so its outer shell was widened into a 45° foot. The foot is included in ' +
    'the permittivity.',
};

/** A lens that keeps its shape, with its values clamped to the printable range. */
export function fitProfile(profile: Profile, pose: Pose, split: boolean, rules: InfillRules): Fit {
  return {
    layout: layOut(profile, pose, split, rules),
    changes: profile.form === 'sphere' && !split ? [FOOT] : [],
    wanted(samples) {
      const unclamped = averageCells(profile, samples, pose);
      return { unclamped, target: profile.form === 'cylinder' ? spreadOverHeight(unclamped, samples) : unclamped };
    },
  };
}

function layOut(profile: Profile, pose: Pose, split: boolean, rules: InfillRules): Layout {
  const [width, , height] = printSize(profile);
  requireHeight(profile.form === 'sphere' ? height / 2 : height, rules);
  if (isSlab(profile.form)) {
    const field = profileField(profile, pose, rules);
    return contourLayout(field, plainStack(field.lattice.zs), rules);
  }
  const radius = width / 2;
  const wanted = (x: number, z: number): number => profile.permittivity(...movePoint(pose, [x, 0, z]));
  if (profile.form === 'cylinder') {
    const { sheet, solid, mixing } = rules;
    // The rings give way to the sheet, so that the two together have the wanted mean over the height.
    const index = (at: number): number => {
      const mixed =
        (height * wanted(at, height / 2) ** mixing - sheet * solid.permittivity ** mixing) / (height - sheet);
      return printableIndex(rules, Math.max(1e-6, mixed) ** (0.5 / mixing));
    };
    const levels = radialLevels({ radius, shape: { type: 'cylinder' }, index }, rules);
    return ringLayout(levels, plainStack([0, rules.sheet, height]), rules);
  }
  const centre = profile.form === 'sphere' ? radius : height - radius;
  const index = (at: number): number => printableIndex(rules, Math.sqrt(wanted(0, centre + at)));
  return shellLayout(
    radialLevels({ radius, shape: { type: 'sphere' }, index }, rules),
    { radius, centre, split },
    rules,
  );
}

/** Asks a cylinder only for the mean over its height, shared among the cells as the built one is. */
function spreadOverHeight(wanted: Float32Array, { built, covered, shape, mixing }: Samples): Float32Array {
  const own = built.map((value, cell) => (covered[cell] > 0 ? (value ** mixing - 1) / covered[cell] : 0));
  const means = new Float32Array(shape[0] * shape[1]);
  for (const [cell, value] of own.entries()) means[Math.floor(cell / shape[2])] += value / shape[2];
  return wanted.map(
    (value, cell) => Math.max(1e-6, value ** mixing + own[cell] - means[Math.floor(cell / shape[2])]) ** (1 / mixing),
  );
}
