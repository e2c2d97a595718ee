import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { significant, wavelength } from '../../core/units.ts';
import { type Design, withFocalLength } from '../../design/design.ts';
import { isSpaced, usualFocalLength } from '../../design/lens.ts';
import { type IdealLens, idealLens } from '../ideal-lens.ts';
import { planLens, type TunedLens } from './plan-lens.ts';
import { focalLengthOnPeak, plannedBeam } from './radar.ts';

interface Spaced {
  ideal: IdealLens;
  plan: TunedLens;
}

/** A move changes the lens a little, and so its echo. After this many trials, the next peak outwards is tried. */
const TRIALS = 3;

/** The ideal lens and its cells. On a board, a lens without a focal length is moved until its echo helps. */
export async function spacedLens(given: Design, host: Host, progress: Progress): Promise<Spaced> {
  const planned = async (design: Design): Promise<Spaced> => {
    const ideal = await idealLens(design, host);
    return { ideal, plan: await planLens(ideal.design, ideal.profile, host, progress) };
  };
  const { lens, frequency } = given;
  if (!isSpaced(lens) || lens.focalLength !== undefined) return planned(given);

  const usual = usualFocalLength(lens.diameter);
  const tried: (Spaced & { echoDb: number })[] = [];
  for (let focalLength of [usual, significant(usual + wavelength(frequency) / 2, 4)]) {
    for (let trial = 0; trial < TRIALS; trial++) {
      const spaced = await planned(withFocalLength(given, focalLength));
      const beam = await plannedBeam(spaced.plan, spaced.ideal.profile, host);
      const better = focalLengthOnPeak(spaced.plan.design, beam);
      if (better === undefined) return spaced;
      tried.push({ ...spaced, echoDb: beam.spacing()?.echoDb ?? 0 });
      focalLength = better;
    }
  }
  return tried.reduce((a, b) => (b.echoDb > a.echoDb ? b : a));
}
