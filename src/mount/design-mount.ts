import { attempt, beyondPrinter, conflict } from '../core/errors.ts';
import { directionOf, type FeedPlace, facing } from '../core/feed-place.ts';
import { type Box, boxCentre, type Vec2, vec3 } from '../core/geometry.ts';
import type { Mesh } from '../core/mesh.ts';
import { solveRising } from '../core/numeric.ts';
import type { Part } from '../core/part.ts';
import { invertPose, movePoint, translation } from '../core/pose.ts';
import type { Design } from '../design/design.ts';
import { bodyOf, type FeedBody, isHorn, throatZ } from '../design/feed-body.ts';
import { flangeOf, type Mount } from '../design/mount.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { isSlab } from '../profile/profile.ts';
import { onBoard } from './board/board-base.ts';
import { hasGripForCap, inCap, isNearMouth } from './cap.ts';
import type { Base, Constraints, Holder, LoosePart } from './constraints.ts';
import { type Envelope, lensEnvelope } from './envelope.ts';
import { turnFlange } from './feed-shapes.ts';
import { metalOf } from './hardware.ts';
import { inClamp } from './horn-clamp.ts';
import { legShapes } from './legs.ts';
import type { MountPlan } from './plan.ts';
import { onFlange } from './plate/flange-plate.ts';
import { halvesReport, mountReport } from './report.ts';
import { clashDepth, setFeedBack } from './set-back.ts';
import { mountOnFeeds } from './several/mount.ts';
import { requireRoom, tightest } from './several/spacing.ts';
import { standStations } from './several/stand.ts';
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

/** The design with the mount that this lens gets: a cap, if that was left open and the lens is near the feed's mouth. */
export function settleMount(design: Design, body: LensBody): Design {
  const [{ mount }, feed] = [design, bodyOf(design)];
  if (mount === 'none' || !mount.preferCap || !feed) return design;
  return { ...design, mount: mountFor(design, mount, feed, body, lensEnvelope(body)) };
}

function mountFor(design: Design, asked: Mount, feed: FeedBody, body: LensBody, lens: Envelope): Mount {
  const { preferCap, ...usual } = asked;
  if (!preferCap || design.beams || !isNearMouth({ feed, lens })) return usual;
  const capped = { ...usual, flange: 'cap' };
  // A cap's legs may be too short for the clips that were asked for.
  const given = attempt(() => gatherConstraints(design, capped, feed, body, lens));
  return given && hasGripForCap(given) ? capped : usual;
}

/** The lens's tabs, and the mount that holds them with the lens's focus on the feed's phase centre. `places` go with `design.beams`. */
export async function designMount(asked: Design, body: LensBody, places?: readonly FeedPlace[]): Promise<MountPlan> {
  const design = settleMount(asked, body);
  const [{ mount }, feed] = [design, bodyOf(design)];
  if (mount !== 'none' && feed) {
    const [given, flange] = [setFeedBack(gatherConstraints(design, mount, feed, body)), flangeOf(mount)];
    if (!places || !flange) return mountOnFeed(given);
    const stand = await mountOnFeeds(given, turnFlange(flange, feed), places);
    const fittings = await solidifyAll(tabsOf(body, given.sizes, standStations(given)));
    return { ...stand, fittings, tabs: fittings.flat() };
  }
  if (places && feed) requireRoom(design, feed, places);
  if (!body.split) return { fittings: [[]], tabs: [], parts: [], warnings: [] };
  requireJoint(body);
  const lens = lensEnvelope(body);
  const sizes = chooseSizes(design, body, lens.width, 0);
  const fittings = await solidifyAll(tabsOf(body, sizes, boltStations(design, body, lens, sizes)));
  return { fittings, tabs: fittings.flat(), parts: [], report: halvesReport(sizes), warnings: [] };
}

/** The tabs that a lens has for its mount, without drawing the mount: loose and unkeyed, even where the two are one piece. */
export async function designTabs(asked: Design, body: LensBody): Promise<Mesh[]> {
  const design = settleMount(asked, body);
  const feed = bodyOf(design);
  if (design.mount === 'none' || !feed) return [];
  const mount = { ...design.mount, onePiece: false };
  const given = setFeedBack(gatherConstraints({ ...design, mount }, mount, feed, body));
  const base = !design.beams && holderOf(given).draw(given);
  const stations = base ? (base.stations ?? legStations(given, base)) : standStations(given);
  return (await solidifyAll(tabsOf(body, { ...given.sizes, stud: 0 }, stations))).flat();
}

/**
 * How much further from the feed a lens must stand for its mount to fit, with no length assumed for an open guide. It is
 * 0 also where no distance would do, so that drawing the mount says why.
 */
