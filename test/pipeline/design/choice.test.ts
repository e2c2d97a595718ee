// The rule by which a search chooses, among solid lenses on a feed with no metal, which are quick to try.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { design } from '../../../src/index.ts';
import { built } from '../../support/built.ts';
import { scratchFolders } from '../../support/cli.ts';

import { deepTest } from '../../support/depth.ts';

const folder = scratchFolders();
const START = { frequency: 60, feed: { type: 'cosine', q: 2 }, cell: 'solid' };
const search = (aim, options = {}) => design(START, { output: join(folder(), 'a.yaml'), aim, ...options });

deepTest(
  'the lightest lens that meets the aim with errors is chosen, with a margin for the model, and another can be picked',
  async () => {
    const { chosen, runnersUp, aim } = await search({ gain: 19 });
    expect(chosen).toMatchObject({ met: true, robust: true, warnings: [] });
    expect(aim.marginDb).toBeGreaterThanOrEqual(1);
    expect(chosen.worstGainDbi).toBeGreaterThanOrEqual(19);
    expect(new Set(runnersUp.map(({ lens }) => lens)).size).toBe(3);
    for (const { massGrams } of runnersUp.filter(({ robust }) => robust))
      expect(massGrams).toBeGreaterThan(0.85 * chosen.massGrams);

    const { lens, matched } = runnersUp[1];
    expect((await search({ gain: 19 }, { pick: 3 })).chosen).toMatchObject({ lens, matched });
  },
);

test('the most gain takes the whole of the limit, and uses more than half of its area', async () => {
  const { chosen } = await search({ gain: 'max', maxDiameter: 17.3 });
  expect(chosen.diameter).toBe(17.3);
  expect(chosen.beam.gainDbi).toBeGreaterThan(10 * Math.log10(0.5 * ((Math.PI * 17.3) / 4.997) ** 2));
});

deepTest('a gain holds at the foot of its band', async () => {
  const { files } = await search({ gain: 19, band: '50-70' });
  const { band } = (await built(folder(), files[0], {}, [])).report.beam.built;
  expect(band[0].frequency).toBe(50);
  expect(Math.min(...band.map(({ gainDbi }) => gainDbi))).toBeGreaterThanOrEqual(19);
});

deepTest('a refusal names the limit that stops it, and the change that it offers succeeds', async () => {
  const refusal = await search({ gain: 19.4, maxDiameter: 15 }).catch((error) => error);
  expect(refusal).toMatchObject({ kind: 'unprintable', path: 'aim.maxDiameter' });
  const { aim } = await search({ gain: 19.4, maxDiameter: refusal.actions[0].set['aim.maxDiameter'] });
  expect(aim.met).toBe(true);
});
