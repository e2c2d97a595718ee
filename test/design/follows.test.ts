// What becomes of a design's other settings when one of them changes.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { planParts } from '../../src/pipeline/build/parts.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const flat = { frequency: 60, lens: { type: 'flat', diameter: 30, focalLength: 15, wavefront: [18, 60] } };

test('a flat lens that becomes a fan-beam one keeps its wavefront, and a sphere does not', async () => {
  expect((await loadDesign(flat, { 'lens.type': 'fan-beam' })).lens).toMatchObject({ wavefront: [18, 60] });
  expect((await loadDesign(flat, { 'lens.type': 'luneburg' })).lens).toEqual({
    type: 'luneburg',
    diameter: 30,
    shape: 'sphere',
    split: false,
  });
});

test('a wavefront follows the focal length and keeps its fan, unless it is given too', async () => {
  const [xz, yz] = (await loadDesign(flat, { 'lens.focalLength': '2 cm' })).lens.wavefront;
  expect(xz).toBe(24);
  expect(1 / xz - 1 / yz).toBeCloseTo(1 / 18 - 1 / 60, 4);
  const given = await loadDesign(flat, { 'lens.wavefront': [19, 19], 'lens.focalLength': 20 });
  expect(given.lens.wavefront).toEqual([19, 19]);
});

test("Φ0 defaults to the paper's value in wavelengths", async () => {
  const fanPath = async (frequency) => (await loadDesign({ frequency, lens: { type: 'fan-beam' } })).lens.fanPath;
  expect([await fanPath(77), await fanPath(7.7)]).toEqual([3.65, 36.5]);
});

test("a board's lens that is moved keeps the warnings about its file's encoding", async () => {
  const file = join(folder(), 'a.yaml');
  const text =
    'name: Linse f\xfcr Radar\nfrequency: 60\nfit: clip\nlens: {type: flat, diameter: 16, thickness: 6}\nmount: none\nfeed: {type: board, beamwidth: 60, size: [20, 20]}\n';
  writeFileSync(file, Buffer.from(text, 'latin1'));
  const { design, warnings } = await planParts(await loadDesign(await loadDesign(file)), nodeHost);
  expect(design.lens.focalLength).not.toBe(11.2);
  expect(warnings.map(({ code }) => code)).toContain('encoding-guessed');
});
