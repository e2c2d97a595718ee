// Where to cut. The part is cut into strips, and each strip across. Dynamic programming finds the fewest pieces, and
// among those the seams that cut the least plastic near the axis, where the feed's power is.
import { boxSize, type Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { type Footprint, lineAt, runsOf, squareAt } from './footprint.ts';
import { contactsOf, type Keyed, keyFinder, keySizes, placeKeys, type Seam, type UsedKeys } from './keys.ts';
import { MOST_PIECES, type Rules } from './rules.ts';

/** In pieces: what a seam through the axis costs, and each separate stretch of plastic that one crosses. */
const COST = { central: 0.1, contact: 0.2, sliver: 0.3, keyless: 1.5, barred: 1e4 };
/** The weight of plastic at the rim, against that on the axis. */
const RIM_WEIGHT = 0.1;
/** A piece under this share of the part's size, or of the bed's, is a sliver. */
const SLIVER = 0.25;
/** The most places along an axis at which a seam is tried. */
const MOST_LINES = 48;
const MOST_ROUNDS = 6;

interface Cutting {
  cost: number;
  seams: Seam[];
}

/** For each axis, the cost of cutting along the low edge of each square. */
function edgeCosts(footprint: Footprint, rules: Rules): Float64Array[] {
  const { height, shape, bounds, step } = footprint;
  const radius = Math.max(...boxSize(bounds).slice(0, 2)) / 2;
  const tallest = height.reduce((most, each) => Math.max(most, each));
  const hasRoom = keyFinder(footprint, keySizes(footprint, rules));
  const reach = (keySizes(footprint, rules).depth + 1) * step;
  return [0, 1].map((axis) => {
    const [other, costs] = [1 - axis, new Float64Array(height.length)];
    for (const line of range(1, shape[axis])) {
      for (const run of contactsOf(footprint, { axis, line, span: [0, shape[other]] })) {
        const whole = COST.contact + (hasRoom(axis, line, run) ? 0 : COST.keyless);
        const u = lineAt(footprint, axis, line);
        for (let along = run[0]; along < run[1]; along++) {
          const square = squareAt(footprint, axis, line, along);
          const v = lineAt(footprint, other, along + 0.5);
          const weight = RIM_WEIGHT + Math.max(0, 1 - Math.hypot(u, v) / radius) ** 2;
          const kept = rules.keepWhole.some(
            ({ min, max }) => u + reach > min[axis] && u - step < max[axis] && v > min[other] && v < max[other],
          );
          const plastic = (COST.central * weight * height[square] * step) / (tallest * radius);
          costs[square] = plastic + whole / (run[1] - run[0]) + (kept ? COST.barred : 0);
        }
      }
    }
    return costs;
  });
}

/**
 * The cheapest way from the first of some lines to the last. `stretch` gives the cost of going from one to a later one, or
 * undefined if they are too far apart.
 */
function cheapest(
  lines: readonly number[],
  stretch: (from: number, to: number) => number | undefined,
): { cost: number; stops: number[] } {
  const costs = new Float64Array(lines.length).fill(Infinity, 1);
  const before = new Int32Array(lines.length);
  for (let to = 1; to < lines.length; to++) {
    for (let from = to - 1; from >= 0; from--) {
      const more = stretch(lines[from], lines[to]);
      if (more === undefined) break;
      if (costs[from] + more >= costs[to]) continue;
      costs[to] = costs[from] + more;
      before[to] = from;
    }
  }
  const stops: number[] = [];
  for (let at = lines.length - 1; at > 0; at = before[at]) stops.unshift(lines[at]);
  return { cost: costs[lines.length - 1], stops: [lines[0], ...stops] };
}

/** The best cutting into strips across `axis`. */
function inStrips(footprint: Footprint, rules: Rules, costs: Float64Array[], axis: number): Cutting {
  const { shape, height, bounds } = footprint;
  const other = 1 - axis;
  const { depth } = keySizes(footprint, rules);
  const [short, long] = [Math.min(rules.room[0], rules.room[1]), Math.max(rules.room[0], rules.room[1])];
  const linesIn = (side: number, [from, to]: Vec2): number[] => {
    const stride = Math.ceil(shape[side] / MOST_LINES);
    const lines = [from];
    for (let line = from - (from % stride) + stride; line < to; line += stride) lines.push(line);
    return [...lines, to];
  };
  /** A piece that ends at a seam has its keys too. */
  const length = (side: number, from: number, to: number, end: number): number =>
    Math.min(bounds.max[side], lineAt(footprint, side, to < end ? to + depth : to)) -
    Math.max(bounds.min[side], lineAt(footprint, side, from));
  const ample = boxSize(bounds).map((size) => SLIVER * Math.min(short, size));
  const sliver = (side: number, size: number): number => COST.sliver * Math.max(0, 1 - size / ample[side]);
  /** For each line across a side, the cost of cutting it as far as each square. */
  const running = [0, 1].map((side) =>
    range(0, shape[side] + 1).map((line) => {
      const sums = new Float64Array(shape[1 - side] + 1);
      for (let along = 0; line < shape[side] && along < shape[1 - side]; along++)
        sums[along + 1] = sums[along] + costs[side][squareAt(footprint, side, line, along)];
      return sums;
    }),
  );
  /** For each row of squares, the first that holds plastic and the one after the last. */
  const held = range(0, shape[axis]).map((line): Vec2 => {
    const runs = runsOf(0, shape[other], (along) => height[squareAt(footprint, axis, line, along)] > 0);
    return [runs[0]?.[0] ?? Infinity, runs.at(-1)?.[1] ?? 0];
  });

  const strip = (from: number, to: number): { cost: number; stops: number[] } => {
    const width = length(axis, from, to, shape[axis]);
    let [low, high] = [Infinity, 0];
    for (let line = from; line < to; line++) {
      low = Math.min(low, held[line][0]);
      high = Math.max(high, held[line][1]);
    }
    if (high === 0) return { cost: 0, stops: [] };
    const most = width <= short ? long : short;
    const isWhole = length(other, low, high, high) <= most;
    return cheapest(isWhole ? [low, high] : linesIn(other, [low, high]), (start, end) => {
      const size = length(other, start, end, high);
      if (size > most) return undefined;
      const seam = end < high ? running[other][end][to] - running[other][end][from] : 0;
      return 1 + seam + sliver(axis, width) + sliver(other, size);
    });
  };
  const { cost, stops } = cheapest(linesIn(axis, [0, shape[axis]]), (from, to) =>
    length(axis, from, to, shape[axis]) > long ? undefined : strip(from, to).cost + running[axis][to][shape[other]],
  );
  if (cost >= COST.barred) return { cost, seams: [] };
  const seams = stops.slice(1).flatMap((to, at): Seam[] => [
    ...(to < shape[axis] ? [{ axis, line: to, span: [0, shape[other]] as Vec2, keys: [] }] : []),
    ...strip(stops[at], to)
      .stops.slice(1, -1)
      .map((line): Seam => ({ axis: other, line, span: [stops[at], to], keys: [] })),
  ]);
  return { cost, seams: seams.filter((seam) => contactsOf(footprint, seam).length > 0) };
}

/** Keyed seams that leave every piece within the room, or undefined if there are none. */
export function planSeams(footprint: Footprint, rules: Rules, used: UsedKeys): Keyed | undefined {
  const costs = edgeCosts(footprint, rules);
  const charge = (seams: readonly Seam[], cost: number): void => {
    for (const { axis, line, span } of seams)
      for (const along of range(...span))
        costs[axis][squareAt(footprint, axis, line, along)] += cost / (span[1] - span[0]);
  };
  for (let [round, skip] = [0, rules.variant]; round < MOST_ROUNDS + rules.variant; round++) {
    const [best] = [0, 1].map((axis) => inStrips(footprint, rules, costs, axis)).sort((a, b) => a.cost - b.cost);
    if (!(best.cost < COST.barred)) return undefined;
    const keyed = placeKeys(footprint, best.seams, rules, used);
    if (keyed.pieces > MOST_PIECES) return undefined;
    if (keyed.loose.length > 0) charge(keyed.loose, COST.keyless);
    else if (skip-- > 0) charge(best.seams, COST.contact);
    else return keyed;
  }
  return undefined;
}
