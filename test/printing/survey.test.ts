import { expect, test } from 'vitest';
import { concatMeshes } from '../../src/core/mesh.ts';
import { resolveProcess } from '../../src/design/process.ts';
import { fuse, subtract } from '../../src/mesh/fuse.ts';
import { boxMesh } from '../../src/mesh/label.ts';
import { surveyLayers } from '../../src/printing/layers/survey.ts';
import { summarizeLayers } from '../../src/printing/summary.ts';
import { loftDown } from '../../src/printing/supports/pillar.ts';

const [resin, filament, powder] = ['msla', 'fdm-0.4', 'sls'].map((name) => resolveProcess({ name }));
const joined = (first, ...rest) => fuse(first, rest);
const post = (x) => boxMesh([x, 0, 0], [x + 2, 2, 6]);
const beam = (length) => boxMesh([0, 0, 5], [length, 2, 6]);
const square = (half, z) => [
  [half, half, z],
  [-half, half, z],
  [-half, -half, z],
  [half, -half, z],
];

/** Both ways of choosing the layers must find the same. */
function found(mesh, process) {
  const [all, sparing] = [false, true].map((each) => surveyLayers(mesh, process, { sparing: each }).findings);
  expect(sparing.map(({ kind }) => kind)).toEqual(all.map(({ kind }) => kind));
  return all;
}

test('a stub that hangs from a beam is an island, except in powder', async () => {
  const mesh = await joined(post(0), beam(5), boxMesh([3, 0.5, 3], [4, 1.5, 5.5]));
  expect(found(mesh, resin)).toEqual([
    {
      kind: 'island',
      layer: 61,
      at: [expect.closeTo(3.5), expect.closeTo(1), expect.closeTo(3.025)],
      size: expect.closeTo(1),
    },
  ]);
  expect(found(mesh, filament)).toMatchObject([{ kind: 'island', layer: 16 }]);
  expect(found(mesh, powder)).toEqual([]);
});

test('a cap on a stem, and bars that only cross, are held', async () => {
  expect(found(await joined(post(0), boxMesh([-1, -1, 5], [3, 3, 7])), resin)).toEqual([]);
  const crossed = await joined(boxMesh([0, 1, 0], [9, 1.2, 1]), boxMesh([1, 0.9, 1], [1.2, 2.9, 2]));
  expect(found(crossed, resin)).toEqual([]);
});

test('a sheet so thin and flat that its layers miss each other is all islands', () => {
  const corners = (x, z) => [
    [x + 0.3, 2, z],
    [x, 2, z],
    [x, 0, z],
    [x + 0.3, 0, z],
  ];
  const { findings } = surveyLayers(loftDown([corners(5, 1), corners(0, 0)]), filament);
  expect(findings.filter(({ kind }) => kind === 'island')).toHaveLength(4);
});

test('an overhang and a bridge are found only past their limits', async () => {
  expect(found(await joined(post(0), beam(3.9)), filament)).toEqual([]);
  // The farthest sample lies a little short of the tip.
  expect(found(await joined(post(0), beam(9)), filament)).toMatchObject([
    { kind: 'overhang', layer: 26, size: expect.closeTo(6.8, 0) },
  ]);
  expect(found(await joined(post(0), post(16), beam(18)), filament)).toEqual([]);
  expect(found(await joined(post(0), post(16), beam(18)), resin)).toMatchObject([
    { kind: 'bridge', size: expect.closeTo(14) },
  ]);
});

test('a face that leans too far is an overhang, though each layer reaches out only a little', () => {
  const funnel = (lean) => loftDown([square(8 + 8 * lean, 8), square(8, 0)]);
  expect(found(funnel(1), filament)).toEqual([]);
  expect(found(funnel(3), filament)[0].kind).toBe('overhang');
});

test('a cup holds resin up to its brim, or up to a hole in its side', async () => {
  const block = boxMesh([0, 0, 0], [6, 6, 6]);
  const hollow = boxMesh([1, 1, 1], [5, 5, 7]);
  expect(found(await subtract(block, [hollow]), resin)).toMatchObject([
    { kind: 'cup', layer: 120, size: expect.closeTo(80) },
  ]);
  const vented = await subtract(block, [hollow, boxMesh([2, -1, 3], [3, 2, 4])]);
  expect(found(vented, resin)).toMatchObject([{ kind: 'cup', size: expect.closeTo(32) }]);
  expect(found(vented, filament)).toEqual([]);
  expect(found(await subtract(block, [boxMesh([1, 1, -1], [5, 5, 7])]), resin)).toEqual([]);
});

test('a part on its point has too little on the bed', () => {
  const summary = (foot) => summarizeLayers(surveyLayers(loftDown([square(8, 8), square(foot, 0)]), resin), resin);
  expect(summary(1)).toMatchObject({ smallFootprint: true, bedArea: expect.closeTo(4.18, 1) });
  expect(summary(4).smallFootprint).toBe(false);
});

test('shells that overlap or touch hold each other', () => {
  expect(found(concatMeshes([post(0), boxMesh([-1, -1, 5], [3, 3, 7])]), resin)).toEqual([]);
  const halves = [boxMesh([0, 0, 0], [20, 20, 1]), boxMesh([20, 0, 0], [40, 20, 1]), boxMesh([0, 0, 1], [40, 20, 2])];
  expect(found(concatMeshes(halves), resin)).toEqual([]);
});
