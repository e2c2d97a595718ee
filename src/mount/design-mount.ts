import { badInput, unprintable, type Warning } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { invertPose, movePoint, type Pose, translation } from '../core/pose.ts';
import type { Design } from '../design/design.ts';
import { isMetalFeed, type MetalFeed } from '../design/feed.ts';
import { flangeOf, type Mount } from '../design/mount.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import type { Base, Constraints, LoosePart } from './constraints.ts';
import { lensEnvelope } from './envelope.ts';
import { feedShape, hardwareShape, throatZ, turnFlange } from './feed-body.ts';
import { hardwareOf } from './hardware.ts';
import { hornClamp } from './horn-clamp.ts';
import { legShapes } from './legs.ts';
import { flangePlate } from './plate/flange-plate.ts';
import { halvesReport, type MountReport, mountReport } from './report.ts';
import { setFeedBack } from './set-back.ts';
import { cut, join, place, posed, type Shape } from './shape.ts';
import { chooseSizes, type Sizes } from './sizes.ts';
import { solidify } from './solidify.ts';
import {
  boltStations,
  cylinderHeights,
  eyeRadius,
  legStations,
  type Station,
  tabFaces,
  tabLevels,
} from './stations.ts';
import { tabShape } from './tabs.ts';
import { tripodFoot } from './tripod-foot.ts';
import { mountWarnings } from './warnings.ts';

export interface MountPlan {
  /**
   * For each piece of the lens, the solids to fuse to it, in the print frame of its cells. Piece 0 is the whole lens,
   * or the half of a split sphere that lies under the joint.
   */
  fittings: Mesh[][];
  /** The mount, then any clamp or shims, at their finished size. With `onePiece` the mount is a fitting instead. */
  parts: Part[];
  /** Takes the print frame of a one-piece lens and mount, which stands on the flange, to the design frame. */
  onePiecePose?: Pose;
  /** In the design frame: the feed where the mount holds it, and the metal around it. */
  metal?: { feed: MetalFeed; hardware: Hardware[] };
  /** That metal, drawn: the feed with its flange, and the flange's screws. */
  feed?: Mesh;
  screws?: Mesh;
  report?: MountReport;
  warnings: Warning[];
}

/** The lens's tabs, and the mount that holds them with the lens's focus on the feed's phase centre. */
export async function designMount(design: Design, body: LensBody): Promise<MountPlan> {
  const { mount, feed } = design;
  if (mount !== 'none' && isMetalFeed(feed)) return mountOnFeed(gatherConstraints(design, mount, feed, body));
  if (!body.split) return { fittings: [[]], parts: [], warnings: [] };
  requireJoint(body);
  const lens = lensEnvelope(body);
  const sizes = chooseSizes(design, body, lens.width, 0);
  const fittings = await solidifyAll(tabsOf(body, sizes, boltStations(design, body, lens, sizes)));
  return { fittings, parts: [], report: halvesReport(sizes), warnings: [] };
}

/** The tabs that a lens has for its mount, without drawing the mount: loose and unkeyed, even where the two are one piece. */
export async function designTabs(design: Design, body: LensBody): Promise<Mesh[]> {
  if (design.mount === 'none' || !isMetalFeed(design.feed)) return [];
  const mount = { ...design.mount, onePiece: false };
  const given = gatherConstraints({ ...design, mount }, mount, design.feed, body);
  return (await solidifyAll(tabsOf(body, { ...given.sizes, stud: 0 }, legStations(given, baseOf(given))))).flat();
}

function requireJoint({ joint }: LensBody): void {
  if (joint.outline.length > 0) return;
  throw unprintable('The lens is under two cells wide where its tabs join it. Use a smaller pitch, or mount: none.');
}

function gatherConstraints(design: Design, mount: Mount, feed: MetalFeed, body: LensBody): Constraints {
  requireJoint(body);
  if (mount.onePiece && body.split)
    throw badInput('mount.onePiece asks for one solid, and lens.split for two halves. Remove one.');
  const lens = lensEnvelope(body);
  const { pose } = body.cells;
  const level = body.form === 'cylinder';
  const joint = level ? lens.bounds.max[2] : movePoint(pose, [0, 0, body.joint.z])[2];
  const foot = throatZ(feed) - (mount.flange === 'clamp' ? 0 : (feed.guideLength ?? 0));
  const sizes = chooseSizes(design, body, lens.width, joint - foot);
  const underEye = Math.max(eyeRadius(sizes), sizes.tab.root, sizes.screw.head.diameter / 2);
  const seatZ = level ? cylinderHeights(lens, sizes)[0] - underEye : tabFaces(body, sizes)[0];
  return setFeedBack({ design, mount, feed, setBack: 0, body, lens, sizes, seatZ, down: level ? -pose.signs[1] : -1 });
}

const tabsOf = (body: LensBody, sizes: Sizes, stations: Station[]): Shape[][] =>
  tabLevels(body, sizes).map((level) => stations.map((station) => tabShape(body, sizes, station, level)));

const solidifyAll = (pieces: Shape[][]): Promise<Mesh[][]> =>
  Promise.all(pieces.map((shapes) => Promise.all(shapes.map(solidify))));

async function onBed({ name, shape, bed, aside = [0, 0] as Vec2 }: LoosePart): Promise<Part> {
  return { name, mesh: await solidify(place(shape, 0, [0, 0, -bed])), pose: translation([...aside, bed]) };
}

function baseOf(given: Constraints): Base {
  const flange = flangeOf(given.mount);
  return flange ? flangePlate(given, turnFlange(flange, given.feed)) : hornClamp(given);
}

async function mountOnFeed(given: Constraints): Promise<MountPlan> {
  const { mount, feed, body, sizes } = given;
  const base = baseOf(given);
  const stations = legStations(given, base);
  const foot = mount.tripod ? [tripodFoot(given, base, stations)] : [];
  const frame = cut(join(...base.solids, ...legShapes(given, base, stations), ...foot), ...base.cuts);
  const tabs = tabsOf(body, sizes, stations);
  const fused = mount.onePiece && join(posed(frame, invertPose(body.cells.pose)), ...tabs[0]);
  const loose = fused ? base.parts : [{ name: 'mount', shape: frame, bed: base.bed }, ...base.parts];
  const parts = await Promise.all(loose.map(onBed));
  const report = mountReport(
    given,
    base,
    parts.map(({ mesh }) => mesh),
  );
  const hardware = hardwareOf(feed, base);
  const [screws, own] = [true, false].map((wanted) => hardware.filter(({ kind }) => (kind === 'screw') === wanted));
  return {
    fittings: await solidifyAll(fused ? [[fused]] : tabs),
    parts,
    ...(fused && { onePiecePose: translation([0, 0, base.bed]) }),
    metal: { feed, hardware },
    feed: await solidify(feedShape(feed, base.guideLength, own)),
    ...(screws.length > 0 && { screws: await solidify(join(...screws.map(hardwareShape))) }),
    report,
    warnings: mountWarnings(given, base, report),
  };
}
