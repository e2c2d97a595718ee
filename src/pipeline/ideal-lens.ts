import type { CalibrationFit } from '../cells/calibrate.ts';
import { noRoom, type Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import { sigFigs } from '../core/units.ts';
import { type Design, withFocalLength } from '../design/design.ts';
import type { Profile } from '../profile/profile.ts';
import { profileOf } from '../profile/profile-of.ts';
import { applyCalibration } from './calibration.ts';
import { readingWarnings } from './design-document.ts';

export interface IdealLens {
  /** With any calibration applied, any pattern's file consulted, and any beamwidth solved. */
  design: Design;
  profile: Profile;
  calibration?: CalibrationFit;
  warnings: Warning[];
}

/** From a design to its ideal lens. */
export async function idealLens(given: Design, host: Host): Promise<IdealLens> {
  const calibrated = await applyCalibration(withFocalLength(given), host);
  const fed = await readFeed(calibrated.design, host);
  const solve = given.lens.type === 'fan-beam' && given.lens.beamwidth !== undefined;
  const design = solve ? await (await import('../beam/tuning/fan-path.ts')).solveFanPath(fed.design, host) : fed.design;
  const { profile, warnings } = await profileOf(design, host);
  requireAheadOfFeed(design, profile);
  return {
    design,
    profile,
    calibration: calibrated.fit,
    warnings: [...readingWarnings(given), ...calibrated.warnings, ...fed.warnings, ...warnings],
  };
}

/** A feed from a file gets the polarisation and phase centre that the file shows, which the cells may depend on. */
async function readFeed(design: Design, host: Host): Promise<{ design: Design; warnings: Warning[] }> {
  if (design.feed === 'none' || !('file' in design.feed)) return { design, warnings: [] };
  const { feed, warnings } = await (await import('../beam/feeds/file-feed.ts')).loadFileFeed(design.feed, design, host);
  return { design: { ...design, feed }, warnings };
}

/** In mm: rounding in a file's coordinates. */
const BEHIND_FOCUS = 1e-3;

function requireAheadOfFeed({ feed, lens }: Design, { bounds }: Profile): void {
  if (feed === 'none' || bounds.min[2] > -BEHIND_FOCUS) return;
  const fix =
    lens.type === 'grid'
      ? 'Set lens.focalLength to the distance from the focus to its nearest face'
      : 'Move lens.bounds to z ≥ 0';
  const message = `The lens reaches back to z = ${sigFigs(bounds.min[2])} mm, behind its feed at z = 0. ${fix}, or set feed: none.`;
  throw noRoom(lens.type === 'grid' ? 'lens.focalLength' : 'lens.bounds', message);
}
