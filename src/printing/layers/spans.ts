// Overhangs and bridges: points of a part's underside that are too far from anything that holds them.
import { DisjointSets } from '../../core/disjoint-sets.ts';
import type { Vec2, Vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { SpanLimits } from '../../design/process.ts';
import { Crowd } from '../crowd.ts';
import type { Finding } from './finding.ts';
import type { Layer } from './layer.ts';

/** The ways in which a bridge may run. */
const LINES = Array.from({ length: 8 }, (_, n): Vec2 => [Math.cos((n * Math.PI) / 8), Math.sin((n * Math.PI) / 8)]);

/** A layer, and what it is judged against. */
export interface Footing {
  number: number;
  layer: Layer;
  below: Layer;
  /** A layer well under it, which shows up a face that leans a little too far in every layer. */
  earlier: Layer;
  /** In mm: the longest side of a patch that one point stands for. */
  spacing: number;
}

/** Samples the part of a downward triangle that this layer is the first to hold, and adds the points that are past a limit. */
export function judgeUnderside(
  { positions, indices }: Mesh,
  triangle: number,
  footing: Footing,
  limits: SpanLimits,
  found: Finding[],
): void {
  const { number, layer, below, earlier, spacing } = footing;
  const visit = (a: Vec3, b: Vec3, c: Vec3): void => {
    const low = Math.min(a[2], b[2], c[2]);
    const high = Math.max(a[2], b[2], c[2]);
    if (low >= layer.z || high < below.z) return;
    const ab = apart(a, b);
    const bc = apart(b, c);
    const longest = Math.max(ab, bc, apart(c, a));
    if (longest > spacing) {
      if (longest === ab) halve(a, b, c);
      else if (longest === bc) halve(b, c, a);
      else halve(c, a, b);
      return;
    }
    const at: Vec3 = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3];
    if (at[2] >= below.z && at[2] < layer.z) {
      const leaning = high > low ? limits.lean * (at[2] - earlier.z) : Infinity;
      const span = spanAt(at, layer, below, limits, 0) ?? spanAt(at, layer, earlier, limits, leaning);
      if (span) found.push({ kind: span.kind, size: span.size, layer: number, at });
    }
  };
  const halve = (p: Vec3, q: Vec3, apex: Vec3): void => {
    const middle: Vec3 = [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2];
    visit(p, middle, apex);
    visit(middle, q, apex);
  };
  const corner = (n: number): Vec3 => {
    const at = 3 * indices[3 * triangle + n];
    return [positions[at], positions[at + 1], positions[at + 2]];
  };
  visit(corner(0), corner(1), corner(2));
}

const apart = (a: Vec3, b: Vec3): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** What is wrong at a point, if it is not held by `base`. `slack` is added to the limits on each side. */
function spanAt(
  at: Vec3,
  layer: Layer,
  base: Layer,
  { overhang, bridge }: SpanLimits,
  slack: number,
): Pick<Finding, 'kind' | 'size'> | undefined {
  const x = at[0];
  const y = at[1];
  if (slack === Infinity || base.isNear(x, y, overhang + slack) || base.covers(x, y)) return undefined;
  if (layer.pieceAt(x, y) < 0) return undefined;
  /** How far it is to the base, through this layer's own plastic. */
  const way = (dx: number, dy: number): number => {
    const within = layer.cast(x, y, dx, dy) + 1e-3;
    const distance = base.cast(x, y, dx, dy, within + 1e-3);
    return distance <= within ? distance : Infinity;
  };
  let span = Infinity;
  let reach = Infinity;
  for (const line of LINES) {
    const ahead = way(line[0], line[1]);
    const behind = way(-line[0], -line[1]);
    if (ahead + behind <= bridge + 2 * slack) return undefined;
    span = Math.min(span, ahead + behind);
    reach = Math.min(reach, ahead, behind);
  }
  if (span < Infinity) return { kind: 'bridge', size: span };
  if (reach < Infinity) return { kind: 'overhang', size: reach };
  // The way bends, so the straight distance to the nearest plastic stands in for it.
  let radius = overhang + slack;
  while (base.section.count > 0 && !base.isNear(x, y, radius)) radius *= 1.25;
  return { kind: 'overhang', size: radius };
}

/** One finding, the worst, for each patch of points that lie within `gap` of each other. */
export function worstOfEachPatch(points: readonly Finding[], gap: number): Finding[] {
  const worstFirst = [...points].sort((a, b) => b.size - a.size);
  const [kept, crowd] = [[] as Finding[], new Crowd(2 * gap)];
  const patches = new DisjointSets(points.length);
  for (const point of worstFirst) {
    if (crowd.within(point.at, gap / 2).length > 0) continue;
    for (const other of crowd.within(point.at, 2 * gap)) patches.join(other, kept.length);
    crowd.add(point.at);
    kept.push(point);
  }
  return kept.filter((_, n) => patches.root(n) === n);
}
