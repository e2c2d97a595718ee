// The lens's flange: four thin tabs. A ring or wall round the lens would disturb the power that passes beside it.

import jscad from '@jscad/modeling';
import { clamp, type Vec2 } from '../core/geometry.ts';
import { invertPose, movePoint } from '../core/pose.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { isKeyed, keyStuds } from './key.ts';
import {
  circle,
  corners,
  cut,
  extrude,
  hull,
  join,
  type Outline,
  OVERCUT,
  place,
  polar,
  polygon,
  ring,
  type Shape,
} from './shape.ts';
import type { Sizes } from './sizes.ts';
import { eyeRadius, type Station } from './stations.ts';

/** In mm. */
const LEDGE = 0.05;

function nearestPoint(loops: Vec2[][], [x, y]: Vec2): Vec2 {
  let best = { distance: Infinity, point: [0, 0] as Vec2 };
  for (const loop of loops) {
    for (const [at, [ax, ay]] of loop.entries()) {
      const [dx, dy] = [loop[(at + 1) % loop.length][0] - ax, loop[(at + 1) % loop.length][1] - ay];
      const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const point: Vec2 = [ax + share * dx, ay + share * dy];
      const distance = Math.hypot(point[0] - x, point[1] - y);
      if (distance < best.distance) best = { distance, point };
    }
  }
  return best.point;
}

/** The tab's end about its leg, with x pointing away from the axis. */
function tip(sizes: Sizes): Vec2[] {
  const { retainer, leg, tab, seatFit } = sizes;
  if (retainer === 'screws' || retainer === 'pegs') return ring(2 * eyeRadius(sizes));
  const margin = retainer === 'clips' ? seatFit + tab.rim : 0.2;
  return corners(-leg.depth / 2 - margin, leg.depth / 2 + (retainer === 'clips' ? 0 : margin), leg.width / 2 + margin);
}

/** Opens the tab's end: a fork round a clip, or an eye for a screw or peg. */
function pierce(blank: Outline, { retainer, leg, tab, seatFit }: Sizes): Outline {
  if (retainer === 'fused') return blank;
  const fork = polygon(corners(-seatFit, leg.depth + tab.root, leg.width / 2 + seatFit));
  return jscad.booleans.subtract(blank, retainer === 'clips' ? fork : circle(tab.hole));
}

/** One tab between two heights, in the lens's print frame. It runs from its leg to the nearest plastic of the lens. */
export function tabShape(body: LensBody, sizes: Sizes, station: Station, [low, high]: Vec2): Shape {
  const { cells, joint } = body;
  const toPrint = invertPose(cells.pose);
  const [x, y] = movePoint(toPrint, station);
  const axis = movePoint(toPrint, [0, 0, station[2]]);
  const angle = (Math.atan2(y - axis[1], x - axis[0]) * 180) / Math.PI;
  const [cos, sin] = polar(1, angle);
  const [nx, ny] = nearestPoint(joint.outline, [x, y]);
  const landing: Vec2 = [(nx - x) * cos + (ny - y) * sin, (ny - y) * cos - (nx - x) * sin];

  // The root is sunk into the outline, so that the tab meets a curved or stepped edge across its whole width.
  const length = Math.hypot(...landing);
  const [ux, uy] = [landing[0] / length, landing[1] / length];
  const sunk = cells.step[0] + sizes.tab.root / 3;
  const root = corners(length, length + sunk, sizes.tab.root / 2).map(
    ([u, v]): Vec2 => [u * ux - v * uy, u * uy + v * ux],
  );
  const key = isKeyed(body, sizes) ? keyStuds(sizes) : { outlines: [], height: 0 };
  // A ledge round each stud, so that the tab's edge never runs flush with it.
  const ledges = key.outlines
    .flat()
    .flatMap(([u, v]) => corners(u - LEDGE, u + LEDGE, LEDGE).map(([p, q]): Vec2 => [p, q + v]));
  const blank = extrude(pierce(hull([...tip(sizes), ...root, ...ledges]), sizes), low, high);
  const plate = join(blank, ...key.outlines.map((stud) => extrude(polygon(stud), (low + high) / 2, high + key.height)));
  const lens: Shape = { op: 'prism', loops: joint.outline, low: low - OVERCUT, high: high + key.height + OVERCUT };
  const shape = cut(place(plate, angle, [x, y, 0]), lens);
  return { op: 'outermost', shape, towards: [x - nx, y - ny] };
}
