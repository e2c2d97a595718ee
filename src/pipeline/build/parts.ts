import type { Body } from '../../beam/body.ts';
import { placeFeeds } from '../../beam/several/place-feeds.ts';
import type { CalibrationFit } from '../../cells/calibrate.ts';
import type { Warning } from '../../core/errors.ts';
import type { FeedPlace } from '../../core/feed-place.ts';
import type { Medium } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { moveMesh } from '../../core/pose.ts';
import type { Progress, Watchers } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import { mouthOf } from '../../design/feed.ts';
import { stockOf } from '../../design/mount.ts';
import { guideWarnings, materialWarnings } from '../../design/suitability.ts';
import type { Perturbation } from '../../mapping/as-built.ts';
import { solidityWarnings } from '../../mapping/solidity.ts';
import type { ZoneSolid } from '../../mapping/zone.ts';
import type { MountPlan } from '../../mount/plan.ts';
import type { Profile } from '../../profile/profile.ts';
import { bedNotes, fitToBeds } from './bed-fit.ts';
import { lensBodies } from './cells-body.ts';
import { type Contents, cellsTo } from './pieces.ts';
import type { TunedLens } from './plan-lens.ts';
import { plannedBeam } from './radar.ts';
import { islandRefusal, layerWarnings, type ReadyPart } from './ready.ts';
import { checkLens, checkPart, lensParts, type PrintedPart } from './solids.ts';
import { spacedLens } from './spacing.ts';

/** A lens fitted to its printer, and its mount. The lens has not been meshed. */
export interface PlannedParts {
  /** With its pitch, beamwidth, calibration and mount settled. */
  design: Design;
  plan: TunedLens;
  profile: Profile;
  calibration?: CalibrationFit;
  mount?: MountPlan;
  /** One for each of the design's `beams`. */
  places?: FeedPlace[];
  /** The as-built lens in the design frame, its tabs included. */
  medium: Medium;
  /** The same for a solver, as planned or if the print came out differently. */
  dielectric(change?: Perturbation): Body;
  warnings: Warning[];
}

/** Everything that will be printed, before any of it is written. */
export interface PartSet extends PlannedParts {
  /** `lens`, with its fittings fused on, and `lens-2` for a split sphere; or the pieces that they are cut into. */
  lenses: ReadyPart[];
  /** The mount or its pieces, its small parts, and any dowels. */
  others: ReadyPart[];
  /** Every part before any was cut, the lens first. */
  wholes: PrintedPart[];
}

/** Meshes, checks, cuts and supports every part. A lens that keeps an island is meshed again with more trimming, if it can be. */
async function readyParts(
  plan: TunedLens,
  mount: MountPlan | undefined,
  host: Host,
  progress: Progress,
  caution = 0,
): Promise<Pick<PartSet, 'lenses' | 'others' | 'wholes' | 'warnings'>> {
  const { design } = plan;
  progress('Meshing');
  const { parts: meshed, warnings } = await lensParts(plan, mount, caution);
  progress('Checking the meshes');
  const wholes = [
    ...(await Promise.all(meshed.map((part) => checkLens(part, design, host.aside)))),
    ...(mount?.parts ?? []).map((part) => checkPart(part, stockOf(design).process)),
  ];
  progress('Checking the layers');
  let solids: Promise<ZoneSolid[][]> | undefined;
  const contentsOf = async (part: PrintedPart): Promise<Contents> => {
    const [at, fittings] = [wholes.indexOf(part), mount?.fittings ?? []];
    if (part.role !== 'lens') return { zones: [], tabs: [] };
    solids ??= plan.infill?.solids(meshed, fittings);
    const tabs = (fittings[at] ?? []).map((tab) => moveMesh(cellsTo(part, plan), tab));
    return { zones: (await solids)?.[at] ?? [], tabs };
  };
  const ready = (await fitToBeds(wholes, { plan, contentsOf, aside: host.aside })).flat();
  const refusal = design.supports === 'none' ? undefined : islandRefusal(ready);
  const [lenses, others] = [true, false].map((wanted) => ready.filter(({ role }) => (role === 'lens') === wanted));
  if (!refusal) return { lenses, others, wholes, warnings };
  if (caution >= (plan.mostCaution ?? 0)) throw refusal;
  return readyParts(plan, mount, host, progress, caution + 1);
}

/** design → profile → cells → mount. */
export async function planParts(
  given: Design,
  host: Host,
  { onProgress: progress = () => {}, onWarning }: Watchers = {},
): Promise<PlannedParts> {
  const told = (found: Warning[]): Warning[] => {
    for (const warning of found) onWarning?.(warning);
    return found;
  };
  progress('Reading the lens');
  const { ideal, plan: fitted } = await spacedLens(given, host, progress);
  const held = given.mount !== 'none' || fitted.body.split || given.beams;
  const mounts = held ? await import('../../mount/design-mount.ts') : undefined;
  const plan = { ...fitted, design: mounts?.settleMount(fitted.design, fitted.body) ?? fitted.design };
  const { profile, calibration } = ideal;
  const { design, body } = plan;
  const warnings = told([
    ...ideal.warnings,
    ...materialWarnings(design),
    ...guideWarnings(design),
    ...solidityWarnings(design, profile),
    ...plan.warnings,
  ]);
  const places =
    design.beams &&
    placeFeeds(design.beams, profile, (await plannedBeam(plan, profile, host)).antenna, mouthOf(design));

  if (mounts) progress('Drawing the mount');
  const mount = await mounts?.designMount(design, body, places);
  warnings.push(...told(mount?.warnings ?? []));
  const { medium, body: dielectric } = lensBodies(plan, mount?.tabs);
  return { design, profile, calibration, plan, mount, places, medium: medium(), dielectric, warnings };
}

/** The same, and then → meshes → pieces → supports. */
export const makeParts = async (given: Design, host: Host, watchers: Watchers = {}): Promise<PartSet> =>
  meshParts(await planParts(given, host, watchers), host, watchers);

export async function meshParts(planned: PlannedParts, host: Host, watchers: Watchers = {}): Promise<PartSet> {
  const { warnings, ...made } = await readyParts(planned.plan, planned.mount, host, watchers.onProgress ?? (() => {}));
  const ready = [...made.lenses, ...made.others];
  const found = [...warnings, ...layerWarnings(ready, planned.plan), ...bedNotes(ready)];
  for (const warning of found) watchers.onWarning?.(warning);
  return { ...planned, ...made, warnings: [...planned.warnings, ...found] };
}
