// A Delaunay mesh fills the points' convex hull. This finds the simplices that lie in its bays and holes instead.
import type { Simplex } from './simplex.ts';

/**
 * A simplex spans a bay or a hole if both its empty sphere and one of its edges are this many times the spacing there.
 * Points scattered at random almost never leave so wide a gap.
 */
const GAP = 4;
/** One that is also this many times as thick is no sliver between fine and coarse points. */
const THICK = 2;
/** Simplices around one point that differ in size by no more than this belong to the same mesh. */
const ALIKE = 2.5;

/** A doubtful simplex is part of a gap only where it adjoins one, or the outside. */
const DOUBTFUL = 1;
export const [EMPTY, SOLID] = [0, 2];

/**
 * The spacing at each point: the mean circumradius of the simplices around it, which follows a graded or stretched mesh.
 * Those far larger than its smallest are left out, because they may span a bay.
 */
function spacingAt(simplex: Simplex, points: number): Float64Array {
  const [least, sum, count] = [Infinity, 0, 0].map((start) => new Float64Array(points).fill(start));
  simplex.forEach(() => {
    const radius = simplex.circumradius();
    for (const corner of simplex.corners) least[corner] = Math.min(least[corner], radius);
  });
  simplex.forEach(() => {
    const radius = simplex.circumradius();
    for (const corner of simplex.corners) {
      if (radius > ALIKE * least[corner]) continue;
      sum[corner] += radius;
      count[corner]++;
    }
  });
  return sum.map((total, point) => total / count[point] || 0);
}

/** What each simplex is, and the area or volume of the solid ones. */
export function classifySimplices(simplex: Simplex, xyz: Float64Array): { kinds: Uint8Array; measure: number } {
  const { corners } = simplex;
  const own = spacingAt(simplex, xyz.length / 3);
  const usual = own.toSorted()[own.length >> 1];
  const spacing = own.map((local) => Math.max(local, usual));
  const kinds = new Uint8Array(simplex.count);
  let measure = 0;
  simplex.forEach((index) => {
    if (!spansGap(corners, xyz, spacing, simplex.circumradius())) {
      kinds[index] = SOLID;
      measure += simplex.measure;
    } else if (corners.some((corner) => simplex.thickness() < THICK * spacing[corner])) kinds[index] = DOUBTFUL;
  });
  return { kinds, measure };
}

/** Each edge is judged by its own ends, so that a sudden change from fine to coarse opens no crack. */
function spansGap(corners: Int32Array, xyz: Float64Array, spacing: Float64Array, radius: number): boolean {
  for (let first = 1; first < corners.length; first++) {
    for (let second = 0; second < first; second++) {
      const [a, b] = [corners[first], corners[second]];
      const widest = GAP * Math.max(spacing[a], spacing[b]);
      if (radius <= widest) continue;
      if (
        Math.hypot(xyz[3 * a] - xyz[3 * b], xyz[3 * a + 1] - xyz[3 * b + 1], xyz[3 * a + 2] - xyz[3 * b + 2]) > widest
      )
        return true;
    }
  }
  return false;
}
