import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshBounds, scaleMesh } from '../../src/core/mesh.ts';
import { resolveProcess } from '../../src/design/process.ts';
import { layersFromCells, meshLattice } from '../../src/mesh/lattice/mesh-lattice.ts';
import { surveyLayers, surveyOfCells } from '../../src/printing/layers/survey.ts';
import { familyNamed } from '../support/cells.ts';

const strut = familyNamed('strut');
const blockOf = (levels, pitch = 1) => ({
  origin: [0, 0, 0],
  step: [pitch, pitch, pitch],
  shape: [5, 4, 4],
  sizes: Float32Array.from(levels, (level, cell) =>
    level > 0 || cell === 0 ? pitch * (0.25 + 0.05 * level) : Number.NaN,
  ),
});

test('the cells of ragged struts tell the same as a cut through every layer of their mesh', () => {
  const levels = fc.array(fc.integer({ min: -4, max: 8 }), { minLength: 80, maxLength: 80 });
  let islands = 0;
  const property = fc.property(
    fc.noBias(levels),
    fc.constantFrom(0, 0.02),
    fc.constantFrom(1, 1.2),
    (given, overCure, scale) => {
      const process = resolveProcess({ name: 'msla', overCure, firingScale: [scale, scale, scale] });
      const mesh = scaleMesh(meshLattice(strut, blockOf(given), process), process.firingScale);
      const cut = surveyLayers(mesh, process);
      const told = surveyOfCells(layersFromCells(strut, blockOf(given), process), meshBounds(mesh).max[2], process);
      const listed = ({ findings }) =>
        findings
          .map(({ kind, layer, at, size }) =>
            [kind, layer, ...[...at, size].map((value) => (value + 1e-5 * Math.PI).toFixed(3))].join(),
          )
          .sort();
      expect([told.layers, listed(told)]).toEqual([cut.layers, listed(cut)]);
      expect(told.bedArea).toBeCloseTo(cut.bedArea, 3);
      // A trimmed cell's bars are a little wider than the cells say.
      expect(Math.abs(told.largestArea / cut.largestArea - 1)).toBeLessThan(0.1);
      islands += cut.findings.length;
    },
  );
  fc.assert(property, { seed: 5, numRuns: 30 });
  expect(islands).toBeGreaterThan(30);
});

test('they tell nothing where a bar may reach too far, or of another cell', () => {
  const [levels, msla] = [Array(80).fill(1), resolveProcess({ name: 'msla' })];
  expect(layersFromCells(strut, blockOf(levels, 2), msla)).toBeUndefined();
  expect(layersFromCells(familyNamed('cube-rod'), blockOf(levels), msla)).toBeUndefined();
});
