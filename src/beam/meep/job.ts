// Lays out a Meep run. solvers/meep/run.py reads what this makes. Lengths are in mm and c = 1, so a time is a length.
import { type Box, boxSize, type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import { type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Hardware } from '../../core/hardware.ts';
import { wavelength } from '../../core/units.ts';
import { boreAt, type FeedBody, requireDriven, throatZ } from '../../design/feed-body.ts';
import { type Mirrors, reach } from '../body.ts';
import { boardSource, type CurrentSheet } from '../feeds/board-source.ts';
import { cutoffFrequency } from '../feeds/modes.ts';
import { bandFrequencies } from '../figures.ts';
import { type Angles, anglesFor, fieldStride, sightsOf } from '../full-wave/beam.ts';
import { aroundSource } from '../full-wave/board.ts';
import { platesOf } from '../full-wave/feed.ts';
import type { Estimate } from '../full-wave/plan.ts';
import { widthOf } from '../outline.ts';
import type { Scene } from '../scene.ts';
import { shiftedBody } from '../several/seen-from.ts';

interface Tube {
  z: Vec2;
  inner: Vec2;
  outer: Vec2;
}

export interface Layout {
  resolution: number;
  courant: number;
  /** In GHz. */
  band: number[];
  /** In 1/mm. */
  frequency: number;
  frequencies: number[];
  pulse: { width: number; cutoff: number };
  /** The run is not tested for having settled before `least`, and is stopped at `limit`. */
  time: { least: number; expected: number; limit: number };
  /** The whole grid, whose outer `absorber` is the perfectly matched layer. */
  cell: Box;
  absorber: number;
  /** The closed surface whose fields give the far field. */
  box: Box;
  mirrors: Mirrors;
  feed: Pick<FeedBody, 'round' | 'polarization'> & {
    tubes: Tube[];
    plates: readonly Hardware[];
    sourceZ: number;
    portZ: number[];
    /** On a board, in the place of the tubes and the ports: its source, and the box that measures the power of that. */
    source?: { sheets: CurrentSheet[]; box: Box };
  };
  angles: Angles;
  sights: ReturnType<typeof sightsOf>;
  fieldStride: number;
}

/** Meep's set-up slows with the count of shapes. A flare longer than this many cells has steps of several. */
const MAX_TUBES = 1000;

/** Meep's metal fills whole cells. So an antenna on a board is lowered, by under a cell, until the board's face is on the grid. */
export function onGrid(scene: Scene, resolution: number): Scene {
  const { z, board } = requireDriven(scene);
  if (!board) return scene;
  const face = z - board.height;
  // A hair less, so that the nodes of the face are in the metal.
  const drop = face - (Math.floor(face * resolution + 1e-6) + 1e-7) / resolution;
  return {
    ...scene,
    setBack: (scene.setBack ?? 0) + drop,
    dielectric: shiftedBody(scene.dielectric, [0, 0, drop]),
    hardware: scene.hardware.map((piece) => ({ ...piece, z: [piece.z[0] - drop, piece.z[1] - drop] })),
  };
}

/** `resolution` is in cells per mm. */
export function layOut(scene: Scene, resolution: number, mirrors: Mirrors): Layout {
  const { frequency, band } = scene;
  const [feed, { bounds }] = [requireDriven(scene), scene.dielectric];
  const lambda = wavelength(frequency);
  const step = 1 / resolution;
  const plates = platesOf(feed, scene.hardware);
  const source = feed.board && boardSource(feed, feed.board, lambda, step);
  const sourceBox = source && aroundSource({ ...source, z: Math.round(source.z * resolution) * step }, 2 * step);
  const cells = (length: number): number => Math.ceil(length * resolution - 1e-6);
  const snap = (length: number): number => cells(length) * step;
  // A thinner wall would leak between the points of the grid.
  const wall = Math.max(feed.wall, 2 * step);
  const [gap, absorber] = [snap(Math.max(lambda / 8, 2 * step)), snap(Math.max(lambda / 2, 8 * step))];
  // The ports keep half a wavelength from the throat and from the source, where higher modes have died away.
  const portZ = (source ? [] : [2, 1, 0]).map((at) => -snap(feed.length - feed.z + lambda / 2) - at * snap(lambda / 8));
  const sourceZ = sourceBox ? sourceBox.min[2] - step : portZ[0] - snap(lambda / 2);
  const [x, y] = [0, 1].map(
    (axis) =>
      snap(
        Math.max(
          reach(bounds, axis),
          sourceBox?.max[axis] ?? feed.aperture[axis] + wall,
          ...plates.map(({ centre, outer }) => Math.abs(centre[axis]) + outer[axis]),
        ),
      ) + gap,
  );
  const back = Math.min(sourceZ, -snap(-Math.min(bounds.min[2], ...plates.map(({ z }) => z[0]))) - gap);
  // An even count of cells puts Meep's grid, which is laid out from the cell's centre, on multiples of the step.
  const front = back + 2 * snap((Math.max(bounds.max[2], feed.z, ...plates.map(({ z }) => z[1])) + gap - back) / 2);
  const box: Box = { min: [-x, -y, back], max: [x, y, front] };
  const margin = absorber + 2 * step;
  const cell = { min: vec3((axis) => box.min[axis] - margin), max: vec3((axis) => box.max[axis] + margin) };

  // Waves near the guide's cutoff crawl, and would keep the run from settling. The pulse is long enough that its
  // spectrum is down to 0.5% there, unless that would take the band's edge below 17%.
  const furthest = Math.max(frequency - band[0], band[1] - frequency) / frequency;
  const overCutoff = 1 - cutoffFrequency(feed) / frequency;
  const pulse = { width: lambda * Math.min(0.52 / Math.max(overCutoff, 0.05), 0.3 / furthest), cutoff: 3.5 };
  // A wave goes to and fro between a board and what stands before it.
  const echo = source ? 2 * (front - sourceZ) : 0;
  const least = 1.6 * pulse.cutoff * pulse.width + Math.hypot(x, front - sourceZ) + echo;
  const frequencies = bandFrequencies(band, frequency).filter((at) => at > cutoffFrequency(feed));
  const angles = anglesFor(widthOf(scene.profile) / lambda);
  return {
    resolution,
    courant: 0.57, // Just under 1/√3, the limit for a stable run.
    frequency: 1 / lambda,
    band: frequencies,
    frequencies: frequencies.map((at) => 1 / wavelength(at)),
    pulse,
    time: { least, expected: 1.3 * least + echo, limit: 3 * least + 8 * echo },
    cell,
    absorber,
    box,
    mirrors,
    feed: {
      round: feed.round,
      polarization: feed.polarization,
      tubes: source ? [] : tubes(feed, wall, cell, step),
      plates,
      sourceZ,
      portZ,
      ...(source && sourceBox && { source: { sheets: source.sheets(), box: sourceBox } }),
    },
    angles,
    sights: sightsOf(angles, scene.towards),
    fieldStride: fieldStride(Math.max(...boxSize(box)), lambda, resolution),
  };
}

/** The guide, which runs out through the back of the cell, and then the flare, one cell at a time. */
function tubes(feed: FeedBody, wall: number, cell: Box, step: number): Tube[] {
  const throat = throatZ(feed);
  const tube = (z: Vec2, inner: Vec2): Tube => ({ z, inner, outer: [inner[0] + wall, inner[1] + wall] });
  const count = Math.min(MAX_TUBES, Math.ceil(feed.length / step));
  const flare = Array.from({ length: count }, (_, at) => {
    const [low, middle, high] = [0, 0.5, 1].map((share) => throat + (feed.length * (at + share)) / count);
    return tube([low, high], [boreAt(feed, 0, middle), boreAt(feed, 1, middle)]);
  });
  return [tube([cell.min[2] - step, throat], feed.guide), ...flare];
}

/** The Yee cells that hold the dielectric, with a rim of air. Under a mirror, only the half that Meep keeps. */
export function dielectricFrame(bounds: Box, { resolution, mirrors }: Layout): GridFrame {
  const first = vec3((axis) => (mirrors[axis] ? 0 : Math.floor(bounds.min[axis] * resolution)) - 2);
  const shape: Vec3 = vec3((axis) => Math.ceil(bounds.max[axis] * resolution) + 2 - first[axis]);
  return { origin: vec3((axis) => first[axis] / resolution), step: vec3(() => 1 / resolution), shape };
}

// Measured with Meep 1.25 on one core of an AMD EPYC, for a lattice with its mount and flange.
const CELL_STEPS_PER_SECOND = 27e6;
const SET_UP_SECONDS_PER_CELL = 12e-6;
const BYTES_AT_REST = 150e6;
const BYTES_PER_CELL = 210;
/** Meep holds a few copies of the dielectric, at eight numbers to a cell. */
const BYTES_PER_DIELECTRIC_CELL = 210;

export function estimate(layout: Layout, dielectric: GridFrame): Estimate {
  const { cell, resolution, mirrors, time, courant } = layout;
  const cells = Math.round(
    boxSize(cell).reduce((product, side, axis) => (product * side * resolution) / (mirrors[axis] ? 2 : 1), 1),
  );
  const steps = Math.round((time.expected * resolution) / courant);
  return {
    cells,
    steps,
    seconds: Math.ceil(cells * (steps / CELL_STEPS_PER_SECOND + SET_UP_SECONDS_PER_CELL)),
    bytes: BYTES_AT_REST + cells * BYTES_PER_CELL + voxelCount(dielectric) * BYTES_PER_DIELECTRIC_CELL,
  };
}
