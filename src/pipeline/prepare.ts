import type { CalibrationFit } from '../cells/calibrate.ts';
import { badInput, type Warning } from '../core/errors.ts';
import { brief } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { fanBeamOf } from '../mapping/flat-path.ts';
import { customProfile } from '../profile/custom.ts';
import { fanBeamProfile } from '../profile/fan-beam.ts';
import type { Profile } from '../profile/profile.ts';
import { fisheyeProfile, gutmanProfile, luneburgCylinder, luneburgSphere } from '../profile/radial.ts';
import { applyCalibration } from './calibration.ts';

export interface Prepared {
  /** With any calibration applied, and any beamwidth solved. */
  design: Design;
  profile: Profile;
  calibration?: CalibrationFit;
  warnings: Warning[];
}

/** From a design to its ideal lens. */
export async function prepare(given: Design): Promise<Prepared> {
  const calibrated = await applyCalibration(given);
  const solve = given.lens.type === 'fan-beam' && given.lens.beamwidth !== undefined;
  const design = solve ? await (await import('./beam.ts')).solveFanPath(calibrated.design) : calibrated.design;
  const { profile, warnings } = await profileOf(design);
  requireAheadOfFeed(design, profile);
  return { design, profile, calibration: calibrated.fit, warnings: [...calibrated.warnings, ...warnings] };
}

/** In mm: rounding in a file's coordinates. */
const BEHIND_FOCUS = 1e-3;

function requireAheadOfFeed({ feed, lens }: Design, { bounds }: Profile): void {
  if (feed === 'none' || bounds.min[2] > -BEHIND_FOCUS) return;
  const fix =
    lens.type === 'grid'
      ? 'Set lens.focalLength to the distance from the focus to its nearest face'
      : 'Move lens.bounds to z ≥ 0';
  throw badInput(
    `The lens reaches back to z = ${brief(bounds.min[2])} mm, behind its feed at z = 0. ${fix}, or set feed: none.`,
  );
}

async function profileOf({ lens, material }: Design): Promise<{ profile: Profile; warnings: Warning[] }> {
  const plain = (profile: Profile): { profile: Profile; warnings: Warning[] } => ({ profile, warnings: [] });
  switch (lens.type) {
    case 'grid':
      return (await import('./load-grid.ts')).loadGridProfile(lens, material.permittivity);
    case 'custom':
      return plain(customProfile(lens));
    case 'gutman':
      return plain(gutmanProfile(lens.diameter, lens.focalLength));
    case 'fisheye':
      return plain(fisheyeProfile(lens.diameter));
    case 'luneburg':
      return plain(
        lens.height === undefined
          ? luneburgSphere(lens.diameter, lens.focalLength)
          : luneburgCylinder(lens.diameter, lens.height, lens.focalLength),
      );
    default:
      return plain(fanBeamProfile(fanBeamOf(lens)));
  }
}
