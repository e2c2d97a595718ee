// Each leg is a rib along the bed and an upright post, so that nothing overhangs. Under a round lens the corner between
// them is filled as far as the lens allows, and the four legs make a cradle.

import type { Vec2 } from '../core/geometry.ts';
import { isSlab } from '../profile/profile.ts';
import { type Base, type Constraints, ceiling } from './constraints.ts';
import { radiusAt } from './feed-shapes.ts';
import { PEG_PROUD } from './key.ts';
import { bolts, type ScrewUse, stockLength } from './screws.ts';
import { block, cut, cylinder, extrudeUpright, join, levelHole, OVERCUT, place, polygon, type Shape } from './shape.ts';
import { AIR_GAP, BARB } from './sizes.ts';
import { type Station, tabFaces } from './stations.ts';

/** In mm: the play under a barb, which keeps it from pressing on its tab for ever. */
const BARB_PLAY = 0.03;
/** How deep a screw goes into a leg, in diameters. */
const THREAD_DEPTH = 2.5;

/** A rib along +x, out to `end`. */
export function rib({ bed, floor, ribTop, reach, hub = reach / 2 }: Base, end: number, width: number): Shape {
  const run = (from: number, top: number): Shape => block([from, -width / 2, bed], [end, width / 2, top]);
  return ribTop > floor ? run(reach + AIR_GAP, ribTop) : run(hub, floor);
}

/** The side of the largest 45° fillet inside a post that clears the lens, its cone and the feed. */
function filletSize(given: Constraints, { ribTop, reach }: Base, inner: number): number {
  const clears = (size: number): boolean =>
    [0, 0.25, 0.5, 0.75, 1].every((share) => {
      const [radius, z] = [inner - size + share * size, ribTop + share * size];
      // Each sample stands for the stretch up to the next, which is a quarter of the fillet higher.
      return z + size / 4 + AIR_GAP <= ceiling(given, radius) && radius - 1 > radiusAt(given.feed, z + size / 4);
    });
  // A clip needs most of its leg to bend, and beside a flat lens every gram is in the beam.
  const slim = given.sizes.retainer === 'clips' || isSlab(given.body.form);
  let size = Math.min((slim ? 0.15 : 0.6) * (given.seatZ - ribTop), inner - reach - 2 * AIR_GAP);
  while (size >= 1 && !clears(size)) size *= 0.85;
  return size >= 1 ? size : 0;
}

/** The top of a post in section, from its outer face to its inner, about its middle at the height of the seat. */
function postTop({ sizes, body }: Constraints): Vec2[] {
  const half = sizes.leg.depth / 2;
  const [low, high] = tabFaces(body, sizes);
  const flat = (z: number): Vec2[] => [
    [half, z],
    [-half, z],
  ];
  if (sizes.retainer !== 'clips') return flat(sizes.retainer === 'fused' ? (high - low) / 2 : 0);
  // The barb's underside slopes at 45°, and passes just over the corner of the tab's fork.
  const reach = sizes.seatFit + BARB;
  const start = high - low + BARB_PLAY - sizes.seatFit;
  const nose = start + reach + sizes.wall / 2;
  const tip = nose + 1.5 * reach;
  return [
    [half, tip],
    [0, tip],
    [-reach, nose],
    [-reach, start + reach],
    [0, start],
    [0, 0],
    [-half, 0],
  ];
}

function pilotDepth({ sizes, seatZ }: Constraints, { bed }: Base): number {
  return Math.min((THREAD_DEPTH + 1.5) * sizes.screw.diameter, seatZ - bed - sizes.wall);
}

function leg(given: Constraints, base: Base, [x, y, seat]: Station): Shape {
  const { sizes } = given;
  const { width, depth } = sizes.leg;
  const middle = Math.hypot(x, y);
  const inner = middle - depth / 2;
  const fillet = filletSize(given, base, inner);
  const foot: Vec2[] =
    fillet > 0
      ? [
          [inner, base.ribTop + fillet],
          [inner - fillet, base.ribTop],
          [inner - fillet, base.bed],
        ]
      : [[inner, base.bed]];
  const top = postTop(given).map(([r, z]): Vec2 => [middle + r, seat + z]);
  const post = extrudeUpright(polygon([[inner + depth, base.bed], ...top, ...foot]), -width / 2, width / 2);
  const [low, high] = tabFaces(given.body, sizes);
  const peg =
    sizes.retainer === 'pegs' ? [cylinder(sizes.peg, [middle, 0], seat - 0.1, seat + high - low + PEG_PROUD)] : [];
  const pilot = cylinder(sizes.screw.pilot, [middle, 0], seat - pilotDepth(given, base), seat + OVERCUT);
  const shape = cut(
    join(post, ...(base.stations ? [] : [rib(base, middle, width)]), ...peg),
    ...(sizes.retainer === 'screws' ? [pilot] : []),
  );
  return place(shape, (Math.atan2(y, x) * 180) / Math.PI);
}

/** A cylinder's tabs are on the end that it was printed on. Two posts stand against that end, clear of the beam. */
function endPost(given: Constraints, base: Base, low: Station, high: Station): Shape {
  const { sizes, down } = given;
  const { width, depth } = sizes.leg;
  const [x, y] = low;
  const fused = sizes.retainer === 'fused';
  const [from, to] = [y - (fused ? (down * sizes.tab.thickness) / 2 : 0), y + down * width].sort((a, b) => a - b);
  const post = block([x - depth / 2, from, base.bed], [x + depth / 2, to, high[2] + depth / 2]);
  const holes = [low, high].map(([, , z]) => levelHole(sizes.tab.hole, [x, z], from - OVERCUT, to + OVERCUT));
  const foot: Vec2 = [x, y + (down * width) / 2];
  const spoke = place(rib(base, Math.hypot(...foot), 0.9 * width), (Math.atan2(foot[1], foot[0]) * 180) / Math.PI);
  return cut(join(post, spoke), ...(fused ? [] : holes));
}

export function legShapes(given: Constraints, base: Base, stations: Station[]): Shape[] {
  if (given.body.form !== 'cylinder') return stations.map((station) => leg(given, base, station));
  return [0, 1].map((side) => endPost(given, base, stations[side], stations[side + 2]));
}

export function retainingScrews(given: Constraints, base: Base): ScrewUse[] {
  const { screw, retainer, leg } = given.sizes;
  // A stand for several feeds has no legs, and lists its own.
  if (retainer !== 'screws' || given.design.beams) return [];
  const [low, high] = tabFaces(given.body, given.sizes);
  const use = 'lens to mount';
  if (given.body.form === 'cylinder') return [bolts(screw, 4, high - low + leg.width, use)];
  const longest = high - low + pilotDepth(given, base);
  let least = high - low + THREAD_DEPTH * screw.diameter;
  while (least > 0 && stockLength(screw, least) > longest) least -= 1;
  return [{ size: screw.size, count: 4, length: stockLength(screw, least), nuts: false, use }];
}
