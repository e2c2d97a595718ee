// The time and memory that a run will take: at a glance, from the size of its grid, and more closely from a rehearsal.

import { clamp, type Vec3 } from '../../core/geometry.ts';
import { voxelCount } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { significant, wavelength } from '../../core/units.ts';
import { survey } from '../body.ts';
import type { Scene } from '../scene.ts';
import { type AntennaLayout, engineFor, layOutScene, pulse, runAntenna } from './antenna.ts';
import { frameWithin } from './dielectric.ts';
import { Engine, fieldBytes, type Patch, threadsFor } from './engine.ts';
import { hardwareWith, metalBounds } from './feed.ts';
import { BOTH_MIRRORS, weighedCells } from './grid.ts';
import type { Estimate } from './plan.ts';
import { COURANT } from './slots.ts';

// Measured on one core of an AMD EPYC. The cells are weighed as a run's cost weighs them.
const CELL_STEPS_PER_SECOND = 400e6;
const SET_UP_SECONDS = { fixed: 0.5, perMaterialCell: 0.5e-6, perProbe: 0.5e-6 };
const BYTES_AT_REST = 200e6;
/** The engine's coefficients, and the arrays that they are made from. */
const BYTES_PER_MATERIAL_CELL = { engine: 24, laying: 32 };
/** For each point of the surface and each frequency: four probes in the engine, and two copies of them outside it. */
const BYTES_PER_PROBE = { engine: 48, reading: 80 };

/** What a rehearsal measured, on this model and this machine. */
interface Measures {
  steps?: number;
  /** With all of the run's threads. */
  cellStepsPerSecond?: number;
  /** The part of laying the model that does not grow with the grid: it has as many triangles on any. */
  layingSeconds?: number;
}

export function estimate(
  { grid, bounds, flare, hardware, step, frequencies, steps: planned }: AntennaLayout,
  threads: number,
  { steps = planned.expected, cellStepsPerSecond = threads * CELL_STEPS_PER_SECOND, layingSeconds = 0 }: Measures = {},
): Estimate & { engineBytes: number } {
  const metal = metalBounds(flare, hardware, step);
  const [dielectric, metallic] = [bounds ?? metal, { ...metal, min: metal.min.with(2, grid.origin[2]) as Vec3 }].map(
    (box) => voxelCount(frameWithin(grid, box)),
  );
  const [nx, ny, nz] = grid.shape;
  const probes = 2 * (nx * ny + ny * nz + nx * nz) * frequencies.length;
  const engineBytes =
    fieldBytes(grid) + (dielectric + metallic) * BYTES_PER_MATERIAL_CELL.engine + probes * BYTES_PER_PROBE.engine;
  const { fixed, perMaterialCell, perProbe } = SET_UP_SECONDS;
  const setUp = fixed + layingSeconds + (dielectric + metallic) * perMaterialCell + probes * perProbe;
  return {
    cells: voxelCount(grid),
    steps,
    seconds: significant(setUp + (weighedCells(grid) * (steps - planned.spared)) / cellStepsPerSecond, 2),
    engineBytes,
    bytes: BYTES_AT_REST + engineBytes + dielectric * BYTES_PER_MATERIAL_CELL.laying + probes * BYTES_PER_PROBE.reading,
  };
}

/** Cells to a wavelength on a rehearsal's grid: in air, and in the densest part of the lens. */
const COARSE_CELLS = { air: 8, dense: 5 };
/** A rehearsal may always cost the least of these. Past that it may cost a share of the run, up to the most. */
const REHEARSAL_COST = { least: 0.5e9, share: 0.15, most: 20e9 };

/**
 * How long a model rings, as a length in mm, from a run of one quadrant on a coarse grid. No formula gives this, because
 * it depends on the modes that the lens and its metal trap. Undefined where that run would take too long beside one of this `cost`.
 */
export async function ringDown(
  scene: Scene,
  { frequencies, step, cost, settled }: Pick<AntennaLayout, 'frequencies' | 'step' | 'cost' | 'settled'>,
  host: Host,
): Promise<{ time: number; layingSeconds: number } | undefined> {
  const lambda = wavelength(scene.frequency);
  const { densest } = survey(scene.dielectric, lambda);
  const fineness = Math.max(COARSE_CELLS.air, COARSE_CELLS.dense * Math.sqrt(densest));
  const coarse = layOutScene(
    { ...scene, hardware: hardwareWith(scene.hardware, BOTH_MIRRORS.mirrors) },
    { ...BOTH_MIRRORS, resolution: Math.min(fineness / lambda, 1 / step) },
    frequencies,
  );
  const { least, share, most } = REHEARSAL_COST;
  if (coarse.cost > Math.max(least, Math.min(share * cost, most))) return undefined;
  const started = performance.now();
  const engine = await engineFor(coarse, scene.dielectric, host);
  const layingSeconds = (performance.now() - started) / 1000;
  const { steps } = await runAntenna(engine, { ...coarse, settled });
  return { time: steps * COURANT * coarse.step, layingSeconds };
}

/** The cells of the sample that is timed, and the cell updates that are made on it. */
const SAMPLE = { cells: 3e6, cost: 0.25e9 };
/** A lens's coefficients and the probes slow a run by this factor, against a sample of air. */
const LADEN = 1.15;

/** How fast this machine steps a grid of this shape, as busy as it is now. */
async function cellStepsPerSecond({ grid }: AntennaLayout, host: Host): Promise<number> {
  const [nx, ny, nz] = grid.shape;
  const rows = Math.min(ny, Math.max(32, Math.ceil(SAMPLE.cells / (nx * nz))));
  const sample = { ...grid, shape: [nx, rows, nz] as Vec3 };
  // Sources in all corners leave no cell outside the light cone.
  const corners: Patch = { component: 0, nodes: sample.shape.map((count) => [0, count - 1]) as Patch['nodes'] };
  const marks: { steps: number; at: number }[] = [];
  await (await Engine.open(sample, host)).run({
    waveforms: [pulse(1, 1)],
    sources: [{ patch: corners, weights: new Float32Array(8) }],
    probes: [],
    turns: [1],
    maxSteps: Math.max(96, SAMPLE.cost / weighedCells(sample)),
    isDone({ steps }) {
      marks.push({ steps, at: performance.now() / 1000 });
      return false;
    },
  });
  // The first bout also starts the threads, and touches the memory.
  const [first, last] = [marks[0], marks[marks.length - 1]];
  return (weighedCells(sample) * (last.steps - first.steps)) / (last.at - first.at) / LADEN;
}

/** How fast one core of this machine is now, against the one that the constants were measured on. */
export async function coreSpeed(layout: AntennaLayout, host: Host): Promise<number> {
  return (await cellStepsPerSecond(layout, { ...host, threads: undefined })) / CELL_STEPS_PER_SECOND;
}

export async function rehearse(scene: Scene, layout: AntennaLayout, host: Host): Promise<Estimate> {
  const rung = await ringDown(scene, layout, host);
  const { least, limit } = layout.steps;
  return estimate(layout, threadsFor(layout.grid, host), {
    steps: rung && clamp(Math.round(rung.time / (COURANT * layout.step)), least, limit),
    layingSeconds: rung?.layingSeconds,
    cellStepsPerSecond: await cellStepsPerSecond(layout, host),
  });
}
