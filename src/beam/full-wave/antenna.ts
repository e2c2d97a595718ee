// An antenna on the grid, and one pulse through it.

import { type Box, boxAround, type Vec2, vec3 } from '../../core/geometry.ts';
import type { Hardware } from '../../core/hardware.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { wavelength, wavenumberAt } from '../../core/units.ts';
import { type FeedBody, requireDriven } from '../../design/feed-body.ts';
import { type Body, reach } from '../body.ts';
import { boardSource } from '../feeds/board-source.ts';
import { cutoffFrequency } from '../feeds/modes.ts';
import type { Scene } from '../scene.ts';
import type { FarField } from '../sheets.ts';
import { aroundSource, boardPort } from './board.ts';
import { layMetal } from './conformal.ts';
import { layBody } from './dielectric.ts';
import { Engine, type Patch } from './engine.ts';
import { feedMetal, guidePlanes, metalBounds, portOn } from './feed.ts';
import { gridAround, type Symmetry, turnPerStep, weighedCells, type YeeGrid } from './grid.ts';
import { farFieldThrough, type Pair, type Phasors, powerThrough, probesOf, surfacePairs } from './huygens.ts';
import { forecastEnd, watchChange } from './settling.ts';
import { COURANT } from './slots.ts';

export interface AntennaSettings {
  frequency: number;
  /** Those that the pulse must cover, in GHz. */
  frequencies: number[];
  /** The grid's, in mm. */
  step: number;
  flare: FeedBody;
  hardware: readonly Hardware[];
  /** Around the dielectric, if there is any. */
  bounds?: Box;
  symmetry: Symmetry;
}

/** It takes no memory. Times are in steps. */
export interface AntennaLayout extends AntennaSettings {
  grid: YeeGrid;
  /** The pulse's standard deviation. */
  width: number;
  /** The run is not tested for having settled before `least`, and is stopped at `limit`. The light cone saves the work of `spared`. */
  steps: { least: number; expected: number; limit: number; spared: number };
  /** Cells times nominal steps, by which a budget weighs it. It is the same on every machine. */
  cost: number;
  /** In the place of `SETTLED`, for a run that needs less precision. */
  settled?: number;
  /** It takes these even if it has settled sooner. */
  fewestSteps?: number;
}

/** The pulse starts and ends this many standard deviations from its peak. */
export const PULSE_REACH = 3.2;
/** A run has settled when a period changes the fields on its surface by less than this share, RMS. */
const SETTLED = 2e-3;
/** A lens on a guide usually settles after this many times the steps that its pulse takes to cross it. Most are within 1.6 to 3.2. */
const RINGING = 2.2;

export function layOutAntenna(settings: AntennaSettings): AntennaLayout {
  const { frequency, frequencies, step, flare, hardware, bounds, symmetry } = settings;
  const lambda = wavelength(frequency);
  const { board } = flare;
  const sheet = board && aroundSource(boardSource(flare, board, lambda, step), step);
  const held = boxAround([metalBounds(flare, hardware, step), sheet ?? [], bounds ?? []].flat());
  const source = sheet ? sheet.min[2] : guidePlanes(flare, lambda, step).source;
  const gap = Math.max(lambda / 10, step);
  const box = {
    min: vec3((axis) => Math.min(held.min[axis] - gap, axis === 2 ? source : 0)),
    max: vec3((axis) => held.max[axis] + gap),
  };
  // Waves near the guide's cutoff crawl, and would keep the run from settling. The pulse is long enough that its
  // spectrum is down to 2% there, unless that would take the band's edge below 17%.
  const furthest = Math.max(...frequencies.map((other) => Math.abs(other / frequency - 1)));
  const overCutoff = 1 - cutoffFrequency(flare) / frequency;
  const width = (lambda * Math.min(0.45 / Math.max(overCutoff, 0.05), 0.3 / furthest)) / (COURANT * step);
  const crossing = Math.hypot(reach(box, 0), box.max[2] - source) / (COURANT * step);
  const least = Math.ceil(2 * PULSE_REACH * width + crossing);
  // A wave goes to and fro between a board and what stands before it.
  const echoes = board && bounds ? Math.ceil((2 * (box.max[2] - source)) / (COURANT * step)) : 0;
  const grid = gridAround(box, step, flare.z - (board?.height ?? 0), { ...symmetry, polarization: flare.polarization });
  return {
    ...settings,
    grid,
    cost: weighedCells(grid) * (Math.ceil((bounds ? 1.5 : 1.1) * least) + 2 * echoes),
    width,
    steps: {
      least: least + echoes,
      expected: Math.ceil((bounds && !board ? RINGING : 1.1) * least) + 2 * echoes,
      limit: 4 * least + 12 * echoes,
      spared: Math.round(0.6 * crossing),
    },
  };
}

