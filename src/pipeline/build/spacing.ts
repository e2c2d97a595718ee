import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { type Design, withFocalLength } from '../../design/design.ts';
import { isSpaced } from '../../design/lens.ts';
import { type IdealLens, idealLens } from '../ideal-lens.ts';
import { planLens, type TunedLens } from './plan-lens.ts';
import { focalLengthOnPeak, plannedBeam } from './radar.ts';

/** The ideal lens and its cells. On a board, a lens without a focal length is moved until its echo helps. */
export async function spacedLens(
  given: Design,
  host: Host,
  progress: Progress,
): Promise<{ ideal: IdealLens; plan: TunedLens }> {
  const free = isSpaced(given.lens) && given.lens.focalLength === undefined;
  for (let [design, moves] = [given, 0]; ; moves++) {
    const ideal = await idealLens(design, host);

    const plan = await planLens(ideal.design, ideal.profile, host, progress);
    // A move changes the lens a little, and so its echo.
    const better = free && moves < 3 && focalLengthOnPeak(plan.design, await plannedBeam(plan, ideal.profile, host));
    if (!better) return { ideal, plan };
    design = withFocalLength(given, better);
  }
}
