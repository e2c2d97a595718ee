// An antenna on the grid, and one pulse through it.

import { failed } from '../../core/errors.ts';
import type { Box } from '../../core/geometry.ts';
import { boxAround, vec3 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import type { Hardware } from '../../core/hardware.ts';
import type { Progress } from '../../core/progress.ts';
import { wavelength } from '../../core/units.ts';
import type { Body } from '../body.ts';
import { reach } from '../body.ts';
import type { Flare } from '../feeds/metal.ts';
import { cutoffFrequency } from '../feeds/metal.ts';
import type { FarField } from '../sheets.ts';
import type { Engine, Patch, Recording } from './engine.ts';
import { guidePlanes, metalBounds, portOn } from './feed.ts';
import type { Symmetry, YeeGrid } from './grid.ts';
import { COURANT, gridAround, gridPermittivity, nearestNode, turnPerStep } from './grid.ts';
import type { Pair, Phasors } from './huygens.ts';
import { farFieldThrough, powerThrough, probesOf, surfacePairs } from './huygens.ts';
import { yeePermittivity } from './tensor.ts';

export interface AntennaSettings {
  frequency: number;
  /** Those that the pulse must cover, in GHz. */
  frequencies: number[];
  /** The grid's, in mm. */
  step: number;
  flare: Flare;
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
  /** The run is not tested for having settled before `least`, and is stopped at `limit`. */
  steps: { least: number; expected: number; limit: number };
}

/** The pulse starts and ends this many standard deviations from its peak. */
export const PULSE_REACH = 3.2;
/** A run has settled when a period changes the fields on its surface by less than this share, RMS. */
const SETTLED = 2e-3;

export const wavenumberAt = (frequency: number): number => (2 * Math.PI) / wavelength(frequency);

export function layOutAntenna(settings: AntennaSettings): AntennaLayout {
  const { frequency, frequencies, step, flare, hardware, bounds, symmetry } = settings;
  const lambda = wavelength(frequency);
  const held = boxAround([metalBounds(flare, hardware, step), ...(bounds ? [bounds] : [])]);
  const { source } = guidePlanes(flare, lambda, step);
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
  const least = Math.ceil(2 * PULSE_REACH * width + Math.hypot(reach(box, 0), box.max[2] - source) / (COURANT * step));
  return {
    ...settings,
    grid: gridAround(box, step, flare.z, { ...symmetry, polarization: flare.polarization }),
    width,
    steps: { least, expected: Math.ceil((bounds ? 1.5 : 1.1) * least), limit: 4 * least },
  };
}

/** The part of a grid that holds a box, with a rim of air. */
export function frameWithin(grid: YeeGrid, { min, max }: Box): GridFrame {
  const first = vec3((axis) => Math.max(0, nearestNode(grid, axis, min[axis]) - 2));
  const shape = vec3((axis) => Math.max(1, nearestNode(grid, axis, max[axis]) + 2 - first[axis]));
  return { origin: vec3((axis) => grid.origin[axis] + first[axis] * grid.step[axis]), step: grid.step, shape };
}

/** Sets what one component of E meets over a frame of the grid's nodes. Loss is a conductivity, right at `frequency`. */
export function layMedium(
  engine: Engine,
  frame: GridFrame,
  axis: number,
  permittivity: Float32Array,
  loss: Float32Array,
  frequency: number,
): void {
  const [wavenumber, step] = [wavenumberAt(frequency), frame.step[0]];
  const perLoss = 2 * Math.tan(turnPerStep(wavenumber, step) / 2);
  const [i0, j0, k0] = vec3((other) => nearestNode(engine.grid, other, frame.origin[other]));
  const [nx, ny, nz] = frame.shape;
  for (let i = 0, voxel = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      for (let k = 0; k < nz; k++, voxel++) {
        if (permittivity[voxel] === 1) continue;
        const slowed = gridPermittivity(permittivity[voxel], wavenumber, step);
        // The correction's slope applies to ε″, and to first order that is twice the correction.
        const lossy =
          loss[voxel] *
          Math.max(
            0,
            1 + ((slowed / permittivity[voxel] - 1) * (2 * permittivity[voxel] - 1)) / (permittivity[voxel] - 1),
          );
        engine.setElectric(axis, i0 + i, j0 + j, k0 + k, slowed, perLoss * lossy);
      }
    }
  }
}

