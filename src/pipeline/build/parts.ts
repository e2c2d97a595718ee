import type { CalibrationFit } from '../../cells/calibrate.ts';
import type { Warning } from '../../core/errors.ts';
import type { Medium } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { meshBounds } from '../../core/mesh.ts';
import type { Watchers } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import { guideWarnings, materialWarnings, requireFeasibleThickness } from '../../design/suitability.ts';
import { mediumMaker, type Perturbation } from '../../mapping/as-built.ts';
import type { MountPlan } from '../../mount/design-mount.ts';
import type { Profile } from '../../profile/profile.ts';
import { idealLens } from '../ideal-lens.ts';
import { bedWarnings } from './bed-fit.ts';
import type { TunedLens } from './plan-lens.ts';
import { planLens } from './plan-lens.ts';
import { layerWarnings, makeReady, type ReadyPart } from './ready.ts';
import { checkLens, checkPart, lensParts } from './solids.ts';

/** Everything that will be printed, before any of it is written. */
export interface PartSet {
  /** With its pitch, beamwidth and calibration settled. */
  design: Design;
  plan: TunedLens;
  profile: Profile;
  calibration?: CalibrationFit;
  mount?: MountPlan;
  /** `lens`, with its fittings fused on; and `lens-2` for a split sphere. */
  lenses: ReadyPart[];
  /** The mount and its small parts. */
  others: ReadyPart[];
  /** The as-built lens in the design frame, its fittings included. */
  medium: Medium;
  /** The same, if the print came out differently. */
  perturbed(change: Perturbation): Medium;
  warnings: Warning[];
}

/** design → profile → cells → mount → meshes → supports. */
export async function makeParts(
  given: Design,
  host: Host,
  { onProgress: progress = () => {}, onWarning }: Watchers = {},
): Promise<PartSet> {
  const warnings: Warning[] = [];
  const warn = (found: readonly Warning[]): void => {
    warnings.push(...found);
    for (const warning of found) onWarning?.(warning);
  };

  progress('Reading the lens');
  const ideal = await idealLens(given, host);
  const { profile, calibration } = ideal;
  requireFeasibleThickness(ideal.design);
  const plan = await planLens(ideal.design, profile, host, progress);
  const { design, body } = plan;
  warn([...ideal.warnings, ...materialWarnings(design), ...guideWarnings(design), ...plan.warnings]);

  const mounts = design.mount !== 'none' || body.split ? await import('../../mount/design-mount.ts') : undefined;
  if (mounts) progress('Drawing the mount');
  const mount = await mounts?.designMount(design, body);
  warn(mount?.warnings ?? []);

  progress('Meshing');
  const meshed = await lensParts(plan, mount);
  progress('Checking the meshes');
  const checked = [
    ...meshed.map((part) => checkLens(part, design)),
    ...(mount?.parts ?? []).map((part) => checkPart(part, (design.mount === 'none' ? design : design.mount).process)),
  ];
  progress('Checking the layers');
  const ready = await makeReady(checked, meshed.length, plan);
  const [lenses, others] = [ready.slice(0, meshed.length), ready.slice(meshed.length)];
  const onBed = ready.map((part) =>
    part.supported ? { ...part, check: { ...part.check, bounds: meshBounds(part.supported.mesh) } } : part,
  );
  warn([...layerWarnings(ready, plan), ...bedWarnings(onBed)]);

  const tabs = mount?.onePiecePose ? await mounts?.designTabs(design, body) : mount?.fittings.flat();
  const toMedium = mediumMaker(body.cells, plan.tabMaterial, body.joint.skin, tabs);
  return {
    design,
    profile,
    calibration,
    plan,
    mount,
    lenses,
    others,
    medium: toMedium(body.cells),
    perturbed: (change) => toMedium(plan.perturb(change)),
    warnings,
  };
}
