// By reciprocity, the far field's slope at each point is the feed's field there times that of one more run, whose
// sources on the surface are the far field's own weights. One run serves every frequency.

import { boxAround, clamp, type Vec2 } from '../../core/geometry.ts';
import { gridBounds } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { range, solveLinear } from '../../core/numeric.ts';
import { wavenumberAt } from '../../core/units.ts';
import { mediumBody } from '../body.ts';
import { polarAngles } from '../figures.ts';
import { momentSlopes } from '../sheets.ts';
import { addSlopes, noSlopes, type Slopes } from '../slopes.ts';
import type { GradientModel, GradientSettings } from '../solver.ts';
import { type AntennaLayout, engineFor, layOutScene, PULSE_REACH, pulse, runAntenna } from './antenna.ts';
import { frameWithin, layMedium } from './dielectric.ts';
import type { Excitation, Patch } from './engine.ts';
import { hardwareWith } from './feed.ts';
import { gridPermittivitySlope, imagesOf, MAGNETIC, nearestNode, ownShare, turnPerStep } from './grid.ts';
import { currentsOf, farFieldThrough, momentScale, overPatch, type Pair, type Phasors, probesOf } from './huygens.ts';
import { yeePermittivity } from './tensor.ts';

/**
 * When the forward run stops; the share of its steps that the adjoint run takes; and the width of the adjoint's pulse,
 * over the inverse of the frequencies' spread. A rough run stops with its fields within about 2% of their last values.
 * Its adjoint needs the longer pulse, whose weaker sidebands leave less ringing behind.
 */
const PRECISION = {
  full: { settled: undefined, ringing: 1, resolving: 1 },
  rough: { settled: 8e-3, ringing: 0.8, resolving: 2 },
};

/** Signals whose Fourier sums are each 1 in one part, real or imaginary, at one frequency, and 0 in all the others. */
function cardinalWaveforms(turns: readonly number[], width: number): Float32Array[] {
  const basis = turns.flatMap((turn) => [0, Math.PI / 2].map((phase) => pulse(turn, width, phase)));
  const sums = turns.flatMap((turn) =>
    [Math.cos, Math.sin].map((part) =>
      basis.map((wave) => wave.reduce((sum, level, step) => sum + level * part(turn * step), 0)),
    ),
  );
  const inverse = solveLinear(sums.map((row, at) => [...row, ...row.map((_, column) => Number(column === at))]));
  return basis.map((_, wanted) =>
    basis[0].map((_, step) => basis.reduce((sum, wave, at) => sum + wave[step] * inverse[at][wanted], 0)),
  );
}

/** The sources that are reciprocal to the surface's probes. `scales` are those that the far field had, by frequency. */
function adjointSources(
  layout: AntennaLayout,
  surface: readonly Pair[],
  directions: readonly Vec2[],
  weights: Float64Array[],
  scales: number[],
): Excitation['sources'] {
  const { grid, frequencies } = layout;
  const currents = surface.flatMap((pair) =>
    currentsOf(grid, pair).map((current) => ({ ...current, areas: pair.areas })),
  );
  const slopes = frequencies.map((frequency, at) =>
    momentSlopes(
      currents,
      { wavenumber: wavenumberAt(frequency), images: imagesOf(grid), polarization: grid.polarization },
      directions,
      weights[at],
    ),
  );
  return currents.map(({ from, areas }, sheet) =>
    reciprocal(
      layout,
      from,
      areas,
      slopes.map((each) => each[sheet]),
      scales,
    ),
  );
}

/** The source that is reciprocal to a probe, where a cost grows as the real part of scale · slope · area · field. Both are by frequency. */
function reciprocal(
  { grid, frequencies }: AntennaLayout,
  from: Patch,
  areas: Float64Array,
  slopes: Float64Array[],
  scales: number[],
): Excitation['sources'][number] {
  const count = 2 * frequencies.length;
  const shares = overPatch(grid, from, (x, y) => ownShare(grid, x, y));
  const values = new Float32Array(count * areas.length);
  for (const [at, frequency] of frequencies.entries()) {
    // A source acts half a step before E is read, and a whole one before for H, whose equation also has the other sign.
    const turn = turnPerStep(wavenumberAt(frequency), grid.step[0]);
    const phase = from.component < MAGNETIC ? turn / 2 : turn + Math.PI;
    const [cos, sin, own] = [scales[at] * Math.cos(phase), scales[at] * Math.sin(phase), slopes[at]];
    for (let point = 0; point < areas.length; point++) {
      const area = areas[point] / shares[point];
      values[count * point + 2 * at] = area * (own[2 * point] * cos - own[2 * point + 1] * sin);
      values[count * point + 2 * at + 1] = area * (own[2 * point] * sin + own[2 * point + 1] * cos);
    }
  }
  return { patch: from, weights: values };
}

/** Those for a cost that grows by `scales` with the power through a box, which is Σ area · E · conj(H). */
function powerSources(
  layout: AntennaLayout,
  box: readonly Pair[],
  runs: Phasors[],
  scales: number[],
): Excitation['sources'] {
  const conjugates = (patch: Patch): Float64Array[] =>
    runs.map((phasors) => phasors(patch).map((value, at) => (at & 1 ? -value : value)));
  const all = scales.map((scale) => scale * imagesOf(layout.grid).length);
  return box.flatMap(({ e, h, areas }) => [
    reciprocal(layout, e, areas, conjugates(h), all),
    reciprocal(layout, h, areas, conjugates(e), all),
  ]);
}

