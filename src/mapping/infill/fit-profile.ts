import { movePoint, type Pose } from '../../core/pose.ts';
import type { Profile } from '../../profile/profile.ts';
import { averageCells } from '../average-cells.ts';
import type { Change } from '../lens-plan.ts';
import { printSize } from '../print-pose.ts';
import { contourLayout } from './contours.ts';
import { profileField } from './index-field.ts';
import { type Fit, type Layout, plainStack } from './layout.ts';
import { radialLevels } from './radial-levels.ts';
import { ringLayout } from './rings.ts';
import { type InfillRules, printableIndex, requireHeight } from './rules.ts';
import { shellLayout } from './shells.ts';

const FOOT: Change = {
  code: 'foot',
  message:
    'A sphere touches the bed at one point, so its outer shell was widened into a 45° foot. The foot is counted in ' +
    'the permittivity.',
};

/** A lens that keeps its shape, with its values clamped to the printable range. */
export function fitProfile(profile: Profile, pose: Pose, split: boolean, rules: InfillRules): Fit {
  return {
    layout: layOut(profile, pose, split, rules),
    changes: profile.form === 'sphere' && !split ? [FOOT] : [],
    wanted(frame) {
      const target = averageCells(profile, frame, pose);
      return { target, unclamped: target };
    },
  };
}

function layOut(profile: Profile, pose: Pose, split: boolean, rules: InfillRules): Layout {
  const [width, , height] = printSize(profile);
  requireHeight(profile.form === 'sphere' ? height / 2 : height, rules);
  if (profile.form === 'disc' || profile.form === 'free') {
    const field = profileField(profile, pose, rules);
    return contourLayout(field, plainStack(field.lattice.zs), rules);
  }
  const radius = width / 2;
  const index = (x: number, z: number): number =>
    printableIndex(rules, Math.sqrt(profile.permittivity(...movePoint(pose, [x, 0, z]))));
  if (profile.form === 'cylinder') {
    const levels = radialLevels({ radius, shape: { type: 'cylinder' }, index: (at) => index(at, height / 2) }, rules);
    return ringLayout(levels, plainStack([0, rules.sheet, height]), rules);
  }
  const centre = profile.form === 'sphere' ? radius : height - radius;
  const levels = radialLevels({ radius, shape: { type: 'sphere' }, index: (at) => index(0, centre + at) }, rules);
  return shellLayout(levels, { radius, centre, split }, rules);
}