export function layBody(engine: Engine, body: Body, frequency: number, onProgress?: Progress): void {
  const frame = frameWithin(engine.grid, body.bounds);
  for (const axis of [0, 1, 2]) {
    onProgress?.('Laying the lens on the grid', axis / 3);
    const { permittivity, loss } = yeePermittivity(body, frame, axis);
    layMedium(engine, frame, axis, permittivity.values, loss.values, frequency);
  }
}

/** A sine under a Gaussian. It is odd about its middle, and so leaves no charge behind. */
export function pulse(turn: number, width: number): Float32Array {
  const middle = Math.round(PULSE_REACH * width);
  const edge = Math.exp(-(PULSE_REACH ** 2) / 2);
  return Float32Array.from(
    { length: 2 * middle + 1 },
    (_, step) => Math.sin(turn * (step - middle)) * (Math.exp(-(((step - middle) / width) ** 2) / 2) - edge),
  );
}

/** Tells when the phasors of some patches have stopped changing, at the first, middle and last frequency. */
export function settling(
  patches: readonly Patch[],
  frequencies: number,
  turn: number,
): (recording: Recording) => boolean {
  let before: { steps: number; values: Float64Array[][] } | undefined;
  return (recording) => {
    const values = [...new Set([0, frequencies >> 1, frequencies - 1])].map((frequency) =>
      patches.map((patch) => recording.phasors(patch, frequency)),
    );
    const last = before;
    before = { steps: recording.steps, values };
    if (!last) return false;
    const periods = ((recording.steps - last.steps) * turn) / (2 * Math.PI);
    return values.every((own, frequency) => {
      let change = 0;
      let size = 0;
      for (const [patch, now] of own.entries()) {
        const then = last.values[frequency][patch];
        for (let at = 0; at < now.length; at++) {
          change += (now[at] - then[at]) ** 2;
          size += now[at] ** 2;
        }
      }
      if (!Number.isFinite(size)) throw failed('The fields diverged. Try another --resolution, or --solver meep.');
      return change < size * (SETTLED * periods) ** 2;
    });
  };
}

/** What one frequency of a run gives. */
export interface Radiated {
  /** Its square is the directivity. */
  field(): FarField;
  /** The power that the guide delivers, the share of that which is radiated, and |S11|. */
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
  /** For each of the layout's frequencies. They hold until the engine runs again. */
  radiated: Radiated[];
}

/** Sends a pulse up the guide of an engine whose media are laid. `probes` are recorded too. */
export async function runAntenna(
  engine: Engine,
  layout: AntennaLayout,
  probes: Patch[] = [],
  onProgress?: (done: number) => void,
): Promise<AntennaRun> {
  const { grid, flare, frequency, frequencies, step, steps } = layout;
  const port = portOn(grid, flare, wavelength(frequency));
  const surface = surfacePairs(grid, port.outsideGuide);
  const turnAt = (at: number): number => turnPerStep(wavenumberAt(at), step);
  const settled = settling(
    surface.map(({ e }) => e),
    frequencies.length,
    turnAt(frequency),
  );
  let converged = false;
  const recording = await engine.run({
    waveforms: [pulse(turnAt(frequency), layout.width)],
    sources: port.sources,
    probes: [...probesOf(surface), ...port.probes, ...probes],
    turns: frequencies.map(turnAt),
    maxSteps: steps.limit,
    isDone(now) {
      // Past the expected time it slows, so as never to arrive early.
      const share = now.steps / steps.expected;
      onProgress?.(share < 0.9 ? share : 1 - 0.01 / (share - 0.8));
      converged = now.steps >= steps.least && settled(now);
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
  return { converged, steps: recording.steps, surface, radiated };
}