/** Hardware that would break the mirror planes is left out. Gains are against the wave sent up the guide, which no cell changes, or against all that a board's source gives. */
export async function fullWaveGradient(
  { cells, mirrors, rough, ...settings }: GradientSettings,
  resolution: number,
  host: Host,
): Promise<GradientModel> {
  const { frequency, dielectric: fixed } = settings.scene;
  const bounds = boxAround([fixed.bounds, gridBounds(cells)]);
  const scene = {
    ...settings.scene,
    hardware: hardwareWith(settings.scene.hardware, mirrors),
    dielectric: { ...fixed, bounds },
  };
  const layoutFor = (frequencies: number[]): AntennaLayout =>
    layOutScene(scene, { resolution, mirrors, halfTurn: false }, frequencies);
  const engine = await engineFor(layoutFor([frequency]), fixed, host);
  const { grid } = engine;
  const frame = frameWithin(grid, gridBounds(cells));
  const nodes = frame.shape.map((count, axis) =>
    range(0, count).map((node) => node + nearestNode(grid, axis, frame.origin[axis])),
  ) as Patch['nodes'];
  const patches = [0, 1, 2].map((component): Patch => ({ component, nodes }));
  const shares = patches.map((patch) => overPatch(grid, patch, (x, y) => ownShare(grid, x, y)));
  const around = [0, 1, 2].map((axis) => yeePermittivity(fixed, frame, axis));
  const directions = settings.directions.flatMap(polarAngles);
  const [working, step] = [wavenumberAt(frequency), grid.step[0]];
  const { settled, ringing, resolving } = PRECISION[rough ? 'rough' : 'full'];
  // No run is shorter than the last, since a run that stopped a period sooner would make the cost jump.
  let fewestSteps = 0;

  return {
    async solve(medium, frequencies) {
      const laid = around.map(({ permittivity, loss }, axis) => {
        const own = mediumBody(medium).average(permittivity);
        const total = own.permittivity.values.map((value, voxel) => value + permittivity.values[voxel] - 1);
        layMedium(
          engine,
          frame,
          axis,
          total,
          own.loss.values.map((value, voxel) => value + loss.values[voxel]),
          frequency,
        );
        return total;
      });
      const layout = layoutFor(frequencies);
      const {
        surface,
        sourceBox = [],
        radiated,
        steps,
      } = await runAntenna(engine, { ...layout, settled, fewestSteps }, patches);
      fewestSteps = steps;
      const sent = radiated.map(({ power, reflection }) => power / (1 - reflection ** 2));
      const forward = radiated.map(({ phasors }) => patches.map(phasors));
      const atSource = radiated.map(({ phasors }): Phasors => {
        const kept = new Map(probesOf(sourceBox).map((patch) => [patch, phasors(patch)]));
        return (patch) => kept.get(patch) as Float64Array;
      });
      const fields = radiated.map(({ phasors }, at) => {
        const far = farFieldThrough(grid, surface, phasors, wavenumberAt(frequencies[at]), sent[at]);
        return Float64Array.from(directions.flatMap((direction) => far(...direction).co));
      });

      const slopes = async (weights: Float64Array[]): Promise<Slopes> => {
        const turns = frequencies.map((at) => turnPerStep(wavenumberAt(at), step));
        // A short pulse could tell close frequencies apart only by being very strong between and beside them.
        const spread = Math.max(...turns) - Math.min(...turns);
        const width = spread > 0 ? clamp(resolving / spread, layout.width, 4 * layout.width) : layout.width;
        // Each field is divided by the root of the power.
        const byPower = fields.map(
          (field, at) =>
            -field.reduce((sum, value, n) => sum + (n & 1 ? -value : value) * weights[at][n], 0) / 2 / sent[at],
        );
        const recording = await engine.run({
          waveforms: cardinalWaveforms(turns, width),
          sources: adjointSources(
            layout,
            surface,
            directions,
            weights,
            frequencies.map((at, index) => momentScale(grid, wavenumberAt(at), sent[index])),
          ).concat(powerSources(layout, sourceBox, atSource, byPower)),
          probes: patches,
          turns,
          maxSteps: Math.ceil(Math.max(layout.steps.least, ringing * steps) + 2 * PULSE_REACH * (width - layout.width)),
          isDone: () => false,
        });
        const sum = noSlopes(cells);
        for (const [axis, patch] of patches.entries()) {
          const found = noSlopes(frame);
          for (const [at, turn] of turns.entries()) {
            const [there, back] = [forward[at][axis], recording.phasors(patch, at)];
            const [rate, lossy] = [
              2 * Math.sin(turn / 2),
              Math.tan(turnPerStep(working, step) / 2) / Math.tan(turn / 2),
            ];
            for (let voxel = 0; voxel < laid[axis].length; voxel++) {
              const [real, imaginary] = [2 * voxel, 2 * voxel + 1];
              found.permittivity[voxel] -= rate * (there[real] * back[imaginary] + there[imaginary] * back[real]);
              found.loss[voxel] -= rate * lossy * (there[real] * back[real] - there[imaginary] * back[imaginary]);
            }
          }
          for (const [voxel, permittivity] of laid[axis].entries()) {
            const factor = shares[axis][voxel] * gridPermittivitySlope(permittivity, working, step);
            found.permittivity[voxel] *= factor;
            found.loss[voxel] *= factor;
          }
          addSlopes(sum, cells, around[axis].permittivity, found);
        }
        return sum;
      };
      return { fields, slopes };
    },
  };
}
