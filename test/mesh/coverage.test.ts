import { expect, test } from 'vitest';
import { forEachVoxel } from '../../src/core/grid.ts';
import { coverage } from '../../src/mesh/coverage.ts';
import { boxMesh } from '../../src/mesh/label.ts';

const total = (values) => values.reduce((sum, share) => sum + share, 0);

test('a box covers each voxel by the product of its overlaps, wherever it ends', () => {
  const [min, max] = [
    [-0.7, 0.25, 0.4],
    [1.3, 1.5, 9],
  ];
  const frame = { origin: [0, 0, 0], step: [0.5, 1, 0.25], shape: [4, 2, 5] };
  const shares = coverage([boxMesh(min, max)], frame);
  forEachVoxel(frame, (voxel, ...centre) => {
    const overlaps = frame.step.map(
      (step, axis) =>
        Math.max(0, Math.min(max[axis], centre[axis] + step / 2) - Math.max(min[axis], centre[axis] - step / 2)) / step,
    );
    expect(shares[voxel]).toBeCloseTo(overlaps[0] * overlaps[1] * overlaps[2], 5);
  });
});

test('a slanting solid keeps its volume', () => {
  const corner = {
    positions: Float32Array.of(0, 0, 0, 3, 0, 0, 0, 2, 0, 0, 0, 4),
    indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
  };
  const shares = coverage([corner], { origin: [-0.11, -0.2, -0.3], step: [0.3, 0.3, 0.3], shape: [12, 9, 16] });
  expect(total(shares) * 0.3 ** 3).toBeCloseTo((3 * 2 * 4) / 6, 3);
});
