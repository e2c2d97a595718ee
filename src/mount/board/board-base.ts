// The base of a mount on a circuit board. With holes it lies on the board's face, and without them it lies under the board.

import { conflict, noRoom, noteOf, type Warning } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { sigFigs } from '../../core/units.ts';
import type { Area, Board } from '../../design/board.ts';
import { isFired } from '../../design/mount.ts';
import { type Base, type Constraints, ceiling, type Holder } from '../constraints.ts';
import { lowestOver } from '../envelope.ts';
import { bolts, metricScrew } from '../screws.ts';
import { block, cut, cylinder, join, OVERCUT, type Shape } from '../shape.ts';
import { AIR_GAP, wholeLayers } from '../sizes.ts';
import { legStations, type Station } from '../stations.ts';
import { type Clip, clipFoot, clipReach, clipShape, fingerLength, placeClips } from './edge-clips.ts';
import { armFrom, around, grown, isClear, nearestTo, squareAt } from './layout.ts';

const slab = ({ min, max }: Area, low: number, high: number): Shape => block([...min, low], [...max, high]);

/** So far out that every arm is tried at its longest. */
const FAR = squareAt([0, 0], 5000);

/** A leg's foot holds it however it is turned. */
const footOf = ({ sizes }: Constraints, [x, y]: Station): Area => squareAt([x, y], 0.72 * sizes.leg.width);

/** The usual legs, each moved outwards until its foot fits. */
function clearStations(given: Constraints, fits: (foot: Area) => boolean): Station[] {
  return legStations(given, { reach: 0 }).map(([x, y, z]) => {
    const out = (by: number): Station => [x * (1 + by / Math.hypot(x, y)), y * (1 + by / Math.hypot(x, y)), z];
    return out(0.5 * (range(0, 4000).find((step) => fits(footOf(given, out(0.5 * step)))) ?? 0));
  });
}

/** Whether plastic up to a height over an area is under the cone from the antenna to the lens. */
const isUnderCone = (given: Constraints, area: Area, top: number): boolean =>
  top + AIR_GAP <= ceiling(given, nearestTo(area)) && nearestTo(area) > ANTENNA_ROOM;

/** In mm from the antenna: its package, which nothing may cover. */
const ANTENNA_ROOM = 3;

/** The frame, as its outside and its shape. It passes round everything in `held`, and round the beam. */
function frameRound(given: Constraints, held: Area[], bed: number, top: number): { outside: Area; shape: Shape } {
  const beam = range(1, 4000).find((radius) => top + AIR_GAP <= ceiling(given, radius)) ?? 0;
  const inside = around([...held, squareAt([0, 0], beam)]);
  const outside = grown(inside, Math.max(3, given.sizes.leg.width));
  // Arms end within the frame, so that their faces do not lie in its own.
  return {
    outside: grown(outside, -1),
    shape: cut(slab(outside, bed, top), slab(inside, bed - OVERCUT, top + OVERCUT)),
  };
}

const plateThickness = ({ sizes, mount }: Constraints): number =>
  wholeLayers(Math.max(2, 0.75 * sizes.rib), mount.process);

type OwnBase = Pick<Base, 'bed' | 'floor' | 'solids' | 'cuts' | 'screws' | 'heads' | 'stations' | 'steps' | 'warnings'>;

export const boardScrew = (holeDiameter: number): ReturnType<typeof metricScrew> => metricScrew(holeDiameter - 0.1);

/** The holes that can take a screw, and the room that each needs. */
function screwsOn(given: Constraints, board: Board, face: number) {
  const { sizes, mount, lens } = given;
  const screw = boardScrew(board.holeDiameter);
  const floor = face + plateThickness(given);
  const top = floor + screw.head.height;
  const bore = Math.max(screw.diameter + 2 * sizes.fit, mount.process.minGap);
  const padOf = (at: Vec2): Area => squareAt(at, Math.max(screw.head.diameter / 2, bore / 2 + sizes.wall));
  const keepOut = board.keepOut.map((area) => grown(area, sizes.fit));
  const lies = (area: Area): boolean => isClear(area, keepOut) && isUnderCone(given, area, floor);
  const used = board.holes.filter(
    (at, index) =>
      armFrom(padOf(at), FAR, lies) &&
      isUnderCone(given, padOf(at), top) &&
      top + AIR_GAP <= Math.min(given.seatZ, lowestOver(lens, at, screw.head.diameter / 2)) &&
      isClear(padOf(at), board.holes.slice(0, index).map(padOf)),
  );
  return { screw, floor, top, bore, padOf, keepOut, lies, used };
}

