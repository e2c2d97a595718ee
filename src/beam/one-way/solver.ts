import type { Box } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { wavelength } from '../../core/units.ts';
import type { Beam, BeamDetail } from '../beam.ts';
import { airBody } from '../body.ts';
import { loadFeed } from '../feeds/load-feed.ts';
import type { Scene } from '../scene.ts';
import type { Solver, SolverPlan } from '../solver.ts';
import { predictBeam, tooLarge } from './beam.ts';
import type { Antenna } from './predictor.ts';
import { antennaOf } from './predictor.ts';

export interface OneWayPlan extends SolverPlan<Beam & { detail: BeamDetail }> {
  /** The scene as this model holds it, for its cheaper predictions. */
  antenna: Antenna;
}

export async function antennaIn(scene: Scene, host: Host, frequencies?: number[]): Promise<Antenna> {
  return antennaOf(scene.dielectric, await loadFeed(scene, host, frequencies), scene.frequency);
}

/** The fast model. */
export const oneWaySolver = (host: Host): Solver<OneWayPlan> => ({
  async plan(scene) {
    const antenna = await antennaIn(scene, host);
    return {
      antenna,
      refusal: tooLarge(antenna),
      async run() {
        const { beam, detail } = predictBeam(antenna, scene);
        return { ...beam, detail };
      },
    };
  },
});

/** The beam of a scene's feed, with its flange and screws, and no lens. */
export async function feedAlone(scene: Scene, host: Host): Promise<Beam> {
  const lambda = wavelength(scene.frequency);
  const bounds: Box = { min: [-lambda, -lambda, 4 * lambda], max: [lambda, lambda, 4.1 * lambda] };
  return predictBeam(await antennaIn({ ...scene, dielectric: airBody(bounds) }, host), scene).beam;
}
