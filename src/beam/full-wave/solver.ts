// The built-in full-wave solver.

import { GENERATOR } from '../../core/generator.ts';
import type { Vec2 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { range } from '../../core/numeric.ts';
import type { Progress } from '../../core/progress.ts';
import type { Complex } from '../../core/radiator.ts';
import { RADIAN, sigFigs, wavelength } from '../../core/units.ts';
import type { FieldPlane } from '../beam.ts';
import { drivenScene } from '../driven-scene.ts';
import { bandFrequencies, cutFigures, decibels, polarAngles } from '../figures.ts';
import { uniformGain, widthOf } from '../outline.ts';
import type { Scene } from '../scene.ts';
import { directivityOf, type FarField } from '../sheets.ts';
import type { AdjointSolver, Levels } from '../solver.ts';
import { type AntennaLayout, engineFor, layOutScene, runAntenna } from './antenna.ts';
import { type Angles, anglesFor, fieldStride, fullWaveBeam, type Measured, sightsOf } from './beam.ts';
import { MAX_ENGINE_BYTES, type Patch, threadsFor } from './engine.ts';
import { estimate, rehearse } from './estimate.ts';
import { isHalved, nearestNode, placeOf, type YeeGrid } from './grid.ts';
import { innerBox, type Phasors } from './huygens.ts';
import { chooseGrid, type FullWavePlan, type FullWaveSettings } from './plan.ts';

/** The co-polar field on the plane through z and one other axis. */
function fieldPicture(
  grid: YeeGrid,
  across: number,
  lambda: number,
): { patch: Patch; plane(phasors: Phasors): FieldPlane } {
  const step = grid.step[0];
  const { min, max } = innerBox(grid);
  const [middle, beside] = [across, 1 - across].map((axis) => nearestNode(grid, axis, 0));
  const sides = [isHalved(grid, across) ? max[across] - middle : middle - min[across], max[across] - middle];
  const stride = fieldStride(step * Math.max(max[2] - min[2], sides[0] + sides[1]), lambda, 1 / step);
  const [before, after] = sides.map((side) => Math.floor(side / stride));
  const line = range(-before, after + 1).map((at) => middle + stride * (isHalved(grid, across) ? Math.abs(at) : at));
  const heights = range(0, Math.ceil((max[2] - min[2]) / stride)).map((at) => min[2] + stride * at);
  const patch: Patch = {
    component: grid.polarization,
    nodes: across === 0 ? [line, [beside], heights] : [[beside], line, heights],
  };
  return {
    patch,
    plane(phasors) {
      const values = phasors(patch);
      const [real, imaginary] = [0, 1].map((part) =>
        heights.map((_, k) => line.map((_, at) => values[2 * (at * heights.length + k) + part])),
      );
      return {
        origin: [-before * stride * step, placeOf(grid, 0, 2, min[2])],
        step: [stride * step, stride * step],
        real,
        imaginary,
      };
    },
  };
}

async function measure(
  scene: Scene,
  layout: AntennaLayout,
  angles: Angles,
  host: Host,
  onProgress?: Progress,
): Promise<Measured> {
  const { grid, frequency, frequencies } = layout;
  const engine = await engineFor(layout, scene.dielectric, host, onProgress);
  const pictures = [0, 1].map((across) => fieldPicture(grid, across, wavelength(frequency)));
  const { converged, radiated } = await runAntenna(
    engine,
    layout,
    pictures.map(({ patch }) => patch),
    (done) => onProgress?.('Solving by FDTD', done),
  );
  const directivities = radiated.map((each) => {
    const field = each.field();
    return (direction: Vec2): number => directivityOf(field(...direction));
  });
  const sights = sightsOf(angles, scene.towards);
  const sideLobeOf = (level: (direction: Vec2) => number): number | null => {
    const [xzDbi, yzDbi] = [sights.xz, sights.yz].map((cut) => cut.map(level).map(decibels));
    return cutFigures({ angleDeg: angles.cut, xzDbi, yzDbi }).sideLobeDb;
  };
  const working = frequencies.indexOf(frequency);
  const directivity = directivities[working];
  const [xz, yz] = pictures.map(({ plane }) => plane(radiated[working].phasors));
  return {
    solver: `Lenswright ${GENERATOR.version}`,
    converged,
    band: radiated.map(({ efficiency, reflection }, at) => ({
      directivity: directivities[at](sights.peak),
      efficiency,
      reflection,
      ...(scene.bandLobes && { sideLobeDb: sideLobeOf(directivities[at]) }),
    })),
    cuts: {
      xz: sights.xz.map(directivity),
      yz: sights.yz.map(directivity),
    },
    pattern: angles.theta.map((theta) => angles.phi.map((phi) => directivity([theta * RADIAN, phi * RADIAN]))),
    field: { xz, yz },
  };
}

export interface BuiltInPlan extends FullWavePlan {
  /** Cells times steps, by which a budget weighs the run. It is the same on every machine. */
  cost: number;
  /** The far field at some frequencies, scaled so that its square is the gain. */
  fields(frequencies: number[]): Promise<FarField[]>;
  /** Their squares are the realized gain, as those of the adjoint's fields are. */
  levels: Levels;
}

export const fullWaveSolver = (host: Host, settings: FullWaveSettings = {}): AdjointSolver<BuiltInPlan> => ({
  async gradient(asked) {
    const scene = await drivenScene(asked.scene, host);
    return (await import('./adjoint.ts')).fullWaveGradient(
      { ...asked, scene },
      chooseGrid(scene, settings).resolution,
      host,
    );
  },
  async plan(given) {
    const scene = await drivenScene(given, host);
    const { frequency, profile } = scene;
    const chosen = chooseGrid(scene, settings);
    const { resolution } = chosen;
    const layout = layOutScene(scene, chosen, bandFrequencies(scene.band, frequency));
    const band = layout.frequencies;
    const threads = threadsFor(layout.grid, host);
    const { engineBytes, ...needs } = estimate(layout, threads);
    const gigabytes = (bytes: number): string => `${sigFigs(bytes / 1e9, 2)} GB`;
    const fields = (frequencies: number[], realized = false): Promise<FarField[]> =>
      fieldsOf(layOutScene(scene, chosen, frequencies), scene, host, realized);
    return {
      ...chosen,
      ...needs,
      cost: layout.cost,
      threads,
      fields,
      levels: async (frequencies, directions) =>
        (await fields(frequencies, true)).map((field) =>
          directions.flatMap(polarAngles).map((at) => Math.sqrt(directivityOf(field(...at)))),
        ),
      ...(engineBytes > MAX_ENGINE_BYTES && {
        refusal: `The grid needs about ${gigabytes(engineBytes)}, over the built-in solver's limit of ${gigabytes(MAX_ENGINE_BYTES)}.`,
      }),
      async rehearse() {
        const { steps, seconds } = await rehearse(scene, layout, host);
        layout.steps.expected = steps;
        return { steps, seconds };
      },
      async run(onProgress) {
        const angles = anglesFor(widthOf(profile) / wavelength(frequency));
        const measured = await measure(scene, layout, angles, host, onProgress);
        return fullWaveBeam(measured, {
          frequency,
          band,
          angles,
          resolution,
          uniformGain: uniformGain(profile, frequency),
        });
      },
    };
  },
});

/** With `realized`, the feed's mismatch counts against the gain. */
async function fieldsOf(layout: AntennaLayout, scene: Scene, host: Host, realized: boolean): Promise<FarField[]> {
  const { radiated } = await runAntenna(await engineFor(layout, scene.dielectric, host), layout);
  return radiated.map(({ field, efficiency, reflection }) => {
    const far = field();
    const share = efficiency * (realized ? 1 - reflection ** 2 : 1);
    const scaled = (part: Complex): Complex => part.map((value) => value * Math.sqrt(share)) as Complex;
    return (theta, phi) => {
      const { co, cross } = far(theta, phi);
      return { co: scaled(co), cross: scaled(cross) };
    };
  });
}
