import { expect, test } from 'vitest';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { cellSurface } from '../../../src/report/page/cell-surface.ts';

test('cells drawn as blocks are one closed solid of their volume', () => {
  const values = new Float32Array(2 * 3 * 4).fill(0.3);
  [values[0], values[23]] = [0, Number.NaN];
  const check = checkMesh(cellSurface({ origin: [-1, 0, 5], step: [1, 2, 0.5], shape: [2, 3, 4], values }));
  expect(check).toMatchObject({ sound: true, volume: 22, bounds: { min: [-1, 0, 5], max: [1, 6, 7] } });
});
