// From a planned seam to the thin solid that is taken out of the part, and back to which side of it a point is on.
import type { Vec2 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { range } from '../../core/numeric.ts';
import { decimals } from '../../core/units.ts';
import { fromManifold, type Keep, type ManifoldToplevel, withManifold } from '../../mesh/manifold.ts';
import { type Footprint, lineAt, runsOf } from './footprint.ts';
import type { Seam } from './keys.ts';
import type { Rules } from './rules.ts';

type CrossSection = InstanceType<ManifoldToplevel['CrossSection']>;

/** How far each side of a dovetail leans, for each mm of its depth or width, whichever is less. */
const FLARE = 0.2;
/** In mm: how far a cut runs past the part. */
const BEYOND = 1;

/** A seam in mm. Its path is in [across, along], and runs round each key. */
export interface Cut {
  axis: number;
  path: Vec2[];
}

export function cutOf(footprint: Footprint, { axis, line, span, keys }: Seam, { cells }: Rules): Cut {
  const across = (squares: number): number => lineAt(footprint, axis, line + squares);
  const along = (squares: number): number => lineAt(footprint, 1 - axis, squares);
  const corners = keys.flatMap(({ start, width, depth }): Vec2[] => {
    const lean = cells ? 0 : FLARE * depth;
    return [
      [across(0), along(start + lean)],
      [across(depth), along(start)],
      [across(depth), along(start + width)],
      [across(0), along(start + width - lean)],
    ];
  });
  const from = along(span[0]) - (span[0] === 0 ? BEYOND : 0);
  const to = along(span[1]) + (span[1] === footprint.shape[1 - axis] ? BEYOND : 0);
  return { axis, path: [[across(0), from], ...corners, [across(0), to]] };
}

/** What a cut takes out, seen from above. */
function kerfSection(wasm: ManifoldToplevel, { axis, path }: Cut, fit: number, keep: Keep): CrossSection {
  const [[level, from], [, to]] = [path[0], path[path.length - 1]];
  const far = level - 4 * BEYOND - fit;
  const section = (points: Vec2[]): CrossSection =>
    keep(new wasm.CrossSection([points.map(([u, v]): Vec2 => (axis === 0 ? [u, v] : [v, u]))], 'NonZero'));
  const [before, after] = [from - 4 * BEYOND - fit, to + 4 * BEYOND + fit];
  const lowSide = section([[far, before], [level, before], ...path, [level, after], [far, after]]);
  const grown = (by: number): CrossSection => keep(lowSide.offset(by, 'Miter', 4));
  const top = Math.max(...path.map(([u]) => u)) + BEYOND + fit;
  const band = section([
    [level - fit, from],
    [top, from],
    [top, to],
    [level - fit, to],
  ]);
  return keep(keep(grown(fit / 2).subtract(grown(-fit / 2))).intersect(band));
}

export const kerfMesh = (cut: Cut, fit: number, [low, high]: Vec2): Promise<Mesh> =>
  withManifold((wasm, keep) => {
    const wall = keep(kerfSection(wasm, cut, fit, keep).extrude(high - low + 2 * BEYOND));
    return fromManifold(keep(wall.translate(0, 0, low - BEYOND)));
  });

/** The outline of each piece from above, to within a square. */
export function outlinesOf(footprint: Footprint, cuts: readonly Cut[], fit: number): Promise<Vec2[][][]> {
  const { shape, height, step } = footprint;
  const corner = (i: number, j: number): Vec2 => [lineAt(footprint, 0, i), lineAt(footprint, 1, j)];
  const rows = range(0, shape[0]).flatMap((i) =>
    runsOf(0, shape[1], (j) => height[i * shape[1] + j] > 0).map(([from, to]) => [
      corner(i, from),
      corner(i + 1, from),
      corner(i + 1, to),
      corner(i, to),
    ]),
  );
  return withManifold((wasm, keep) => {
    const plan = keep(keep(new wasm.CrossSection(rows)).simplify(shape[0] > 100 ? 0.75 * step : 1e-3));
    const kerfs = cuts.map((cut) => kerfSection(wasm, cut, fit, keep));
    return keep(wasm.CrossSection.difference([plan, ...kerfs]))
      .decompose()
      .map((piece) =>
        keep(piece)
          .toPolygons()
          .map((loop) => loop.map(([x, y]): Vec2 => [decimals(x, 2), decimals(y, 2)])),
      );
  });
}

/** Whether a point is within a loop, by the even-odd rule. */
function isWithin(loop: readonly Vec2[], x: number, y: number): boolean {
  let inside = false;
  for (let at = 0; at < loop.length; at++) {
    const a = loop[at];
    const b = loop[(at + 1) % loop.length];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Names the region between the cuts in which a point lies. */
export function regionAt(cuts: readonly Cut[], point: readonly number[]): string {
  // A point in a key belongs with the piece that the key stands out from.
  const home = [point[0], point[1]];
  for (const { axis, path } of cuts) if (isWithin(path, home[axis], home[1 - axis])) home[axis] = path[0][0] - 1e-3;
  return cuts
    .map(({ axis, path }) => {
      const beside = home[1 - axis] >= path[0][1] && home[1 - axis] <= path[path.length - 1][1];
      return beside ? Number(home[axis] > path[0][0]) : '-';
    })
    .join('');
}
