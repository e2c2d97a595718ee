// A pattern on a grid of azimuth and elevation, as radar makers publish it, resampled onto cuts in θ and φ.
// The direction is (cos el · sin az, sin el, cos el · cos az): elevation is the angle above the xz plane.
import { badFile } from '../../core/errors.ts';
import { clamp } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { polar } from '../../core/radiator.ts';
import { decimals, RADIAN } from '../../core/units.ts';
import { type Components, checkCounts, type Sample, type Sweep } from './sweep.ts';

/** In degrees: between the cuts that are made, and the least and the most along them. */
const STEPS = { phi: 5, finest: 0.5, coarsest: 5 };
/** In power: a row of the grid that varies by less than this factor is one direction, a pole. */
const FLAT = 1.12;

interface Point extends Pick<Sample, 'field' | 'line'> {
  azimuth: number;
  elevation: number;
}

const powerOf = ({ field }: Point): number => Math.hypot(...field) ** 2;
const wrapped = (angle: number): number =>
  decimals(Math.abs(angle) > 180 ? angle - 360 * Math.round(angle / 360) : angle, 4);
const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** Chambers also call φ azimuth, and take elevation from or towards the axis. The beam then lies at a pole of the grid. */
function aboutPole(points: readonly Point[]): Sample[] | undefined {
  const peak = points.reduce((most, point) => Math.max(most, powerOf(point)), 0);
  const pole = [0, 90].find((elevation) => {
    const row = points.filter((point) => point.elevation === elevation);
    const [azimuths, powers] = [rising(row.map(({ azimuth }) => azimuth)), rising(row.map(powerOf))];
    const isFlat = FLAT * powers[0] >= powers[powers.length - 1];
    return isFlat && powers[0] > peak / 2 && azimuths[azimuths.length - 1] - azimuths[0] >= 90;
  });
  if (pole === undefined) return undefined;
  return points.map(({ azimuth, elevation, ...rest }) => ({
    ...rest,
    theta: pole ? 90 - elevation : elevation,
    phi: azimuth,
  }));
}

/** The nodes around a place, each with its weight in Lagrange's polynomial through `count` of them. */
function stencil(nodes: readonly number[], place: number, count: number): [node: number, weight: number][] {
  const below = Math.max(
    0,
    nodes.findLastIndex((node) => node <= place),
  );
  const first = clamp(below + 1 - count / 2, 0, Math.max(0, nodes.length - count));
  const near = [first, first + 1, first + 2, first + 3].slice(0, Math.min(count, nodes.length));
  return near.map((node) => [
    node,
    near.reduce(
      (weight, other) => (other === node ? weight : (weight * (place - nodes[other])) / (nodes[node] - nodes[other])),
      1,
    ),
  ]);
}

interface Grid {
  azimuths: number[];
  elevations: number[];
  /** By azimuth, then elevation: each component's size, and its phase in degrees. */
  nodes: number[][][];
  /** Where the grid starts in its file. */
  line: number;
}

function gridOf(points: readonly Point[], source: string): Grid {
  const byPlace = new Map<string, Point>();
  for (const point of points) {
    const { azimuth, elevation, line } = point;
    if (Math.abs(elevation) > 90 || Math.abs(azimuth) > 180)
      throw badFile(
        `${source}, line ${line}: the elevation is ${elevation}°, but must be from −90° to 90°, with the feed's axis at 0°.`,
      );
    const known = byPlace.get(`${azimuth} ${elevation}`);
    // The two ends of a whole turn are measured apart, and may differ.
    if (known && azimuth !== 0 && Math.abs(powerOf(known) - powerOf(point)) > 1e-6 * powerOf(point))
      throw badFile(
        `${source}, line ${line}: azimuth ${azimuth}° at elevation ${elevation}° comes twice, with different levels. Keep one case in the file.`,
      );
    if (!known) byPlace.set(`${azimuth} ${elevation}`, point);
  }
  const [azimuths, elevations] = [
    rising(points.map(({ azimuth }) => azimuth)),
    rising(points.map(({ elevation }) => elevation)),
  ];
  const nodeAt = (azimuth: number, elevation: number): number[] => {
    const field = byPlace.get(`${azimuth} ${elevation}`)?.field;
    if (field)
      return [0, 2].flatMap((at) => [
        Math.hypot(field[at], field[at + 1]),
        Math.atan2(field[at + 1], field[at]) / RADIAN,
      ]);
    throw badFile(
      `${source} has no level at azimuth ${azimuth}° and elevation ${elevation}°. Give a full grid, or only the two cuts through 0°.`,
    );
  };
  const nodes = azimuths.map((azimuth) => elevations.map((elevation) => nodeAt(azimuth, elevation)));
  return { azimuths, elevations, nodes, line: points[0].line };
}

