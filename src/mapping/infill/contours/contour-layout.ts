import type { Vec3 } from '../../../core/geometry.ts';
import { type Mesh, meshBounds } from '../../../core/mesh.ts';
import type { Density, Layout, Stack, ZoneShape } from '../layout.ts';
import { type Bin, partition, type Run } from '../partition.ts';
import type { InfillRules } from '../rules.ts';
import { type IndexField, shapeOf } from './index-field.ts';
import { bandSolids } from './slice-band.ts';
import { CLEARANCE, solidsWithoutSlivers } from './slivers.ts';
import { fillWithTetrahedra } from './tetrahedra.ts';
import { dropSpecks, extend, limitSlope } from './widen.ts';

const BINS = 128;

/** Zones of any shape, between the contours of a field. The stack's planes are those of the field's lattice. */
export function contourLayout(field: IndexField, stack: Stack, rules: InfillRules): Layout {
  const levels = chooseLevels(field, rules);
  const places = placeLevels(levels, rules);
  const limits = [-Infinity, ...places.slice(1).map((place, at) => (places[at] + place) / 2), Infinity];
  const body = fillWithTetrahedra(field.lattice, field.body, widened(field, levels, places, rules));
  body.values = body.values.map((value) => {
    const near = limits.find((limit) => Math.abs(value - limit) < CLEARANCE);
    return near === undefined ? value : near + (value < near ? -CLEARANCE : CLEARANCE);
  });

  const lowered = (mesh: Mesh): Mesh => endEarly(mesh, stack, levels[0]);
  const named = (name: string, meshes: Mesh[], density: Density): ZoneShape[] =>
    meshes
      .sort((a, b) => meshBounds(a).min[2] - meshBounds(b).min[2])
      .map((mesh, at) => ({
        name: meshes.length > 1 ? `${name} part ${at + 1}` : name,
        mesh: lowered(mesh),
        density,
        piece: 0,
      }));
  // Densest first, as rings and shells are.
  const bands = [...levels.keys()]
    .reverse()
    .flatMap((level, at) =>
      stack
        .tiers(levels[level])
        .map((tier) => ({ ...tier, name: `level ${at + 1}`, low: limits[level], high: limits[level + 1] })),
    );
  const solids = solidsWithoutSlivers(body, bands, rules);
  const zones = bands.flatMap(({ name, suffix, index }, at) => named(name + suffix, solids[at], rules.density(index)));
  const all = { low: -Infinity, high: Infinity, bottom: 0 };
  const sheets = named('base sheet', bandSolids(body, { ...all, top: 1 }), rules.solid);
  return {
    pieces: bandSolids(body, { ...all, top: stack.planes.length - 1 }).map(lowered),
    shapes: [...zones, ...sheets.map((shape): ZoneShape => ({ ...shape, bonds: true }))],
    levels: new Set(bands.filter((_, at) => solids[at].length > 0).map(({ name }) => name)).size,
  };
}

/** The indices, rising, that keep nearest to the field. */
function chooseLevels({ lattice, body, index }: IndexField, rules: InfillRules): number[] {
  const nz = lattice.zs.length;
  const nodes = [...index.keys()].filter((node) => body.inside[node] && node % nz > 0 && !Number.isNaN(index[node]));
  const [low, high] = rules.range;
  const sums: Bin[] = Array.from({ length: BINS + 1 }, () => ({ index: 0, weight: 0 }));
  for (const node of nodes) {
    const bin = sums[Math.round((BINS * (index[node] - low)) / (high - low))];
    bin.index += index[node];
    bin.weight++;
  }
  const bins = sums.filter(({ weight }) => weight > 0).map(({ index, weight }) => ({ index: index / weight, weight }));

  const depth = lattice.zs[nz - 1] / (nz - 1);
  const phaseError = (runs: Run[]): number => {
    const paths = new Map<number, number>();
    for (const node of nodes) {
      let error = Infinity;
      for (const run of runs) if (Math.abs(run.index - index[node]) < Math.abs(error)) error = run.index - index[node];
      const column = Math.floor(node / nz);
      paths.set(column, (paths.get(column) ?? 0) + error * depth);
    }
    const squares = [...paths.values()].reduce((sum, path) => sum + path * path, 0);
    return (360 * Math.sqrt(squares / paths.size)) / rules.wavelength;
  };
  return partition(bins, { levels: rules.levels, phaseError }).map((run) => run.index);
}

/** Lays the levels along a scale in mm, each with the room that its zones need. */
function placeLevels(levels: number[], rules: InfillRules): number[] {
  // The first and the last level have a neighbour on one side only, so no cliff can squeeze them.
  const room = (level: number): number =>
    level % (levels.length - 1) === 0 ? rules.narrowest : rules.leastWidth(levels[level]);
  const places = [0];
  for (let level = 1; level < levels.length; level++) {
    places.push(places[level - 1] + Math.max(room(level - 1), room(level)));
  }
  return places;
}

/** The field on that scale, no steeper than 1 per mm, so that every zone is at least as wide as its room. */
function widened({ lattice, index }: IndexField, levels: number[], places: number[], rules: InfillRules): Float32Array {
  const last = levels.length - 1;
  if (last === 0) return new Float32Array(index.length);
  const scaled = index.map((value) => {
    let at = 0;
    while (at < last - 1 && value > levels[at + 1]) at++;
    const share = Math.max(-0.5, Math.min(1.5, (value - levels[at]) / (levels[at + 1] - levels[at])));
    return places[at] + share * (places[at + 1] - places[at]);
  });
  const shape = shapeOf(lattice);
  const step = lattice.xs[1] - lattice.xs[0];
  const across = Math.ceil(rules.narrowest / step) + 1;
  const box: Vec3 = [across, across, 2];
  return limitSlope(dropSpecks(extend(scaled, shape), shape, box), shape, step);
}

/** Lowers the columns that the stack ends early. */
function endEarly(mesh: Mesh, { planes, keptHeight }: Stack, lowest: number): Mesh {
  if (!keptHeight) return mesh;
  const sheet = Math.fround(planes[1]);
  const positions = mesh.positions.map((z, at, all) =>
    at % 3 === 2 && z > sheet ? sheet + (z - sheet) * keptHeight(all[at - 2], all[at - 1], lowest) : z,
  );
  return { ...mesh, positions };
}