export function mountClearance(design: Design, body: LensBody): number {
  const [{ mount, beams }, feed] = [design, bodyOf(design)];
  if (mount === 'none' || !feed) return 0;
  const [lens, flange] = [lensEnvelope(body), flangeOf(mount)];
  const middle = boxCentre(lens.bounds)[2];
  const fits = (further: number): boolean => {
    const back = { ...feed, z: feed.z - further };
    const held = mountFor(design, { ...mount, retainer: 'auto' }, back, body, lens);
    const moved = gatherConstraints(design, held, back, body, lens);
    if (clashDepth(moved) > 0 || !holderOf(moved).fits(moved)) return false;
    if (!beams || !flange || !isSlab(body.form)) return true;
    // The feeds of a flat lens lie at least this far off the axis, and face along it.
    const places = beams.map((beam): FeedPlace => {
      const way = directionOf(beam);
      return { beam, at: vec3((axis) => (0.8 * (middle + further) * way[axis]) / way[2]), axes: facing([0, 0, 1]) };
    });
    const plate = { flange: turnFlange(flange, feed), guideLength: 0, headTop: 0, headDiameter: 0 };
    return (tightest(feed, places, plate)?.short ?? 0) <= 1;
  };
  const most = 50 + 4 * lens.width;
  if (fits(0)) return 0;
  // A cap may fit a little way out, where the flange that takes over beyond it does not.
  const enough = (mount.preferCap ? [most / 64, most / 16, most / 4, most] : [most]).find(fits);
  if (enough === undefined) return 0;
  return Math.ceil(20 * solveRising((further) => Number(fits(further)), 0.5, 0, enough, 14) + 1) / 20;
}

function requireJoint({ joint }: LensBody): void {
  if (joint.outline.length > 0) return;
  throw beyondPrinter(
    'cell.pitch',
    'The lens is under two cells wide where its tabs join it. Use a smaller pitch, or mount: none.',
  );
}

function gatherConstraints(
  design: Design,
  mount: Mount,
  feed: FeedBody,
  body: LensBody,
  lens = lensEnvelope(body),
): Constraints {
  requireJoint(body);
  if (mount.onePiece && body.split)
    throw conflict('mount.onePiece', 'mount.onePiece asks for one solid, and lens.split for two halves. Remove one.');
  const { pose } = body.cells;
  const level = body.form === 'cylinder';
  const joint = level ? lens.bounds.max[2] : movePoint(pose, [0, 0, body.joint.z])[2];
  const neck = mount.flange === 'clamp' ? 0 : (feed.guideLength ?? 0);
  const foot = mount.flange === 'cap' ? feed.z : throatZ(feed) - neck;
  const sizes = chooseSizes({ ...design, mount }, body, lens.width, joint - foot);
  const underEye = Math.max(eyeRadius(sizes), sizes.tab.root, sizes.screw.head.diameter / 2);
  const seatZ = level ? cylinderHeights(lens, sizes)[0] - underEye : tabFaces(body, sizes)[0];
  return { design, mount, feed, setBack: 0, body, lens, sizes, seatZ, down: level ? -pose.signs[1] : -1 };
}

const tabsOf = (body: LensBody, sizes: Sizes, stations: Station[]): Shape[][] =>
  tabLevels(body, sizes).map((level) => stations.map((station) => tabShape(body, sizes, station, level)));

const solidifyAll = (pieces: Shape[][]): Promise<Mesh[][]> =>
  Promise.all(pieces.map((shapes) => Promise.all(shapes.map(solidify))));

async function onBed({ name, role, shape, bed, aside = [0, 0] as Vec2 }: LoosePart): Promise<Part> {
  return { name, role, mesh: await solidify(place(shape, 0, [0, 0, -bed])), pose: translation([...aside, bed]) };
}

/** What grips the feed, in the mount's print frame. A board's frame has no such middle. */
function gripOf({ feed }: Constraints, { reach, bed, ribTop, flange }: Base): Box | undefined {
  if (!Number.isFinite(reach)) return undefined;
  return { min: [-reach, -reach, 0], max: [reach, reach, (flange ? ribTop : Math.min(feed.z, ribTop + reach)) - bed] };
}

/** The plate on an open-ended guide's flange, with its rim and the roots of its ribs. A horn's is too far behind its mouth to matter. */
function hubOf({ feed, sizes }: Constraints, { reach, bed, ribTop, flange }: Base): Box | undefined {
  const radius = reach + 1.5 * sizes.leg.depth;
  return flange && !isHorn(feed) ? { min: [-radius, -radius, bed], max: [radius, radius, ribTop] } : undefined;
}

function holderOf({ feed, mount }: Constraints): Holder {
  const flange = flangeOf(mount);
  if (feed.board) return onBoard(feed.board);
  if (flange) return onFlange(turnFlange(flange, feed));
  return mount.flange === 'cap' ? inCap : inClamp;
}

async function mountOnFeed(given: Constraints): Promise<MountPlan> {
  const { mount, body, sizes, setBack } = given;
  const base = holderOf(given).draw(given);
  const stations = base.stations ?? legStations(given, base);
  const foot = mount.tripod ? [tripodFoot(given, base, stations)] : [];
  const shape = cut(join(...base.solids, ...legShapes(given, base, stations), ...foot), ...base.cuts);
  const frame: LoosePart = { name: 'mount', role: 'mount', shape, bed: base.bed };
  const shapes = tabsOf(body, sizes, stations);
  const tabs = await solidifyAll(shapes);
  const [own, ...small] = await Promise.all([frame, ...base.parts].map(onBed));
  const parts = mount.onePiece ? small : [{ ...own, keepWhole: gripOf(given, base) }, ...small];
  const report = mountReport(given, base, parts);
  const { hardware, shapes: metal } = metalOf(given, base);
  const [drawn, screws] = await Promise.all(metal.map(solidify));
  return {
    fittings: mount.onePiece ? [[await solidify(join(posed(shape, invertPose(body.cells.pose)), ...shapes[0]))]] : tabs,
    tabs: tabs.flat(),
    parts,
    ...(mount.onePiece && { fused: own }),
    metal: { setBack, hardware },
    hub: hubOf(given, base),
    feed: drawn,
    screws,
    report,
    warnings: mountWarnings(given, base, report),
  };
}
