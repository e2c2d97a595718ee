import { expect, test } from 'vitest';
import { profileBody } from '../../../src/beam/body.ts';
import { engineFor, layOutScene, runAntenna } from '../../../src/beam/full-wave/antenna.ts';
import { BOTH_MIRRORS } from '../../../src/beam/full-wave/grid.ts';
import { forecastEnd } from '../../../src/beam/full-wave/settling.ts';
import { fullWaveSolver } from '../../../src/beam/full-wave/solver.ts';
import { range } from '../../../src/core/numeric.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { GUIDE } from '../support.ts';

/** A disc before the guide. A dense one traps the wave between its faces. */
function discOf(permittivity) {
  const profile = {
    bounds: { min: [-5, -5, 2], max: [5, 5, 6] },
    permittivity: (x, y, z) => (Math.hypot(x, y) < 5 && z > 2 && z < 6 ? permittivity : 1),
  };
  return { frequency: 77, band: [77, 77], profile, dielectric: profileBody(profile, 0.3), feed: GUIDE, hardware: [] };
}

test('a rehearsal tells a lens that rings from one that does not', async () => {
  const found = [];
  for (const permittivity of [1.2, 4]) {
    const scene = discOf(permittivity);
    const rehearsed = await (await fullWaveSolver(nodeHost, { resolution: 4 }).plan(scene)).rehearse();
    const layout = layOutScene(scene, { ...BOTH_MIRRORS, resolution: 4 }, [77]);
    const { steps } = await runAntenna(await engineFor(layout, scene.dielectric, nodeHost), layout);
    // The whole estimate may be off by half, and the machine's speed takes the rest of that.
    expect(Math.abs(Math.log(rehearsed.steps / steps))).toBeLessThan(Math.log(1.3));
    found.push(steps);
  }
  expect(found[1] / found[0]).toBeGreaterThan(2);
});

test.each([1200, 3000])('a steady decay that ends at step %s corrects a wrong expectation', (end) => {
  const changes = range(0, 20).map((at) => 500 + (at * (0.7 * end - 500)) / 19);
  const shares = changes.map((step) => [step, 2e-3 * 20 ** ((end - step) / (end - 500))]);
  expect(forecastEnd(shares, 2e-3, 0.7 * end, { expected: 1800, limit: 9000 }) / end).toBeCloseTo(1, 0.4);
});
