// Scenes with no guide, for closed forms. The wavelength is 1 mm.

import { pulse } from '../../../src/beam/full-wave/antenna.ts';
import { Engine } from '../../../src/beam/full-wave/engine.ts';
import { BOTH_MIRRORS, gridAround, nearestNode, turnPerStep } from '../../../src/beam/full-wave/grid.ts';
import { farFieldThrough, powerThrough, probesOf, surfacePairs } from '../../../src/beam/full-wave/huygens.ts';
import { powerOf } from '../../../src/beam/sheets.ts';
import { wavelength } from '../../../src/core/units.ts';
import { nodeHost } from '../../../src/node/host.ts';

export const FREQUENCY = wavelength(1);
export const WAVENUMBER = 2 * Math.PI;

/** A grid around a box about the origin, with the source along y. */
export async function engineOver([x, y, z], cellsToWavelength, symmetry = BOTH_MIRRORS, host = nodeHost) {
  const box = { min: [-x, -y, -z], max: [x, y, z] };
  return Engine.open(gridAround(box, 1 / cellsToWavelength, 0, { ...symmetry, polarization: 1 }), host);
}

/** One point of the grid. */
export const pointAt = (grid, component, place) => ({
  component,
  nodes: place.map((at, axis) => [nearestNode(grid, axis, at)]),
});

/** Sends a pulse from some sources, for a number of periods. */
export async function ring(engine, sources, probes, periods) {
  const turn = turnPerStep(WAVENUMBER, engine.grid.step[0]);
  const period = (2 * Math.PI) / turn;
  const recording = await engine.run({
    waveforms: [pulse(turn, 0.6 * period)],
    sources,
    probes,
    turns: [turn],
    maxSteps: Math.ceil(periods * period),
    isDone: () => false,
  });
  return (patch) => recording.phasors(patch, 0);
}

/** The directivity of some sources in each direction, in degrees. */
export async function radiate(engine, sources, periods = 8) {
  const pairs = surfacePairs(engine.grid);
  const phasors = await ring(engine, sources, probesOf(pairs), periods);
  const power = powerThrough(engine.grid, pairs, phasors);
  const field = farFieldThrough(engine.grid, pairs, phasors, WAVENUMBER, power);
  const directivity = (theta, phi) => {
    const { co, cross } = field((theta * Math.PI) / 180, (phi * Math.PI) / 180);
    return powerOf(co) + powerOf(cross);
  };
  return { power, directivity };
}
