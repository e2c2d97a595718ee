// Level seams, for a part that is taller than its printer. Loose dowels register the tiers, because a tenon would
// overhang on one side, and a sphere's halves both lie on the seam.
import { type Box, boxSize, type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { range } from '../../core/numeric.ts';
import { boxMesh } from '../../mesh/label.ts';
import { fromManifold, withManifold } from '../../mesh/manifold.ts';
import { allMarked, gridOver, lineAt, patchesOf } from './footprint.ts';
import { MOST_PIECES, type Rules } from './rules.ts';
import type { Stock } from './stock.ts';

export interface LevelSeam {
  z: number;
  /** The sockets, each half above the seam and half below it. */
  sockets: Box[];
  /** How many separate patches of plastic it cuts. */
  patches: number;
}

/** In mm, to each side: the cut must not lie in a face of the part. */
export const LEVEL_KERF = 0.004;
/** In mm: a dowel's side, where there is room. */
const DOWEL = 4;

/** The heights of the fewest cuts that leave no tier too tall, evenly spread. Undefined if no such cuts can be made. */
function levelsOf({ min, max }: Box, rules: Rules): number[] | undefined {
  const { room, cells, equator, keepWhole, variant } = rules;
  const grain = cells ? { from: cells.origin[2], step: cells.step[2] } : { from: 0, step: 0.2 };
  const snapped = (z: number): number => grain.from + grain.step * Math.round((z - grain.from) / grain.step);
  const lowest = Math.max(min[2], ...keepWhole.map((box) => box.max[2] + 2 * DOWEL));
  const shift = (variant % 2 ? 1 : -1) * Math.ceil(variant / 2) * Math.max(grain.step, 0.04 * room[2]);
  const between = (low: number, high: number): number[] | undefined => {
    for (let tiers = 1; tiers <= MOST_PIECES; tiers++) {
      const first = Math.max(lowest, low + (high - low) / tiers + shift);
      const cuts = range(0, tiers - 1).map((at) => snapped(first + (at * (high - first)) / (tiers - 1)));
      const heights = [...cuts, high].map((z, at) => z - (cuts[at - 1] ?? low));
      if (heights.every((height) => height > 0 && height <= room[2])) return cuts;
    }
    return undefined;
  };
  if (equator === undefined) return between(min[2], max[2]);
  const [under, over] = [between(min[2], equator), between(equator, max[2])];
  return under && over && [...under, equator, ...over];
}

/** A square socket for each patch that the seam cuts, far from its middle, and an oblong one where there is room for a second. */
function socketsAt({ bounds, coverage }: Stock<unknown>, z: number, rules: Rules): LevelSeam | undefined {
  const { cells, wall, fit } = rules;
  const grid = gridOver(bounds, rules);
  const { step, shape } = grid;
  const rise = cells?.step[2] ?? DOWEL / 2;
  const deep = Math.max(1, Math.round(DOWEL / rise));
  // Beyond each end there is a layer of cells, or room for a pointed roof and a wall.
  const layers = deep + (cells ? 1 : 2);
  const shares = coverage({
    origin: [...grid.origin, z - layers * rise],
    step: [step, step, rise],
    shape: [...shape, 2 * layers],
  });
  const column = (square: number): Float32Array => shares.subarray(2 * layers * square, 2 * layers * (square + 1));
  const isCut = (square: number): boolean => Math.min(column(square)[layers - 1], column(square)[layers]) > 2e-3;
  const isSolid = allMarked(grid, (square) => column(square).every((share) => share > (cells ? 2e-3 : 0.98)));
  const joined = patchesOf(grid, isCut);
  const patches = new Map<number, Vec2[]>();
  for (const square of range(0, shape[0] * shape[1]).filter(isCut)) {
    const place: Vec2 = [Math.floor(square / shape[1]), square % shape[1]];
    if (!patches.get(joined.root(square))?.push(place)) patches.set(joined.root(square), [place]);
  }

  const margin = cells ? 1 : Math.ceil(wall / step);
  const sides = range(cells ? 1 : Math.ceil((1.5 * wall + fit) / step), Math.max(1, Math.round(DOWEL / step)) + 1);
  const socket = ([i, j]: Vec2, [a, b]: Vec2): Box => ({
    min: [lineAt(grid, 0, i), lineAt(grid, 1, j), z - deep * rise],
    max: [lineAt(grid, 0, i + a), lineAt(grid, 1, j + b), z + deep * rise],
  });
  const sockets = [...patches.values()].map((places): Box[] => {
    // In a broad patch a socket keeps well in from the edge.
    const margins = [Math.max(margin, Math.round(Math.sqrt(places.length) / 10)), margin];
    const spots = ([a, b]: Vec2): Vec2[] =>
      margins
        .map((by) => places.filter(([i, j]) => isSolid(0, [i - by, i + a + by], [j - by, j + b + by])))
        .find((found) => found.length > 0) ?? [];
    const side = sides.findLast((each) => spots([each, each]).length > 0);
    if (side === undefined) return [];
    const oblong: Vec2 = [side + Math.max(1, Math.round(side / 2)), side];
    const [first] = spots([side, side]);
    const second = spots(oblong).findLast(([i]) => i >= first[0] + side + 2 * margin);
    return [socket(first, [side, side]), ...(second ? [socket(second, oblong)] : [])];
  });
  return sockets.every((found) => found.length > 0) ? { z, sockets: sockets.flat(), patches: patches.size } : undefined;
}

/** Undefined if a cut would cross plastic that is too slight for a dowel. */
export function planTiers(stock: Stock<unknown>, rules: Rules): LevelSeam[] | undefined {
  const seams = levelsOf(stock.bounds, rules)?.map((z) => socketsAt(stock, z, rules));
  return seams?.every((seam) => seam !== undefined) ? seams : undefined;
}

const grownBy = ({ min, max }: Box, by: number): Box => ({
  min: vec3((axis) => min[axis] - by),
  max: vec3((axis) => max[axis] + by),
});

/** What a level seam takes out. Except among cells, a socket has pointed ends, which print without support. */
export function levelKerf({ z, sockets }: LevelSeam, bounds: Box, { fit, cells }: Rules): Promise<Mesh> {
  return withManifold((wasm, keep) => {
    const cornersOf = ({ min, max }: Box): Vec3[] =>
      range(0, 8).map((corner) => vec3((axis) => ((corner >> axis) & 1 ? max : min)[axis]));
    const { min, max } = grownBy(bounds, 1);
    const slab = cornersOf({ min: [min[0], min[1], z - LEVEL_KERF], max: [max[0], max[1], z + LEVEL_KERF] });
    const holes = sockets.map((socket) => {
      const hole = grownBy(socket, fit / 2);
      const [x, y] = [0, 1].map((axis) => (hole.min[axis] + hole.max[axis]) / 2);
      const roof = 0.52 * Math.max(...boxSize(hole).slice(0, 2));
      const tips: Vec3[] = [
        [x, y, hole.min[2] - roof],
        [x, y, hole.max[2] + roof],
      ];
      return [...cornersOf(hole), ...(cells ? [] : tips)];
    });
    return fromManifold(keep(wasm.Manifold.union([slab, ...holes].map((points) => keep(wasm.Manifold.hull(points))))));
  });
}

export function dowelMesh(socket: Box, fit: number): Mesh {
  const { min, max } = grownBy(socket, -fit / 2);
  return boxMesh(min, max);
}