function onHoles(given: Constraints, board: Board, face: number): OwnBase {
  const { screw, floor, top, bore, padOf, keepOut, lies, used } = screwsOn(given, board, face);
  const left = board.holes.length - used.length;
  const why = 'they lie in the beam, in feed.keepOut, behind it or against another hole';
  if (used.length < 2)
    throw noRoom(
      'feed.holes',
      `Only ${used.length} of feed.holes can take a screw, and the mount needs two${left > 0 ? `: of the rest, ${why}` : ''}. Raise lens.focalLength, or remove feed.holes, and the mount grips the board's edges.`,
    );
  const heads = used.map((at) => grown(padOf(at), AIR_GAP));
  const stations = clearStations(given, (foot) => isClear(foot, heads) && armFrom(foot, FAR, lies) !== undefined);
  const feet = stations.map((station) => footOf(given, station));
  const frame = frameRound(given, [grown(board.outline, AIR_GAP), ...keepOut, ...feet, ...heads], face, floor);
  const arms = [...used.map(padOf), ...feet].flatMap((area) => armFrom(area, frame.outside, lies) ?? []);
  const unused: Warning = {
    ...noteOf('board-holes-unused', 'feed.holes'),
    message: `${left} of the board's ${board.holes.length} holes take no screw: ${why}.`,
    remedy: "Check in the report's 3D view that the others hold the mount well.",
  };
  return {
    bed: face,
    floor,
    solids: [frame.shape, ...arms.map((arm) => slab(arm, face, floor))],
    cuts: used.map((at) => cylinder(bore, at, face - OVERCUT, floor + OVERCUT)),
    screws: [bolts(screw, used.length, floor - face + board.thickness, 'mount to board')],
    heads: { at: used, diameter: screw.head.diameter, top },
    stations,
    steps: ["Lay the mount on the board's face. Check that it presses on no component, and screw it down."],
    warnings: left > 0 ? [unused] : [],
  };
}

function clipsOn(given: Constraints, board: Board, face: number): Clip[][] {
  const { sizes, seatZ } = given;
  const [keepOut, top] = [board.keepOut.map((area) => grown(area, sizes.fit)), face + clipReach(sizes)];
  return placeClips(board, sizes, (area) => isClear(area, keepOut) && isUnderCone(given, area, top) && top < seatZ);
}

function onEdges(given: Constraints, board: Board, face: number): OwnBase {
  const { sizes, mount } = given;
  if (isFired(mount.process))
    throw conflict(
      'mount.process',
      'Fired ceramic does not bend, so it cannot clip onto a board. Give feed.holes, or set mount.process: msla.',
    );
  const floor = face - Math.max(board.thickness + 2, fingerLength(sizes));
  const bed = floor - plateThickness(given);
  const keepOut = board.keepOut.map((area) => grown(area, sizes.fit));
  const reach = clipReach(sizes);
  const sides = clipsOn(given, board, face);
  const [clips, blocked] = [
    sides.flat(),
    ['left', 'right', 'lower', 'upper'].find((_, side) => sides[side].length === 0),
  ];
  if (blocked)
    throw noRoom(
      'feed.keepOut',
      `The board has no holes, and its ${blocked} edge has no room for a clip, outside feed.keepOut and the beam. Give feed.holes, or free some of that edge.`,
    );
  // The board drops in between the legs.
  const taken = [grown(board.outline, reach), ...keepOut];
  const stations = clearStations(given, (foot) => isClear(foot, taken));
  const feet = stations.map((station) => footOf(given, station));
  const frame = frameRound(given, [...taken, ...feet], bed, floor);
  const arms = [
    ...clips.map((clip) => clipFoot(clip, frame.outside)),
    ...feet.flatMap((foot) => armFrom(foot, frame.outside, () => true) ?? []),
  ];
  return {
    bed,
    floor,
    solids: [
      frame.shape,
      ...arms.map((arm) => slab(arm, bed, floor)),
      ...clips.map((clip) => clipShape(clip, board, sizes, bed, face)),
    ],
    cuts: [],
    screws: [],
    stations,
    steps: [
      `Press the board down between the legs, antenna up, until the ${clips.length} barbs close over its edges. It has ${sigFigs(face - board.thickness - floor, 2)} mm clear beneath it.`,
    ],
    warnings: [],
  };
}

export const onBoard = (board: Board): Holder => ({
  fits(given) {
    const face = given.feed.z - board.height;
    if (board.holes.length > 0) return screwsOn(given, board, face).used.length >= 2;
    return clipsOn(given, board, face).every((side) => side.length > 0);
  },
  draw: (given) => boardBase(given, board),
});

function boardBase(given: Constraints, board: Board): Base {
  if (given.body.form === 'cylinder')
    throw conflict(
      'mount',
      "A cylinder is held by its end, which a board's mount cannot do. Use another lens, or mount: none.",
    );
  const own = (board.holes.length > 0 ? onHoles : onEdges)(given, board, given.feed.z - board.height);
  return { ...own, name: 'board', ribTop: own.floor, reach: Infinity, guideLength: 0, parts: [] };
}

/** The board and its antenna, for the 3D view. */
export function boardShape({ feed }: Constraints, { outline, height, thickness, holes, holeDiameter }: Board): Shape {
  const [face, back] = [feed.z - height, feed.z - height - thickness];
  const antenna = height > 0 ? [slab(squareAt([0, 0], ANTENNA_ROOM / 2), (face + back) / 2, feed.z)] : [];
  const drilled = holes.map((at) => cylinder(holeDiameter, at, back - OVERCUT, face + OVERCUT));
  return join(cut(slab(outline, back, face), ...drilled), ...antenna);
}