/** Each component's size is interpolated by cubics, and its phase linearly. */
function fieldAt({ azimuths, elevations, nodes }: Grid, azimuth: number, elevation: number): Components {
  const sums = [0, 0, 0, 0];
  const blend = (count: number, add: (node: number[], weight: number) => void): void => {
    const along = stencil(elevations, elevation, count);
    for (const [i, a] of stencil(azimuths, azimuth, count)) for (const [j, b] of along) add(nodes[i][j], a * b);
  };
  blend(4, (node, weight) => {
    sums[0] += weight * node[0];
    sums[2] += weight * node[2];
  });
  let first: number[] | undefined;
  blend(2, (node, weight) => {
    first ??= node;
    for (const at of [1, 3]) sums[at] += weight * (node[at] - 360 * Math.round((node[at] - first[at]) / 360));
  });
  return [...polar(Math.max(0, sums[0]), sums[1]), ...polar(Math.max(0, sums[2]), sums[3])];
}

/** Each cut runs from the axis to where it leaves the grid. */
function cutsOf(grid: Grid, source: string): Sample[] {
  const { azimuths, elevations, line } = grid;
  const holds = (nodes: number[], place: number): boolean =>
    place >= nodes[0] - 1e-6 && place <= nodes[nodes.length - 1] + 1e-6;
  if (!holds(azimuths, 0) || !holds(elevations, 0) || Math.min(azimuths.length, elevations.length) < 3)
    throw badFile(
      `${source} must have 3 or more azimuths and elevations, around the feed's axis at 0°. Export a wider grid.`,
    );
  const spacing = Math.min(
    ...[azimuths, elevations].map((nodes) => (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1)),
  );
  // A step that divides 5° ends a cut on the grid's own edge.
  const step = Math.max(STEPS.finest, STEPS.coarsest / Math.ceil(STEPS.coarsest / spacing));
  const samples: Sample[] = [];
  for (let phi = 0; phi < 360; phi += STEPS.phi) {
    for (const theta of range(0, Math.round(180 / step)).map((at) => at * step)) {
      const [sin, cos] = [Math.sin(theta * RADIAN), Math.cos(theta * RADIAN)];
      const across = decimals(sin * Math.cos(phi * RADIAN), 12);
      const azimuth = Math.atan2(across, decimals(cos, 12)) / RADIAN;
      const elevation = Math.asin(sin * Math.sin(phi * RADIAN)) / RADIAN;
      // Straight behind, a whole turn may stop one step short.
      const reached = Math.abs(azimuth) > 150 && azimuths[azimuths.length - 1] - azimuths[0] > 330;
      if (!(reached || holds(azimuths, azimuth)) || !holds(elevations, elevation)) break;
      const field = fieldAt(grid, clamp(azimuth, azimuths[0], azimuths[azimuths.length - 1]), elevation);
      samples.push({ theta, phi, field, line });
    }
  }
  return samples;
}

function converted(sweep: Sweep, source: string): Sweep {
  const given = sweep.samples.map(
    ({ theta, phi, ...rest }): Point => ({ ...rest, azimuth: wrapped(theta), elevation: wrapped(phi) }),
  );
  const polarSamples = aboutPole(given);
  if (polarSamples) return { ...sweep, samples: polarSamples };
  // On such a grid, it is not known about which axis θ and φ components are taken. Their sum does not depend on it.
  const summed = sweep.basis === 'spherical';
  const points = summed
    ? given.map((point): Point => ({ ...point, field: [Math.hypot(...point.field), 0, 0, 0] }))
    : given;
  const samples = points.every(({ azimuth, elevation }) => azimuth === 0 || elevation === 0)
    ? points.map(({ azimuth, elevation, ...rest }) => ({
        ...rest,
        theta: azimuth + elevation,
        phi: elevation === 0 ? 0 : 90,
      }))
    : cutsOf(gridOf(points, source), source);
  return { ...sweep, ...(summed && { basis: 'unnamed', phased: false }), samples };
}

/** The samples come with their azimuth as `theta` and their elevation as `phi`. */
export function fromAzimuthElevation(sweeps: readonly Sweep[], source: string): Sweep[] {
  let count = 0;
  return sweeps.map((given) => {
    const sweep = converted(given, source);
    count += sweep.samples.length;
    checkCounts(source, count);
    return sweep;
  });
}
