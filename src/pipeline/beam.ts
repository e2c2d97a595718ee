// What a build asks of the fast model.
import type { Beam, BeamDetail, Tolerance } from '../beam/beam.ts';
import { mediumBody, profileBody } from '../beam/body.ts';
import { bandWarnings, builtWarnings, depthWarnings, flangeWarnings, toleranceWarnings } from '../beam/cautions.ts';
import type { FeedModel } from '../beam/feeds/feed-model.ts';
import { type Antenna, antennaOf } from '../beam/predictor.ts';
import { fanPathFor } from '../beam/solve-fan-path.ts';
import { affordsTolerance, predictBeam, predictFan, predictTolerance, tooLarge } from '../beam/study.ts';
import { tune } from '../beam/tune.ts';
import { badInput, LenswrightError, type Warning } from '../core/errors.ts';
import type { Medium } from '../core/grid.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { fanBeamOf } from '../mapping/flat-path.ts';
import { type Tuning, UNTUNED } from '../mapping/lens-plan.ts';
import { fanBeamProfile } from '../profile/fan-beam.ts';
import type { Profile } from '../profile/profile.ts';
import { loadFeed } from './beam-feed.ts';

export { loadSimulations } from './simulate-saved.ts';

export function idealAntenna(profile: Profile, feed: FeedModel, frequency: number): Antenna {
  const lambda = wavelength(frequency);
  // Points within a voxel only place the rim, which matters less the larger the lens is.
  const spacing = Math.max(lambda / 12, (profile.bounds.max[0] - profile.bounds.min[0]) / 64);
  return antennaOf(profileBody(profile, spacing), feed, frequency);
}

/** The design with Φ0 in the place of any `lens.beamwidth`. */
export async function solveFanPath(design: Design): Promise<Design> {
  if (design.lens.type !== 'fan-beam') return design;
  const { beamwidth, ...lens } = design.lens;
  if (beamwidth === undefined) return design;
  if (design.feed === 'none')
    throw badInput('lens.beamwidth depends on the feed, but the design has none. Give a feed, or lens.fanPath.');
  const feed = await loadFeed(design);
  const fanPath = fanPathFor(beamwidth, wavelength(design.frequency), (path) => {
    const antenna = idealAntenna(fanBeamProfile(fanBeamOf({ ...lens, fanPath: path })), feed, design.frequency);
    const refusal = tooLarge(antenna);
    if (refusal) throw badInput(`${refusal} So lens.beamwidth cannot be solved: give lens.fanPath.`);
    return predictFan(antenna);
  });
  return { ...design, lens: { ...lens, fanPath } };
}

/** `trial` gives the as-built lens for a tuning. */
export async function tuneFit(design: Design, profile: Profile, trial: (tuning: Tuning) => Medium): Promise<Tuning> {
  const feed = await loadFeed(design);
  const ideal = idealAntenna(profile, feed, design.frequency);
  if (tooLarge(ideal)) return UNTUNED;
  return tune(ideal, fanBeamOf(design.lens)?.fanPath ?? 0, (tuning) => {
    try {
      return antennaOf(mediumBody(trial(tuning)), feed, design.frequency);
    } catch (error) {
      // A trial may be thicker than the untuned lens, and so pass a limit that it does not.
      if (error instanceof LenswrightError) return undefined;
      throw error;
    }
  });
}

interface Figures {
  ideal: Beam;
  built: Beam;
  detail: { ideal: BeamDetail; built: BeamDetail };
  /** Empty for a very large lens. */
  tolerance: Tolerance[];
}

/** A lens too large to predict has only a warning. */
type BeamStudy = (Figures | Partial<Record<keyof Figures, undefined>>) & { warnings: Warning[] };

export async function studyBeam(
  design: Design,
  profile: Profile,
  medium: Medium,
  variants: readonly { change: string; medium: () => Medium }[],
): Promise<BeamStudy> {
  const feed = await loadFeed(design);
  const asBuilt = (made: Medium): Antenna => antennaOf(mediumBody(made), feed, design.frequency);
  const antennas = [idealAntenna(profile, feed, design.frequency), asBuilt(medium)];
  const refusal = antennas.map(tooLarge).find(Boolean);
  if (refusal) {
    const remedy =
      'The files are sound, but the report has no beam figures. For those, predict a smaller lens of the same shape.';
    return { warnings: [{ code: 'beam-not-predicted', message: refusal, remedy }] };
  }
  const [ideal, built] = antennas.map((antenna) => predictBeam(antenna, profile, design.band));
  const changed = variants.map(({ change, medium: make }) => ({ change, antenna: () => asBuilt(make()) }));
  const tolerance = affordsTolerance(antennas[1]) ? predictTolerance(antennas[1], changed) : [];
  const doubts = depthWarnings(design, antennas[1], built.beam, 'built lens');
  return {
    ideal: ideal.beam,
    built: built.beam,
    detail: { ideal: ideal.detail, built: built.detail },
    tolerance,
    warnings: [
      ...builtWarnings(design, ideal.beam, built.beam),
      ...toleranceWarnings(built.beam, tolerance),
      ...(doubts.length > 0 ? doubts : depthWarnings(design, antennas[0], ideal.beam, 'ideal lens')),
      ...bandWarnings(design, antennas[0]),
      ...flangeWarnings(design),
    ],
  };
}
