import { oneWaySolver } from '../../beam/one-way/solver.ts';
import { idealScene } from '../../beam/scene.ts';
import { tune } from '../../beam/tuning/tune.ts';
import { attempt } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import { fabricOf } from '../../mapping/fabric-of.ts';
import { requireFeasibleThickness } from '../../mapping/flat-path.ts';
import { type Tuning, UNTUNED } from '../../mapping/lens-plan.ts';
import { fanBeamOf } from '../../profile/fan-beam.ts';
import type { Profile } from '../../profile/profile.ts';
import { cellsBody } from './cells-body.ts';

export interface TunedLens extends PlannedLens {
  /** Absent if the fit was not matched to the ideal beam. */
  tuning?: Tuning;
}

/** Fits and quantizes a lens. A reshaped flat one is tuned until its predicted beam matches the ideal lens's. */
export async function planLens(design: Design, profile: Profile, host: Host, progress: Progress): Promise<TunedLens> {
  progress('Fitting the cells');
  requireFeasibleThickness(design);
  const planWith = (await fabricOf(design)).planner(design, profile);
  const untuned = planWith(UNTUNED);
  const flat = fanBeamOf(design.lens);
  // A lens with a wavefront of its own has had its paths chosen for it as it is built.
  if (design.fit !== 'auto' || !flat || flat.wavefront || design.feed === 'none') return untuned;
  progress('Tuning the lens to the ideal beam');
  // The tabs sit in the spillover and change the beam, so every trial has them. Tuning does not move them.
  const tabs =
    design.mount === 'none' ? [] : await (await import('../../mount/design-mount.ts')).designTabs(design, untuned.body);
  const ideal = await oneWaySolver(host).plan(idealScene(design, profile));
  // A trial may be thicker than the untuned lens, and so pass a limit that it does not.
  const tuning = tune(ideal.antenna, flat.fanPath, (trial) =>
    attempt(() => ideal.with(cellsBody(planWith(trial), tabs)).antenna),
  );
  return { ...planWith(tuning), tuning };
}