/** Frequencies under the guide's cutoff are left out. */
export function layOutScene(
  scene: Scene,
  { resolution, mirrors, halfTurn }: Symmetry & { resolution: number },
  frequencies: number[],
): AntennaLayout {
  const flare = requireDriven(scene);
  return layOutAntenna({
    frequency: scene.frequency,
    frequencies: frequencies.filter((at) => at > cutoffFrequency(flare)),
    step: 1 / resolution,
    flare,
    hardware: scene.hardware,
    bounds: scene.dielectric.bounds,
    symmetry: { mirrors, halfTurn },
  });
}

/** An engine with the antenna's metal laid on its grid, and any dielectric. */
export async function engineFor(
  layout: AntennaLayout,
  dielectric: Body | undefined,
  host: Host,
  onProgress?: Progress,
): Promise<Engine> {
  const engine = await Engine.open(layout.grid, host);
  if (dielectric) layBody(engine, dielectric, layout.frequency, onProgress);
  layMetal(engine, feedMetal(layout.flare, layout.hardware, layout.step));
  return engine;
}

/** A sine under a Gaussian. With no `phase` it is odd about its middle, and so leaves no charge behind. */
export function pulse(turn: number, width: number, phase = 0): Float32Array {
  const middle = Math.round(PULSE_REACH * width);
  const edge = Math.exp(-(PULSE_REACH ** 2) / 2);
  return Float32Array.from(
    { length: 2 * middle + 1 },
    (_, step) => Math.sin(turn * (step - middle) + phase) * (Math.exp(-(((step - middle) / width) ** 2) / 2) - edge),
  );
}

/** What one frequency of a run gives. */
export interface Radiated {
  /** Its square is the directivity. */
  field(): FarField;
  /** The power that the feed delivers, the share of that which is radiated, and |S11|. */
  power: number;
  efficiency: number;
  reflection: number;
  phasors: Phasors;
}

export interface AntennaRun {
  converged: boolean;
  steps: number;
  /** The closed surface around the antenna. */
  surface: Pair[];
  /** That around a board's source. */
  sourceBox?: Pair[];
  /** For each of the layout's frequencies. They hold until the engine runs again. */
  radiated: Radiated[];
}

/** Sends a pulse from the feed of an engine whose media are laid. `probes` are recorded too. */
export async function runAntenna(
  engine: Engine,
  layout: AntennaLayout,
  probes: Patch[] = [],
  onProgress?: (done: number) => void,
): Promise<AntennaRun> {
  const { grid, flare, frequency, frequencies, step, steps, settled = SETTLED, fewestSteps = 0 } = layout;
  const turnAt = (at: number): number => turnPerStep(wavenumberAt(at), step);
  const port = flare.board
    ? boardPort(grid, boardSource(flare, flare.board, wavelength(frequency), step), turnAt(frequency))
    : portOn(grid, flare, wavelength(frequency));
  const surface = surfacePairs(grid, port.outsideGuide);
  const changeIn = watchChange(
    surface.map(({ e }) => e),
    frequencies.length,
    turnAt(frequency),
  );
  const changes: Vec2[] = [];
  let [converged, done] = [false, 0];
  const recording = await engine.run({
    waveforms: port.waveforms(pulse(turnAt(frequency), layout.width)),
    sources: port.sources,
    probes: [...probesOf(surface), ...port.probes, ...probes],
    turns: frequencies.map(turnAt),
    maxSteps: steps.limit,
    isDone(now) {
      const change = now.steps >= steps.least ? changeIn(now) : Infinity;
      converged = change < settled && now.steps >= fewestSteps;
      if (change < Infinity) changes.push([now.steps, change]);
      // The work of the first steps grows with the light cone.
      const work = (step: number): number => step - steps.spared * Math.tanh(step / steps.spared);
      done = Math.max(done, work(now.steps) / work(forecastEnd(changes, settled, now.steps, steps)));
      onProgress?.(Math.min(done, 1));
      return converged;
    },
  });
  const radiated = frequencies.map((at, index): Radiated => {
    const phasors: Phasors = (patch) => recording.phasors(patch, index);
    const { power, reflection } = port.measure(phasors);
    const sent = powerThrough(grid, surface, phasors);
    return {
      field: () => farFieldThrough(grid, surface, phasors, wavenumberAt(at), sent),
      power,
      efficiency: sent / power,
      reflection,
      phasors,
    };
  });
  return { converged, steps: recording.steps, surface, sourceBox: port.sourceBox, radiated };
}
