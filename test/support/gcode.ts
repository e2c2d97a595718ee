// Slices with PrusaSlicer's command line, and reads what the G-code lays down.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DisjointSets } from '../../src/core/disjoint-sets.ts';
import { type Mesh, meshBounds } from '../../src/core/mesh.ts';
import { inMemory } from '../../src/formats/random-access.ts';
import { readThreeMf } from '../../src/formats/three-mf/read.ts';
import { openZip } from '../../src/formats/zip/read.ts';
import { measure } from '../../src/mesh/measure.ts';
import { nodeCompression } from '../../src/node/compression.ts';

const FILAMENT_AREA = (Math.PI * 1.75 ** 2) / 4;

/** One straight extrusion. `z` is the middle of its layer, and `volume` is in mm³. */
export interface Bead {
  from: number[];
  to: number[];
  z: number;
  volume: number;
  extruder: number;
  type: string;
}

export function slice(threeMf: string, { layer = 0.2, nozzles = [0.4], line = 0.45, flags = [] as string[] } = {}) {
  const output = `${threeMf}.gcode`;
  const options = {
    'nozzle-diameter': nozzles.join(),
    'filament-diameter': nozzles.map(() => 1.75).join(),
    'layer-height': layer,
    'first-layer-height': layer,
    'first-layer-extrusion-width': line,
    skirts: 0,
    'layer-gcode': 'G92 E0',
  };
  const named = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const args = ['-g', threeMf, '-o', output, '--dont-arrange', '--use-relative-e-distances', ...named, ...flags];
  const log = execFileSync('prusa-slicer', args, { encoding: 'utf8', stdio: 'pipe' });
  return { log, beads: readBeads(readFileSync(output, 'utf8'), layer) };
}

function readBeads(gcode: string, layer: number) {
  const beads: Bead[] = [];
  let [from, top, extruder, type] = [[0, 0], 0, 1, ''];
  for (const line of gcode.split('\n')) {
    if (line.startsWith(';TYPE:')) type = line.slice(6);
    if (line.startsWith(';Z:')) top = Number(line.slice(3));
    if (/^T\d/.test(line)) extruder = Number.parseInt(line.slice(1), 10) + 1;
    if (!line.startsWith('G1 ')) continue;
    const [x, y, e] = ['X', 'Y', 'E'].map((word) => line.match(` ${word}([-.\\d]+)`)?.[1]);
    if (x === undefined && y === undefined) continue;
    const to = [Number(x ?? from[0]), Number(y ?? from[1])];
    if (Number(e) > 0) beads.push({ from, to, z: top - layer / 2, volume: Number(e) * FILAMENT_AREA, extruder, type });
    from = to;
  }
  return beads;
}

/** Points along a bead, at most `step` apart, each standing for an equal share of it. */
function pointsAlong({ from, to }: Bead, step: number) {
  const count = Math.max(1, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / step));
  return Array.from({ length: count }, (_, n) =>
    from.map((start, axis) => start + ((to[axis] - start) * (n + 0.5)) / count),
  );
}

/** Whether a point is in a solid: a ray from it towards +x crosses the solid's section at that height an odd number of times. */
export function insideTest(mesh: Mesh) {
  const { positions, indices } = mesh;
  const { min, max } = meshBounds(mesh);
  let [height, edges] = [Number.NaN, [] as number[][]];
  const section = (z: number) => {
    edges = [];
    for (let at = 0; at < indices.length; at += 3) {
      const ends: number[] = [];
      for (let corner = 0; corner < 3; corner++) {
        const [a, b] = [3 * indices[at + corner], 3 * indices[at + ((corner + 1) % 3)]];
        if (positions[a + 2] < z === positions[b + 2] < z) continue;
        const share = (z - positions[a + 2]) / (positions[b + 2] - positions[a + 2]);
        ends.push(...[0, 1].map((axis) => positions[a + axis] + share * (positions[b + axis] - positions[a + axis])));
      }
      if (ends.length > 0) edges.push(ends);
    }
    height = z;
  };
  return (x: number, y: number, z: number) => {
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1] || z < min[2] || z > max[2]) return false;
    if (z !== height) section(z);
    let inside = false;
    for (const edge of edges) {
      if (edge[1] < y === edge[3] < y) continue;
      if (x < edge[0] + ((y - edge[1]) / (edge[3] - edge[1])) * (edge[2] - edge[0])) inside = !inside;
    }
    return inside;
  };
}

/** The share of the plastic in the largest piece, where a bead is joined only to those that it crosses in the layer below. */
export function bondedShare(beads: Bead[]) {
  const pixel = 0.3;
  const pieces = new DisjointSets(beads.length);
  let [z, below, level] = [Number.NaN, new Map<number, number>(), new Map<number, number>()];
  for (const [at, bead] of beads.entries()) {
    if (bead.z !== z) [z, below, level] = [bead.z, level, new Map()];
    for (const [x, y] of pointsAlong(bead, pixel / 3)) {
      const place = Math.round(x / pixel) * 10_000 + Math.round(y / pixel);
      level.set(place, at);
      pieces.join(at, below.get(place) ?? at);
    }
  }
  const volumes = new Float64Array(beads.length);
  for (const [at, { volume }] of beads.entries()) volumes[pieces.root(at)] += volume;
  return volumes.reduce((most, volume) => Math.max(most, volume)) / volumes.reduce((sum, volume) => sum + volume);
}

/** The volumes of a PrusaSlicer 3MF, where they stand on the bed. */
export async function volumesOf(threeMf: string) {
  return readThreeMf(await openZip(inMemory(readFileSync(threeMf)), nodeCompression));
}

/** The share of each solid that the beads fill. Where solids overlap, the later one gets the plastic. */
export function depositedFills(beads: Bead[], solids: Mesh[]) {
  const tests = solids.map(insideTest);
  const plastic = solids.map(() => 0);
  for (const bead of beads) {
    const points = pointsAlong(bead, 4);
    for (const [x, y] of points) {
      const solid = tests.findLastIndex((inside) => inside(x, y, bead.z));
      if (solid >= 0) plastic[solid] += bead.volume / points.length;
    }
  }
  return plastic.map((volume, solid) => volume / measure(solids[solid]).volume);
}

/** The heights of the layers in which a solid gets under half the plastic of the layers two below and two above. */
export function starvedLayers(beads: Bead[], solid: Mesh) {
  const inside = insideTest(solid);
  const plastic = new Map<number, number>();
  for (const { from, to, z, volume } of beads) {
    const within = inside((from[0] + to[0]) / 2, (from[1] + to[1]) / 2, z);
    plastic.set(z, (plastic.get(z) ?? 0) + (within ? volume : 0));
  }
  const volumes = [...plastic.values()];
  return [...plastic.keys()].filter((_, at) => volumes[at] < Math.min(volumes[at - 2], volumes[at + 2]) / 2);
}
