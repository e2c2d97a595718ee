import type { CalibrationFit } from '../cells/calibrate.ts';
import { badInput, type Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import { sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Profile } from '../profile/profile.ts';
import { profileOf } from '../profile/profile-of.ts';
import { applyCalibration } from './calibration.ts';

export interface IdealLens {
  /** With any calibration applied, and any beamwidth solved. */
  design: Design;
  profile: Profile;
  calibration?: CalibrationFit;
  warnings: Warning[];
}

/** From a design to its ideal lens. */
export async function idealLens(given: Design, host: Host): Promise<IdealLens> {
  const calibrated = await applyCalibration(given, host);
  const solve = given.lens.type === 'fan-beam' && given.lens.beamwidth !== undefined;
  const design = solve
    ? await (await import('../beam/tuning/fan-path.ts')).solveFanPath(calibrated.design, host)
    : calibrated.design;
  const { profile, warnings } = await profileOf(design, host);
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
    `The lens reaches back to z = ${sigFigs(bounds.min[2])} mm, behind its feed at z = 0. ${fix}, or set feed: none.`,
  );
}
