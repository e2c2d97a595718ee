// Meshes a solid lens directly. Each face is a Delaunay triangulation, which keeps the edges of its square holes because
// no other point comes near them.

import Delaunator from 'delaunator';
import type { Vec2 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { range } from '../../core/numeric.ts';
import type { Process } from '../../design/process.ts';
import { fuse } from '../../mesh/fuse.ts';
import { Surface } from '../../mesh/lattice/surface.ts';
import { fromManifold, loadManifold } from '../../mesh/manifold.ts';
import { removeSlivers } from '../../mesh/slivers.ts';
import type { SolidShape } from '../../profile/profile.ts';
import { type Relief, WALL_CLEARANCE } from './relief.ts';

/** Rings from the axis to the rim of a smooth face. Its facets then turn a ray by under half a degree. */
const RINGS = 96;
/** The rim's polygon falls 0.01% short of the circle's area. */
const RIM_SIDES = 288;
/** A zoned lens's walls have so many sides, and lean by twice this share of their radius. */
const [WALL_SIDES, WALL_DRAFT] = [432, 0.002];

/** Even about both axes, to the last bit. */
export function ringOf(radius: number, count: number): Vec2[] {
  const quarter = range(0, count / 4).map((at): Vec2 => {
    const angle = (2 * Math.PI * (at + 0.5)) / count;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const half = [...quarter, ...quarter.toReversed().map(([x, y]): Vec2 => [-x, y])];
  return [...half, ...half.map(([x, y]): Vec2 => [-x, -y])];
}

interface Face {
  up: boolean;
  /** How many rings of points follow its shape, where it has no holes. */
  rings: number;
  holes: Vec2[];
  walls?: SolidShape['walls'];
  isHoled(x: number, y: number): boolean;
  height(x: number, y: number, holed: boolean): number;
  floor(x: number, y: number, centre: Vec2): number;
}

const CORNERS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** The foot and the top of each wall. They lie a little apart, so that the face stays a height over the plane. */
function wallPoints(walls: NonNullable<SolidShape['walls']>): Vec2[] {
  return range(0, walls.count).flatMap((zone) =>
    ringOf(1, WALL_SIDES).flatMap(([u, v]) => {
      const radius = walls.radius(zone, Math.atan2(Math.abs(v), Math.abs(u)));
      return [1 - WALL_DRAFT, 1 + WALL_DRAFT].map((share): Vec2 => [share * radius * u, share * radius * v]);
    }),
  );
}

/** Returns the first vertex of its rim. */
function drawFace(
  surface: Surface,
  rim: Vec2[],
  side: number,
  pitch: number,
  { up, rings, holes, walls, isHoled, height, floor }: Face,
): number {
  const reach = Math.hypot(...rim[0]);
  const nearHole = (x: number, y: number): boolean =>
    CORNERS.some(([u, v]) => isHoled(x + (u * pitch) / 4, y + (v * pitch) / 4));
  const smooth = range(1, rings).flatMap((ring) => ringOf((ring * reach) / rings, 4 * Math.ceil(1.5 * ring)));
  const corners = holes.flatMap(([x, y]) => CORNERS.map(([u, v]): Vec2 => [x + (u * side) / 2, y + (v * side) / 2]));
  const zoneAt = ([x, y]: Vec2, by: number): number | undefined =>
    walls?.zoneAt(Math.max(0, Math.abs(x) + by * reach), Math.max(0, Math.abs(y) + by * reach));
  const free = [[0, 0] as Vec2, ...smooth].filter(
    (at) => !nearHole(...at) && zoneAt(at, -WALL_CLEARANCE / 2) === zoneAt(at, WALL_CLEARANCE / 2),
  );
  const points = [...corners, ...rim, ...free, ...(walls ? wallPoints(walls) : [])];
  const [first] = points.map(([x, y], at) => surface.vertex(x, y, height(x, y, at < corners.length)));
  const triangle = (a: number, b: number, c: number): void =>
    up ? surface.triangle(a, b, c) : surface.triangle(c, b, a);
  const { triangles } = Delaunator.from(points);
  for (let at = 0; at < triangles.length; at += 3) {
    // They run clockwise.
    const [a, b, c] = triangles.subarray(at, at + 3);
    if (a >= corners.length || a >> 2 !== b >> 2 || a >> 2 !== c >> 2) triangle(first + c, first + b, first + a);
  }
  for (const [hole, centre] of holes.entries()) {
    const mouth = first + 4 * hole;
    const [end] = corners.slice(4 * hole, 4 * hole + 4).map(([x, y]) => surface.vertex(x, y, floor(x, y, centre)));
    for (let corner = 0; corner < 4; corner++) {
      const next = (corner + 1) % 4;
      triangle(mouth + corner, mouth + next, end + next);
      triangle(mouth + corner, end + next, end + corner);
    }
    triangle(end, end + 1, end + 2);
    triangle(end, end + 2, end + 3);
  }
  return first + corners.length;
}

/** Every surface but the one on the bed is drawn back by the over-cure. */
export async function meshRelief(relief: Relief, { overCure, minWall }: Process): Promise<Mesh> {
  const { shape, cell, holesAt } = relief;
  const surface = new Surface();
  const [radius, centres] = [shape.radius - overCure, relief.centres()];
  const rim = ringOf(radius, RIM_SIDES);
  const base = shape.steps && relief.lift + shape.steps.height - overCure;
  const faces: Face[] = [
    {
      up: false,
      rings: 1,
      holes: centres,
      isHoled: (x, y) => holesAt(x, y).flat,
      height: () => 0,
      floor: (_x, _y, centre) => relief.flatFloor(...centre) + overCure,
    },
    {
      up: true,
      rings: base ? 1 : RINGS,
      holes: centres.filter((centre) => holesAt(...centre).curved),
      walls: shape.walls,
      isHoled: (x, y) => holesAt(x, y).curved,
      height: (x, y, holed) => base || Math.max(relief.lip / 2, relief.top(x, y, holed) - overCure),
      floor: (x, y) => relief.curvedFloor(x, y) - overCure,
    },
  ];
  const [low, high] = faces.map((face) =>
    drawFace(surface, rim, (cell?.size ?? 0) + 2 * overCure, cell?.pitch ?? 0, face),
  );
  for (let side = 0; side < RIM_SIDES; side++) {
    const next = (side + 1) % RIM_SIDES;
    surface.quad(low + side, low + next, high + next, high + side);
  }
  const body = surface.finish();
  return base && shape.steps && shape.steps.count > 1
    ? fuse(body, await terraces(shape.steps, radius, base, minWall))
    : body;
}

/** The rings of a zone plate that stand on its base, as one solid for each wave. A last one too narrow to print is left out. */
async function terraces(
  { count, height, zones, edge }: NonNullable<SolidShape['steps']>,
  radius: number,
  base: number,
  minWall: number,
): Promise<Mesh[]> {
  const { CrossSection, Manifold } = await loadManifold();
  const directions = ringOf(1, RIM_SIDES / 2);
  const contour = (zone: number): Vec2[] =>
    directions.map(([u, v]) => {
      const reach = Math.min(edge(zone, Math.atan2(Math.abs(v), Math.abs(u))), 1.2 * radius);
      return [u * reach, v * reach];
    });
  // A ledge at the rim keeps their walls out of the base's own.
  const disc = new CrossSection([ringOf(radius - minWall / 10, RIM_SIDES)]);
  const made: { delete(): void }[] = [disc];
  const keep = <Made extends { delete(): void }>(object: Made): Made => made[made.push(object) - 1] as Made;
  const meshes: Mesh[] = [];
  for (let first = 0; first < zones; first += count) {
    if (first > 0 && Math.min(edge(first, 0), edge(first, Math.PI / 2)) > radius - 1.1 * minWall) break;
    const room = first > 0 ? keep(disc.subtract(keep(new CrossSection([contour(first)])))) : disc;
    const sunk = Math.min(height, minWall) / 4;
    const steps = range(1, count).map((level) => {
      const section = keep(room.intersect(keep(new CrossSection([contour(first + count - level)]))));
      return keep(keep(section.extrude(sunk + level * height)).translate(0, 0, base - sunk));
    });
    meshes.push(removeSlivers(fromManifold(keep(Manifold.union(steps)))));
  }
  for (const object of made) object.delete();
  return meshes;
}
