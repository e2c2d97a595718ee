// The cases of marching cubes, derived rather than listed. Corner (x, y, z), each 0 or 1, is bit x + 2y + 4z of a case.
// An edge is 3 × its lower corner + its axis.

export interface Patch {
  /** The edges that the surface crosses, counter-clockwise seen from the air. */
  edges: number[];
  /** Whether a fan from the first edge is safe. If not, the patch needs a vertex in its middle. */
  fans: boolean;
}

/** Each face's corners, counter-clockwise seen from outside the cube. */
export const FACES: readonly (readonly number[])[] = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

const edgeBetween = (a: number, b: number): number => 3 * Math.min(a, b) + Math.log2(a ^ b);
const FACE_EDGES = FACES.map((face) => face.map((corner, n) => edgeBetween(corner, face[(n + 1) % 4])));

function patchesOf(solidCorners: number): Patch[] {
  const onward = new Map<number, number>();
  for (const [f, face] of FACES.entries()) {
    const solid = (n: number): boolean => ((solidCorners >> face[n % 4]) & 1) === 1;
    for (let enter = 0; enter < 4; enter++) {
      if (solid(enter) || !solid(enter + 1)) continue;
      // Cutting off the run of air, not the run of solid, joins diagonal solid corners. Both cubes on a face agree.
      let leave = enter + 3;
      while (!solid(leave)) leave--;
      onward.set(FACE_EDGES[f][enter], FACE_EDGES[f][leave % 4]);
    }
  }
  const patches: Patch[] = [];
  for (const start of onward.keys()) {
    const loop: number[] = [];
    for (let edge = start; onward.has(edge); ) {
      loop.push(edge);
      edge = onward.get(edge) ?? start;
      onward.delete(loop[loop.length - 1]);
    }
    // A diagonal that lies in a face could be drawn by the next cube too, which would put four triangles on it.
    const safe = (edges: number[]): boolean =>
      edges.slice(2, -1).every((edge) => !FACE_EDGES.some((face) => face.includes(edge) && face.includes(edges[0])));
    const turned = loop.map((_, n) => [...loop.slice(n), ...loop.slice(0, n)]).find(safe);
    patches.push({ edges: turned ?? loop, fans: turned !== undefined });
  }
  return patches;
}

export const cubeCases = (): Patch[][] => Array.from({ length: 256 }, (_, solidCorners) => patchesOf(solidCorners));
