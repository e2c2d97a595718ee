import { noRoom } from '../core/errors.ts';
import { sigFigs } from '../core/units.ts';
import { inBore } from '../design/feed-body.ts';
import { LENS_TYPES } from '../design/lens.ts';
import type { Constraints } from './constraints.ts';
import { radiusAt } from './feed-shapes.ts';

/** In mm: rounding, where a lens touches the aperture. */
const TOUCH = 1e-3;

/** How far the lens passes into the feed's metal. It may nest in a horn's mouth. */
export function clashDepth({ body, lens, feed, seatZ }: Constraints): number {
  const outside = radiusAt(feed, feed.z);
  const [hx, hy] = lens.half;
  // The tabs run outwards, so they must pass over the mouth.
  let depth = body.form === 'cylinder' ? 0 : feed.z - seatZ;
  for (const [x, y, z] of lens.columns) {
    const beside = Math.hypot(Math.max(0, Math.abs(x) - hx), Math.max(0, Math.abs(y) - hy)) > outside;
    if (!beside && !inBore(feed, Math.abs(x) + hx, Math.abs(y) + hy, z)) depth = Math.max(depth, feed.z - z);
  }
  return depth;
}

/** Whole cells can stand a little proud of the ideal lens. The feed makes way for those, and a deeper clash is refused. */
export function setFeedBack(given: Constraints): Constraints {
  const { design, body, lens, feed } = given;
  const depth = clashDepth(given);
  if (depth <= TOUCH) return given;
  const behindLens = feed.z - lens.bounds.min[2];
  const proudCells = feed.z <= 0 && behindLens <= Math.max(...body.cells.step) + body.joint.skin;
  if (proudCells) return { ...given, feed: { ...feed, z: lens.bounds.min[2] }, setBack: behindLens };

  const more = `${sigFigs(Math.ceil(10 * behindLens) / 10)} mm or more`;
  const onSurface = LENS_TYPES[design.lens.type].focus === 'surface';
  const remedy = onSurface
    ? "This lens's focus is on its surface: use an open-ended waveguide, or set feed.phaseCentre: 0 to put the aperture there"
    : design.lens.type === 'custom'
      ? `Move lens.bounds along z by ${more}`
      : `Raise lens.focalLength by ${more}`;
  const message = `The lens would pass ${sigFigs(depth)} mm into the feed, whose phase centre is ${sigFigs(feed.z)} mm behind its aperture. ${remedy}.`;
  throw noRoom(onSurface ? 'feed.phaseCentre' : 'lens.focalLength', message);
}
