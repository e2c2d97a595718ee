// One support: a six-sided post that narrows to a neck where it meets the part, so that it snaps off there.
//
//     ━━━┯━┯━━━   the part
//        │ │      neck
//       ╱   ╲     shoulder, which may lean to bring the post clear of something
//       │   │
//      ╱     ╲    a foot on the bed, or a second neck on the part
import type { Vec2, Vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { Process } from '../../design/process.ts';
import { Surface } from '../../mesh/lattice/surface.ts';
import { Crowd } from '../crowd.ts';
import type { Plumb } from './plumb.ts';

/** A level section through a support. */
export interface Ring {
  x: number;
  y: number;
  z: number;
  radius: number;
}

/** What a support has to keep out of. */
export interface Site {
  plumb: Plumb;
  /** Whether a point is among the lens's cells, where a support could never be got out. */
  inLens(x: number, y: number, z: number): boolean;
  process: Process;
}

/** Turned a little, so that no side lies along a face of the lattice. */
const CORNERS = Array.from({ length: 6 }, (_, n): Vec2 => {
  const angle = 0.21 + (n * Math.PI) / 3;
  return [Math.cos(angle), Math.sin(angle)];
});
/** A post is no taller than this many diameters, where there is room for it to be that thick. */
const SLENDERNESS = 20;

/** In mm, across its corners. A neck of filament is a single closed line. */
export const neckWidth = ({ kind, minWall, minPin, firingScale }: Process): number =>
  (kind === 'filament' ? 1.8 * minWall : 1.1 * minPin) * firingScale[0];

/**
 * The rings of a support, from the top down, for a point that lies in the part no more than a layer above its
 * underside. The thickest post that has room is taken, and the straightest. Undefined if none has.
 */
export function planPillar(tip: Vec3, site: Site): Ring[] | undefined {
  const { layer } = site.process;
  const neck = neckWidth(site.process) / 2;
  const [x, y, z] = tip;
  const under = z - 1.05 * layer;
  if (site.inLens(x, y, under)) return undefined;
  const top = { x, y, z: z + 0.3 * layer, radius: neck };
  const throat = { ...top, z: under - neck };
  const thin = 1.9 * neck;
  const thick = Math.max(thin, (z - site.plumb(x, y, under)) / SLENDERNESS / 2);
  for (const radius of new Set([thick, Math.max(thin, thick / 2), thin])) {
    for (const lean of radius > thin ? [0] : [0, 1.5 * thin, 3 * thin, 6 * thin]) {
      for (const [dx, dy] of lean > 0 ? CORNERS : [[0, 0]]) {
        const shoulder = { x: x + lean * dx, y: y + lean * dy, z: throat.z - 1.2 * lean - 2 * (radius - neck), radius };
        const rest = standUnder(shoulder, neck, site);
        if (rest && isClear([throat, shoulder], site)) return [top, throat, shoulder, ...rest];
      }
    }
  }
  // A gap too low for a shoulder takes a bare neck.
  const floor = site.plumb(x, y, under);
  const foot = { ...top, z: Math.max(0, floor - neck) };
  return z - floor < 8 * thin && floor < z && !site.inLens(x, y, floor - neck) ? [top, foot] : undefined;
}

/** The rings that take a post down from its shoulder to whatever lies under it. */
function standUnder(shoulder: Ring, neck: number, site: Site): Ring[] | undefined {
  const { x, y, radius } = shoulder;
  const floor = site.plumb(x, y, shoulder.z);
  const at = (z: number, width: number): Ring => ({ x, y, z, radius: width });
  const endings =
    floor > 0
      ? [
          [
            at(floor + neck + 1.5 * (radius - neck), radius),
            at(floor + neck, neck),
            at(Math.max(0, floor - neck), neck),
          ],
        ]
      : [[at(2 * radius, radius), at(radius / 2, 2.4 * radius), at(0, 2.4 * radius)], [at(0, radius)]];
  if (floor > 0 && site.inLens(x, y, floor - neck)) return undefined;
  return endings.find(
    (rings) => rings[0].z < shoulder.z - 0.01 && isClear([shoulder, ...(floor > 0 ? rings.slice(0, 2) : rings)], site),
  );
}

/** Whether each stretch between rings is free of the part, with a little air round it. */
function isClear(rings: readonly Ring[], { plumb, inLens, process }: Site): boolean {
  return rings.slice(1).every((low, n) => {
    const high = rings[n];
    const upright = high.x === low.x && high.y === low.y && high.radius === low.radius;
    const steps = upright ? 1 : 3;
    for (let step = 1; step <= steps; step++) {
      const at = (key: keyof Ring, place: number): number => high[key] + (place / steps) * (low[key] - high[key]);
      const [from, to] = [at('z', step - 1), at('z', step)];
      const reach = at('radius', step) + process.minGap / 4;
      for (const [dx, dy] of [[0, 0], ...CORNERS]) {
        const [x, y] = [at('x', step) + reach * dx, at('y', step) + reach * dy];
        if (plumb(x, y, upright ? from : (from + to) / 2) > to) return false;
        for (let z = to + 1e-3; z < from; z += process.minWall + process.minGap) if (inLens(x, y, z)) return false;
      }
    }
    return true;
  });
}

/** For each support, whether it keeps clear of all the others, as seen from above. */
export function lonePillars(pillars: readonly Ring[][]): boolean[] {
  const discs = pillars.map((rings) => {
    const { x, y } = rings[rings.length - 1];
    return { x, y, radius: Math.max(...rings.map((ring) => Math.hypot(ring.x - x, ring.y - y) + 1.01 * ring.radius)) };
  });
  const widest = discs.reduce((most, { radius }) => Math.max(most, 2 * radius), 0);
  const crowd = new Crowd(widest);
  for (const { x, y } of discs) crowd.add([x, y, 0]);
  return discs.map(({ x, y, radius }, at) =>
    crowd
      .within([x, y, 0], widest)
      .every(
        (other) => other === at || Math.hypot(discs[other].x - x, discs[other].y - y) > radius + discs[other].radius,
      ),
  );
}

/** A skin over loops that have the same number of corners, counter-clockwise from above, the highest first. Each is convex. */
export function loftDown(loops: readonly Vec3[][]): Mesh {
  const sides = loops[0].length;
  const surface = new Surface(2 * sides * (loops.length + 1));
  for (const corner of loops.flat()) surface.vertex(...corner);
  const last = sides * (loops.length - 1);
  for (let at = 0; at < last; at++) {
    const next = at - (at % sides) + ((at + 1) % sides);
    surface.quad(at + sides, next + sides, next, at);
  }
  for (let n = 2; n < sides; n++) {
    surface.triangle(0, n - 1, n);
    surface.triangle(last, last + n, last + n - 1);
  }
  return surface.finish();
}

export const pillarMesh = (rings: readonly Ring[]): Mesh =>
  loftDown(rings.map(({ x, y, z, radius }) => CORNERS.map(([dx, dy]) => [x + radius * dx, y + radius * dy, z])));
