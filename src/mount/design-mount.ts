import { badInput, unprintable } from '../core/errors.ts';
import type { FeedPlace } from '../core/feed-place.ts';
import type { Vec2 } from '../core/geometry.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { invertPose, movePoint, translation } from '../core/pose.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { boardOf, isMetalFeed, type MetalFeed } from '../design/feed.ts';
import { flangeOf, type Mount } from '../design/mount.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { boardBase, boardShape } from './board/board-base.ts';
import type { Base, Constraints, LoosePart } from './constraints.ts';
import { lensEnvelope } from './envelope.ts';
import { feedShape, hardwareShape, throatZ, turnFlange } from './feed-body.ts';
import { hardwareOf } from './hardware.ts';
import { hornClamp } from './horn-clamp.ts';
import { legShapes } from './legs.ts';
import type { MountPlan } from './plan.ts';
import { flangePlate } from './plate/flange-plate.ts';
import { halvesReport, mountReport } from './report.ts';
import { setFeedBack } from './set-back.ts';
import { mountOnFeeds } from './several/mount.ts';
import { requireRoom } from './several/spacing.ts';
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

/** What a mount holds: a metal feed, or the antenna of a board. */
function heldFeed({ feed, frequency }: Design): MetalFeed | undefined {
  if (isMetalFeed(feed)) return feed;
  const diameter = wavelength(frequency) / 2;
  return (
    boardOf(feed) && {
      type: 'circular-waveguide',
      diameter,
      wall: 0,
      phaseCentre: 0,
      guideLength: 0,
      polarization: 'y',
    }
  );
}

/** The lens's tabs, and the mount that holds them with the lens's focus on the feed's phase centre. `places` go with `design.beams`. */
export async function designMount(design: Design, body: LensBody, places?: readonly FeedPlace[]): Promise<MountPlan> {
  const [{ mount }, feed] = [design, heldFeed(design)];
  if (mount !== 'none' && feed) {
    const [given, flange] = [gatherConstraints(design, mount, feed, body), flangeOf(mount)];
    if (!places || !flange) return mountOnFeed(given);
    const stand = await mountOnFeeds(given, turnFlange(flange, feed), places);
    return { ...stand, fittings: await solidifyAll(tabsOf(body, given.sizes, standStations(given))) };
  }
  if (places && feed) requireRoom(design, feed, places);
  if (!body.split) return { fittings: [[]], parts: [], warnings: [] };
  requireJoint(body);
  const lens = lensEnvelope(body);
  const sizes = chooseSizes(design, body, lens.width, 0);
  const fittings = await solidifyAll(tabsOf(body, sizes, boltStations(design, body, lens, sizes)));
  return { fittings, parts: [], report: halvesReport(sizes), warnings: [] };
}

/** The tabs that a lens has for its mount, without drawing the mount: loose and unkeyed, even where the two are one piece. */
export async function designTabs(design: Design, body: LensBody): Promise<Mesh[]> {
  const feed = heldFeed(design);
  if (design.mount === 'none' || !feed) return [];
  const mount = { ...design.mount, onePiece: false };
  const given = gatherConstraints({ ...design, mount }, mount, feed, body);
  const stations = design.beams ? standStations(given) : stationsOn(given, baseOf(given));
  return (await solidifyAll(tabsOf(body, { ...given.sizes, stud: 0 }, stations))).flat();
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

const stationsOn = (given: Constraints, base: Base): Station[] => base.stations ?? legStations(given, base);

function baseOf(given: Constraints): Base {
  const [board, flange] = [boardOf(given.design.feed), flangeOf(given.mount)];
  if (board) return boardBase(given, board);
  return flange ? flangePlate(given, turnFlange(flange, given.feed)) : hornClamp(given);
}

async function mountOnFeed(given: Constraints): Promise<MountPlan> {
  const { mount, feed, body, sizes } = given;
  const base = baseOf(given);
  const stations = stationsOn(given, base);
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
  const [board, hardware] = [boardOf(given.design.feed), hardwareOf(feed, base)];
  const [screws, own] = [true, false].map((wanted) => hardware.filter(({ kind }) => (kind === 'screw') === wanted));
  return {
    fittings: await solidifyAll(fused ? [[fused]] : tabs),
    parts,
    ...(fused && { onePiecePose: translation([0, 0, base.bed]) }),
    ...(!board && { metal: { feed, hardware } }),
    feed: await solidify(board ? boardShape(given, board) : feedShape(feed, base.guideLength, own)),
    ...(screws.length > 0 && { screws: await solidify(join(...screws.map(hardwareShape))) }),
    report,
    warnings: mountWarnings(given, base, report),
  };
}
