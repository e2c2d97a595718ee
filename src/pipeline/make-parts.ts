import type { CalibrationFit } from '../cells/calibrate.ts';
import type { Warning } from '../core/errors.ts';
import type { Medium } from '../core/grid.ts';
import type { Progress } from '../core/progress.ts';
import type { Design } from '../design/design.ts';
import { guideWarnings, materialWarnings } from '../design/suitability.ts';
import { mediumMaker, type Perturbation } from '../mapping/as-built.ts';
import type { ZoneMesh } from '../mapping/infill/mesh-zones.ts';
import type { MountPlan } from '../mount/design-mount.ts';
import type { Profile } from '../profile/profile.ts';
import { bedWarnings } from './bed-fit.ts';
import { checkLens, checkPart, lensParts, type PrintedPart } from './lens-solids.ts';
import { type PlannedLens, planLens, tabsOf } from './plan-lens.ts';
import { prepare } from './prepare.ts';

/** Everything that will be printed, before any of it is written. */
export interface Made extends Pick<PlannedLens, 'design' | 'plan' | 'tuning'> {
  profile: Profile;
  calibration?: CalibrationFit;
  mount?: MountPlan;
  /** `lens`, with its fittings fused on; and `lens-2` for a split sphere. */
  lenses: PrintedPart[];
  /** The mount and its small parts. */
  others: PrintedPart[];
  /** An infill lens's zones. */
  zones?: ZoneMesh[];
  /** The as-built lens in the design frame, its fittings included. */
  medium: Medium;
  /** The same, if the print came out differently. */
  perturbed(change: Perturbation): Medium;
  warnings: Warning[];
}

export interface Watchers {
  onProgress?: Progress;
  /** Told of each warning as soon as it is known. */
  onWarning?: (warning: Warning) => void;
}

/** design → profile → cells → mount → meshes. */
export async function makeParts(
  given: Design,
  { onProgress: progress = () => {}, onWarning }: Watchers = {},
): Promise<Made> {
  const warnings: Warning[] = [];
  const warn = (found: readonly Warning[]): void => {
    warnings.push(...found);
    for (const warning of found) onWarning?.(warning);
  };

  progress('Reading the lens');
  const { profile, calibration, ...prepared } = await prepare(given);
  const { design, plan, tuning, perturb, sizeWarnings } = await planLens(prepared.design, profile, progress);
  warn([
    ...prepared.warnings,
    ...materialWarnings(design),
    ...guideWarnings(design),
    ...plan.warnings,
    ...sizeWarnings,
  ]);
  const { body } = plan;

  let mount: MountPlan | undefined;
  if (design.mount !== 'none' || body.split) {
    progress('Drawing the mount');
    mount = await (await import('../mount/design-mount.ts')).designMount(design, body);
    warn(mount.warnings);
  }

  progress('Meshing');
  const infill = 'zones' in plan ? (await import('../mapping/infill/mesh-zones.ts')).meshZones(plan) : undefined;
  const meshed = await lensParts(design, body, mount, infill?.pieces);
  progress('Checking the meshes');
  const lenses = meshed.map((part) => checkLens(part, design));
  const others = (mount?.parts ?? []).map((part) =>
    checkPart(part, (design.mount === 'none' ? design : design.mount).process),
  );
  warn(bedWarnings([...lenses, ...others]));

  // An infill lens's tabs are printed in the filament of the sheet that they join.
  const sheet = 'zones' in plan ? plan.layout.shapes.find(({ bonds }) => bonds) : undefined;
  const toMedium = mediumMaker(
    body.cells,
    sheet?.density.material ?? design.material,
    body.joint.skin,
    mount?.onePiecePose ? await tabsOf(design, body) : mount?.fittings.flat(),
  );
  return {
    design,
    profile,
    calibration,
    plan,
    tuning,
    mount,
    lenses,
    others,
    zones: infill?.zones,
    medium: toMedium(body.cells),
    perturbed: (change) => toMedium(perturb(change)),
    warnings,
  };
}
