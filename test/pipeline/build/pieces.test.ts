import { beforeAll, describe, expect, test } from 'vitest';
import { crossoverWarnings } from '../../../src/beam/warnings.ts';
import { boxSize } from '../../../src/core/geometry.ts';
import { meshBounds } from '../../../src/core/mesh.ts';
import { moveMesh } from '../../../src/core/pose.ts';
import { toManifold, withManifold } from '../../../src/mesh/manifold.ts';
import { measure } from '../../../src/mesh/measure.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { loadDesign } from '../../../src/node/load-design.ts';
import { BUILD_FILE_NAMES } from '../../../src/pipeline/build/file-names.ts';
import { partMass } from '../../../src/pipeline/build/mass.ts';
import { makeParts, planParts } from '../../../src/pipeline/build/parts.ts';
import { built, sum } from '../../support/built.ts';
import { scratchFolders } from '../../support/cli.ts';
import { deepTest } from '../../support/depth.ts';
import { fittingFaults, printingFaults } from '../../support/pieces.ts';

const folder = scratchFolders();
const PITCH = 4;
const disc = (buildVolume, rest = {}) => ({
  frequency: 15,
  lens: { type: 'flat', diameter: 56, thickness: 12 },
  fit: 'clip',
  cell: { type: 'strut', pitch: PITCH },
  process: { name: 'sls', buildVolume },
  material: 'pa12',
  feed: 'none',
  ...rest,
});
const make = async (design) => makeParts(await loadDesign(design), nodeHost);

describe('a lattice that is wider than the bed', () => {
  let made: Awaited<ReturnType<typeof make>>;
  beforeAll(async () => {
    made = await make(disc([46, 60, 40]));
  });

  test('is cut in two, between cells and off the axis, and goes back together', async () => {
    expect(made.lenses).toHaveLength(2);
    expect([...printingFaults(made), ...(await fittingFaults(made))]).toEqual([]);
    const boxes = made.lenses.map(({ mesh, pose }) => meshBounds(moveMesh(pose, mesh)));
    const seam = Math.max(...boxes.flatMap(({ min }) => min.slice(0, 2))) - 0.125;
    expect(Math.abs(seam)).toBeGreaterThanOrEqual(2 * PITCH - 0.01);
    expect(seam / PITCH).toBeCloseTo(Math.round(seam / PITCH), 3);
    expect(made.warnings.find(({ code }) => code === 'lens-divided').severity).toBe('note');
  });

  test('does not take a piece upside down', async () => {
    const [first, second] = made.lenses.map(({ mesh, origin }) => moveMesh(origin.toWhole, mesh));
    const { min } = meshBounds(second);
    const signs = min[0] > min[1] ? [1, -1, -1] : [-1, 1, -1];
    const overturned = moveMesh({ axes: [0, 1, 2], signs, offset: [0, 0, 12] }, second);
    const clash = await withManifold((wasm, keep) =>
      keep(keep(toManifold(wasm, first)).intersect(keep(toManifold(wasm, overturned)))).volume(),
    );
    expect(clash).toBeGreaterThan(1);
  });
});

test('lens.stl stays whole, and each piece is a file within the bed, on a plate', async () => {
  const bed = [46, 60, 40];
  const { report, mesh, bytes } = await built(folder(), disc(bed), {}, ['stl', '3mf', 'html']);
  const { parts, massGrams } = report.print;
  expect(parts.map(({ file, plate }) => [file, plate])).toEqual([
    ['lens-piece-1.stl', 'print.3mf'],
    ['lens-piece-2.stl', 'print-2.3mf'],
  ]);
  for (const { name } of report.files) expect(name).toMatch(BUILD_FILE_NAMES);
  for (const { name } of parts)
    meshBounds(mesh(name)).max.forEach((end, axis) => void expect(end).toBeLessThan(bed[axis]));
  // Sintered PA12 is 0.95 g/cm³.
  expect(massGrams / (0.95e-3 * measure(mesh()).volume)).toBeCloseTo(1, 1);
  expect(bytes('report.html').toString()).toMatch(/Putting the pieces together.*lens-piece-2/s);
});

test('the legs come in so that a lens that fits the bed still does with its tabs and its mount', async () => {
  const sizes = async (side) => {
    const lens = { type: 'flat', diameter: 56, thickness: 12, focalLength: 30 };
    const { mount } = await planParts(await loadDesign(disc([side, side, 90], { lens, feed: 'auto' })), nodeHost);
    const reach = mount.tabs.map(meshBounds).flatMap(({ min, max }) => [-min[0], -min[1], max[0], max[1]]);
    return [2 * Math.max(...reach), ...boxSize(meshBounds(mount.parts[0].mesh)).slice(0, 2)];
  };
  expect(Math.max(...(await sizes(200)))).toBeGreaterThan(75);
  expect(Math.max(...(await sizes(64)))).toBeLessThanOrEqual(64);
});

test('pins cannot be cut level, so a low printer is refused with the least that would do', async () => {
  const pins = (height) => disc([70, 70, height], { cell: { type: 'pin', pitch: 7 }, frequency: 8 });
  const error = await make(pins(8)).catch((thrown) => thrown);
  expect(error).toMatchObject({ kind: 'unprintable', path: 'process.buildVolume' });
  const bed = error.actions[0].set['process.buildVolume'];
  expect(error.message).toContain(`smallest bed that would do is ${bed.join(' × ')} mm`);
  const { lenses } = await make(pins(bed[2]));
  expect(bed).toEqual([70, 70, Math.ceil(lenses[0].check.bounds.max[2])]);
});

deepTest('a solid lens is cut between its matching holes, so that no piece needs a support', async () => {
  const { lenses, plan } = await make({
    frequency: 10,
    lens: { type: 'hyperbolic', diameter: 90 },
    material: 'pla',
    process: { name: 'fdm-0.4', buildVolume: [70, 100, 60] },
    feed: 'none',
  });
  expect(plan.matching.faces).toContain('flat');
  expect(lenses.map(({ supported }) => supported)).toEqual([undefined, undefined]);
});

deepTest('the pieces of an infill lens weigh what the whole does, by their real infill', async () => {
  const infill = (side) =>
    make({
      ...disc([], { cell: 'infill', material: 'pla' }),
      process: { name: 'fdm-0.4', buildVolume: [side, side, 60] },
    });
  const [whole, cut] = [await infill(100), await infill(45)];
  const masses = [whole, cut].map((made) => sum(made.lenses.map((part) => partMass(made, part))));
  expect(cut.lenses.length).toBeGreaterThan(2);
  expect(masses[0]).toBeLessThan(0.8 * 1.24e-3 * whole.lenses[0].check.volume);
  // The seams take about 1%.
  expect(masses[1] / masses[0]).toSatisfy((share) => share > 0.97 && share < 1);
});

test('beams that cross over 6 dB down are told what spacing and what diameter would do', () => {
  const beam = (angle) => ({ askedDeg: [angle, 0], peakDeg: [angle, 0], beamwidthXzDeg: 10, beamwidthYzDeg: 20 });
  const warn = (levelDb) =>
    crossoverWarnings(
      { lens: { diameter: 60 } },
      { beams: [beam(0), beam(26)], crossovers: [{ between: [0, 1], levelDb }] },
    );
  expect(warn(-5.9)).toEqual([]);
  expect(warn(-18)).toMatchObject([
    {
      code: 'low-crossover',
      severity: 'warning',
      remedy: expect.stringMatching(/13° apart.*about 30 mm.*6 dB of gain/),
    },
  ]);
});
