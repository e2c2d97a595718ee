// The mount for several feeds.

import { feedsCollide } from '../../core/errors.ts';
import type { FeedPlace } from '../../core/feed-place.ts';
import type { Vec2, Vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { invertPose } from '../../core/pose.ts';
import type { Flange } from '../../design/flanges.ts';
import { checkMesh } from '../../mesh/check-mesh.ts';
import type { Constraints } from '../constraints.ts';
import { metalShapes } from '../feed-shapes.ts';
import { hardwareOf } from '../hardware.ts';
import type { MountPlan } from '../plan.ts';
import { flangePlate } from '../plate/flange-plate.ts';
import { mountReport } from '../report.ts';
import { join, placedAt, posed, type Shape } from '../shape.ts';
import { solidify } from '../solidify.ts';
import { mountWarnings } from '../warnings.ts';
import { requireRoom } from './spacing.ts';
import { standFor } from './stand.ts';

/** `flange` is turned into a feed's frame. */
export async function mountOnFeeds(
  given: Constraints,
  flange: Flange,
  places: readonly FeedPlace[],
): Promise<Omit<MountPlan, 'fittings' | 'tabs'>> {
  const { design, feed } = given;
  // Each feed has the plate that one on the axis would need, were the lens as near and as wide as any feed sees it.
  const shifted = places.filter(({ axes }) => axes[2][2] === 1).map(({ at }) => at);
  const nearer = Math.max(0, ...shifted.map(([, , z]) => z));
  const aside = Math.max(0, ...shifted.map(([x, y]) => Math.hypot(x, y)));
  const lens = {
    ...given.lens,
    columns: given.lens.columns.map(([x, y, z]): Vec3 => [x, y, z - nearer]),
    underside: given.lens.underside.map(([radius, z]): Vec2 => [radius + aside, z - nearer]),
  };
  const alone = flangePlate({ ...given, lens, seatZ: given.seatZ - nearer }, flange);
  const { guideLength, heads = { diameter: 0, top: 0 } } = alone;
  requireRoom(design, feed, places, { flange, guideLength, headTop: heads.top, headDiameter: heads.diameter });

  const stand = standFor(given, alone, flange, places);
  const mesh = await solidify(posed(stand.shape, invertPose(stand.pose)));
  // Each wall runs straight down to the bed, and is cut away wherever another feed needs the room.
  if (checkMesh(mesh).shells > 1)
    throw feedsCollide(
      'beams',
      'The stand would fall apart, because one feed stands over another and its wall cannot reach the bed. Give the beams xz angles further apart, or set mount: none and hold the feeds yourself.',
    );
  const base = {
    ...alone,
    heads: { ...heads, at: stand.screwed },
    screws: [...alone.screws.map((use) => ({ ...use, count: stand.screwed.length * places.length })), stand.lensScrews],
    steps: [
      `Screw a feed to the back of each of the ${places.length} walls, with its electric field ${feed.polarization === 1 ? 'vertical' : 'horizontal'}${alone.slot === undefined ? '' : ": the horn's neck drops in from above"}. A feed on one side makes its beam on the other.`,
    ],
  };
  const report = mountReport(given, base, [{ mesh }]);
  const hardware = hardwareOf(feed, base);

  const everywhere = (shape: Shape): Promise<Mesh> => solidify(join(...places.map((place) => placedAt(shape, place))));
  const [guides, screws] = await Promise.all(metalShapes(feed, guideLength, hardware).map(everywhere));
  return {
    parts: [{ name: 'mount', role: 'mount', mesh, pose: stand.pose }],
    metal: { setBack: given.setBack, hardware },
    feed: guides,
    screws,
    report,
    warnings: mountWarnings(given, base, report),
  };
}
