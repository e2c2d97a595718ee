// Which triangles each layer crosses, and which layers are worth cutting.
import { type Mesh, nextCorner, triangleCount } from '../../core/mesh.ts';
import { faceNormal } from '../../mesh/face-normal.ts';

export interface Schedule {
  /** The triangles, by the first layer that is cut above their lowest corner. Each layer's begin at `starts`. */
  order: Uint32Array;
  starts: Uint32Array;
  /** For each triangle, the first layer that is cut above two of its corners, and above all three. */
  middle: Uint32Array;
  last: Uint32Array;
  /** 1 for a triangle that looks down and may be too far from a support. */
  undersides: Uint8Array;
  /** Above 0 for a layer that must be held against the one below. */
  busy: Int32Array;
  /** In mm². A sloping face's share is spread evenly over its layers. */
  largestArea: number;
  /** In mm², seen from below: of the `undersides`. */
  undersideArea: number;
}

export interface Layering {
  bed: number;
  thickness: number;
  layers: number;
  /** How far a layer may reach out. */
  overhang: number;
}

/** A face that moves sideways by less than this for each mm of height cannot lose touch with itself between layers. */
const STEEP = 0.1;
/**
 * Past this many triangles, only layers with something doubtful in them are cut. That takes a sheet's underside on
 * trust where the surface leads down from it, so it can miss a break in a sheet thinner than one layer.
 */
const MOST_CUT_THROUGHOUT = 500_000;
/** A way down that takes more edges than this is left in doubt. */
const MOST_STEPS = 12;

export function scheduleLayers(
  mesh: Mesh,
  layering: Layering,
  sparing = triangleCount(mesh) > MOST_CUT_THROUGHOUT,
): Schedule {
  const { positions, indices } = mesh;
  const { bed, thickness, layers, overhang } = layering;
  const cutAbove = new Uint32Array(positions.length / 3);
  for (let vertex = 0; vertex < cutAbove.length; vertex++) {
    const z = positions[3 * vertex + 2];
    // The same sum as the cut's own, so that the two agree about a vertex that lies on it.
    let k = Math.max(0, Math.floor((z - bed) / thickness - 0.5));
    while (k < layers && bed + (k + 0.5) * thickness <= z) k++;
    cutAbove[vertex] = Math.min(k, layers);
  }
  const way = sparing ? waysDown(mesh, cutAbove, thickness) : undefined;
  const count = triangleCount(mesh);
  const [last, undersides, normal] = [new Uint32Array(count), new Uint8Array(count), new Float64Array(3)];
  const middle = new Uint32Array(count);
  // `busy` and `growth` first hold their change from layer to layer.
  const [starts, busy, growth] = [
    new Uint32Array(layers + 2),
    new Int32Array(layers + 2),
    new Float64Array(layers + 2),
  ];
  const firstOf = (at: number): number =>
    Math.min(cutAbove[indices[at]], cutAbove[indices[at + 1]], cutAbove[indices[at + 2]]);
  let undersideArea = 0;
  for (let triangle = 0, at = 0; triangle < count; triangle++, at += 3) {
    const first = firstOf(at);
    const end = Math.max(cutAbove[indices[at]], cutAbove[indices[at + 1]], cutAbove[indices[at + 2]]);
    last[triangle] = end;
    middle[triangle] = cutAbove[indices[at]] + cutAbove[indices[at + 1]] + cutAbove[indices[at + 2]] - first - end;
    starts[first]++;
    faceNormal(mesh, at, normal);
    if (normal[2] === 0) continue;
    growth[first] -= normal[2] / 2 / (end + 1 - first);
    growth[end + 1] += normal[2] / 2 / (end + 1 - first);
    const across = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1]);
    // The extra hundredth lets a face drawn at 45° through.
    const looksDown = -normal[2] > 1.01 * across;
    if (way ? !looksDown || farthest(mesh, at, way) <= overhang : Math.abs(normal[2]) <= STEEP * across) continue;
    undersides[triangle] = Number(looksDown);
    if (looksDown && first > 0) undersideArea -= normal[2] / 2;
    busy[first]++;
    busy[end + 1]--;
  }
  let [area, largestArea] = [growth[0], growth[0]];
  for (let k = 1; k < layers + 2; k++) {
    starts[k] += starts[k - 1];
    busy[k] += busy[k - 1];
    growth[k] += growth[k - 1];
    area += growth[k];
    if (k < layers) largestArea = Math.max(largestArea, area);
  }
  for (let vertex = 0; vertex < cutAbove.length; vertex++)
    if (!way || way[vertex] === Infinity) busy[cutAbove[vertex]] = 1;
  const order = new Uint32Array(count);
  for (let triangle = count - 1; triangle >= 0; triangle--) order[--starts[firstOf(3 * triangle)]] = triangle;
  return { order, starts, middle, last, undersides, busy, largestArea, undersideArea };
}

const inPlan = (positions: Float32Array, a: number, b: number): number =>
  Math.sqrt((positions[3 * a] - positions[3 * b]) ** 2 + (positions[3 * a + 1] - positions[3 * b + 1]) ** 2);

/** A bound on the way down from any point of a triangle. */
function farthest({ positions, indices }: Mesh, at: number, way: Float32Array): number {
  let bound = Infinity;
  for (let h = at; h < at + 3; h++) {
    const next = nextCorner(h);
    const across = Math.max(
      inPlan(positions, indices[h], indices[next]),
      inPlan(positions, indices[h], indices[nextCorner(next)]),
    );
    bound = Math.min(bound, way[indices[h]] + across);
  }
  return bound;
}

/**
 * For each vertex, how far it is in plan, along edges that never rise, to the bed or to an edge that drops a whole
 * layer at 45° or more. It is Infinity at the bottom of an island or a cup.
 */
function waysDown({ positions, indices }: Mesh, cutAbove: Uint32Array, thickness: number): Float32Array {
  const way = new Float32Array(cutAbove.length);
  for (let vertex = 0; vertex < way.length; vertex++) if (cutAbove[vertex] > 0) way[vertex] = Infinity;
  const dropOf = (h: number): number => positions[3 * indices[h] + 2] - positions[3 * indices[nextCorner(h)] + 2];
  for (let h = 0; h < indices.length; h++) {
    if (way[indices[h]] === 0) continue;
    const drop = dropOf(h);
    if (drop >= thickness && drop >= inPlan(positions, indices[h], indices[nextCorner(h)])) way[indices[h]] = 0;
  }
  const onward = new Uint32Array(indices.length);
  let count = 0;
  for (let h = 0; h < indices.length; h++) if (way[indices[h]] > 0 && dropOf(h) >= 0) onward[count++] = h;
  for (let step = 0; step < MOST_STEPS && count > 0; step++) {
    let waiting = 0;
    for (let n = 0; n < count; n++) {
      const from = indices[onward[n]];
      const to = indices[nextCorner(onward[n])];
      if (way[to] === Infinity) onward[waiting++] = onward[n];
      else way[from] = Math.min(way[from], way[to] + inPlan(positions, from, to));
    }
    count = waiting;
  }
  return way;
}
