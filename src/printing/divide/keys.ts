// Keys make two pieces meet in one way only. Each is a tenon through the whole height, so nothing overhangs and the
// pieces slide together from above. In a lattice it is a block of whole cells, and elsewhere a dovetail.
//
//    ───┐ ┌──────┐   ┌───      ↑ across the seam
//      ╱   ╲    ╱     ╲
//      ▔▔▔▔▔    ▔▔▔▔▔▔▔
import { boxSize, type Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { allMarked, type Footprint, patchesOf, runsOf, squareAt } from './footprint.ts';
import type { Rules } from './rules.ts';

/** A straight cut across `axis`, on the low edge of the squares numbered `line`. It runs between two lines of the other axis. */
export interface Seam {
  axis: number;
  line: number;
  span: Vec2;
  /** Each stands out from the piece on the low side. They are in order along the seam. */
  keys: Key[];
}

/** In squares. */
export interface Key {
  start: number;
  width: number;
  depth: number;
}

/** In squares: the narrowest key and the usual one, the most that one stands out, and the plastic that it needs round it. */
export interface KeySizes {
  least: number;
  usual: number;
  depth: number;
  margin: number;
}

/** The sizes, in mm, of the keys of every joint so far. No later joint repeats one while it has room not to. */
export type UsedKeys = number[][];

/** A key stands out by this share of a piece's size. */
const DEPTH_SHARE = 0.04;

export function keySizes({ step, bounds }: Footprint, { room, wall, fit, cells }: Rules): KeySizes {
  const size = Math.min(Math.max(...boxSize(bounds).slice(0, 2)), room[0], room[1]);
  const wanted = Math.max(DEPTH_SHARE * size, 3 * wall);
  // Without cells, a square at the edge is only partly covered, and so does not count.
  const [least, margin] = cells
    ? [1, 1]
    : [Math.ceil((1.5 * wall + fit) / step), Math.ceil((wall + fit / 2) / step + 0.5)];
  const depth = Math.max(least, Math.round(wanted / step));
  return { least, usual: 2 * depth, depth, margin };
}

const keyAt = (start: number, width: number, sizes: KeySizes): Key => ({
  start,
  width,
  depth: Math.min(sizes.depth, width),
});

/** The squares, across its seam and along it, that must be plastic for a key. */
const groundOf = (line: number, { start, width, depth }: Key, { margin }: KeySizes): [Vec2, Vec2] => [
  [line - margin, line + depth + margin],
  [start - margin, start + width + margin],
];

/** The stretches of a line at which there is plastic on both sides. */
export function contactsOf(footprint: Footprint, { axis, line, span }: Omit<Seam, 'keys'>): Vec2[] {
  const held = (across: number, along: number): boolean =>
    footprint.height[squareAt(footprint, axis, across, along)] > 0;
  return runsOf(...span, (along) => held(line - 1, along) && held(line, along));
}

/** Tells whether a stretch of a line has room for the narrowest key. */
export function keyFinder(footprint: Footprint, sizes: KeySizes): (axis: number, line: number, run: Vec2) => boolean {
  const isPlastic = allMarked(footprint, (square) => footprint.height[square] > 0);
  return (axis, line, [from, to]) => {
    for (let start = from; start < to; start++)
      if (isPlastic(axis, ...groundOf(line, keyAt(start, sizes.least, sizes), sizes))) return true;
    return false;
  };
}

/** Two keys of unlike widths, well apart, or else one. `starts` gives the places at which a key of some width fits. */
function chooseKeys(
  starts: (width: number) => number[],
  sizes: KeySizes,
  isNew: (lengths: number[]) => boolean,
): { keys: Key[]; lengths: number[] } | undefined {
  const widths = range(sizes.least, sizes.usual + 1).reverse();
  for (const width of widths) {
    const wider = width + Math.max(sizes.least, Math.round(width / 3));
    const [firsts, seconds] = [starts(width), starts(wider)];
    const first = firsts[Math.floor(firsts.length / 6)];
    const apart = seconds.filter((start) => start >= first + width + Math.max(2 * sizes.margin, width));
    const second = apart
      .slice(0, Math.ceil(0.85 * apart.length))
      .findLast((start) => isNew([width, wider, start - first]));
    if (second !== undefined)
      return {
        keys: [keyAt(first, width, sizes), keyAt(second, wider, sizes)],
        lengths: [width, wider, second - first],
      };
    // Rather one stout key than two that would snap.
    if (width <= sizes.usual / 2) break;
  }
  const fitting = widths.filter((width) => starts(width).length > 0);
  const width = fitting.find((each) => each > fitting[0] / 2 && isNew([each])) ?? fitting[0];
  if (width === undefined) return undefined;
  const places = starts(width);
  return { keys: [keyAt(places[Math.floor(places.length / 2)], width, sizes)], lengths: [width] };
}

export interface Keyed {
  seams: Seam[];
  pieces: number;
  /** The stretches of seam that have no room for a key, where nothing else joins their two sides. */
  loose: Seam[];
  used: UsedKeys;
}

/** Puts keys on each stretch of seam between two pieces. */
export function placeKeys(footprint: Footprint, bare: readonly Seam[], rules: Rules, before: UsedKeys): Keyed {
  const { height, step } = footprint;
  const sizes = keySizes(footprint, rules);
  const parted = [0, 1].map(() => new Uint8Array(height.length));
  for (const { axis, line, span } of bare)
    for (const along of range(...span)) parted[axis][squareAt(footprint, axis, line, along)] = 1;
  const isHeld = (square: number): boolean => height[square] > 0;
  const patches = patchesOf(footprint, isHeld, (axis, square) => parted[axis][square] === 1);
  const pieceOf = Int32Array.from(height, (_, square) => (isHeld(square) ? patches.root(square) : -1));
  const used = [...before];
  const isNew = (lengths: number[]): boolean =>
    !used.some(
      (old) =>
        old.length === lengths.length && old.every((mm, at) => Math.abs(mm - step * lengths[at]) < 2 * rules.fit),
    );
  const taken = new Uint8Array(height.length);
  const seams = bare.map((seam): Seam => ({ ...seam, keys: [] }));
  const joints = seams.flatMap((seam) => {
    const sidesAt = (along: number): number[] =>
      [seam.line - 1, seam.line].map((across) => pieceOf[squareAt(footprint, seam.axis, across, along)]);
    const stretches = new Map<string, number[]>();
    for (const along of contactsOf(footprint, seam).flatMap((run) => range(...run))) {
      const pair = `${sidesAt(along)}`;
      if (!stretches.get(pair)?.push(along)) stretches.set(pair, [along]);
    }
    return [...stretches.values()].map((stretch) => ({ seam, stretch, sides: sidesAt(stretch[0]) }));
  });
  const isJoined = ([a, b]: number[]): boolean => patches.root(a) === patches.root(b);

  for (const { seam, stretch, sides } of joints.sort((a, b) => b.stretch.length - a.stretch.length)) {
    const { axis, line } = seam;
    const isFree = allMarked(footprint, (square) => !taken[square] && sides.includes(pieceOf[square]));
    const starts = (width: number): number[] =>
      stretch.filter((start) => isFree(axis, ...groundOf(line, keyAt(start, width, sizes), sizes)));
    const chosen = chooseKeys(starts, sizes, isNew);
    // Where two pieces meet only at a corner, and others join them already, a slight key would only snap.
    if (!chosen || (isJoined(sides) && chosen.keys[0].width < sizes.usual / 2)) continue;
    used.push(chosen.lengths.map((squares) => step * squares));
    patches.join(sides[0], sides[1]);
    for (const { start, width, depth } of chosen.keys) {
      for (const across of range(line, line + depth))
        for (const along of range(start, start + width)) taken[squareAt(footprint, axis, across, along)] = 1;
    }
    seam.keys = [...seam.keys, ...chosen.keys].sort((a, b) => a.start - b.start);
  }
  const loose = joints
    .filter(({ sides }) => !isJoined(sides))
    .map(({ seam, stretch }): Seam => ({ ...seam, span: [stretch[0], stretch[stretch.length - 1] + 1] }));
  return { seams, pieces: new Set(pieceOf.filter((piece) => piece >= 0)).size, loose, used };
}
