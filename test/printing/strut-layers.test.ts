import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshBounds, scaleMesh } from '../../src/core/mesh.ts';
import { resolveProcess } from '../../src/design/process.ts';
import { layersFromCells, meshLattice } from '../../src/mesh/lattice/mesh-lattice.ts';
import { surveyLayers, surveyOfCells } from '../../src/printing/layers/survey.ts';
import { addSupports } from '../../src/printing/supports/add-supports.ts';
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

test('supports that are placed and judged from the cells leave what a cut through every layer finds', async () => {
  const process = resolveProcess({ name: 'msla' });
  // Each column runs from its own height to the top, and supports may be barred from some.
  const columns = fc.array(fc.constantFrom('1111', '0111', '0011', '0011', '0001'), { minLength: 20, maxLength: 20 });
  const left = { held: 0, hanging: 0 };
  const property = fc.asyncProperty(fc.noBias(columns), fc.boolean(), async (given, barred) => {
    const block = blockOf([...given.with(0, '1111').join('')].map((present) => 2 * Number(present)));
    const mesh = meshLattice(strut, block, process);
    const told = surveyOfCells(layersFromCells(strut, block, process), meshBounds(mesh).max[2], process);
    const site = { process, inLens: (x) => barred && x > 3, raft: false };
    const supported = await addSupports(mesh, told, site);
    expect(supported?.pillars).toBe((await addSupports(mesh, surveyLayers(mesh, process), site))?.pillars);
    if (!supported) return;
    const cut = surveyLayers(supported.mesh, process);
    const kinds = ({ findings }) => findings.map(({ kind, layer }) => `${kind} ${layer}`);
    expect(kinds(supported.survey)).toEqual(kinds(cut));
    expect(supported.survey.bedArea).toBeCloseTo(cut.bedArea, 3);
    left[cut.findings.length > 0 ? 'hanging' : 'held']++;
  });
  await fc.assert(property, { seed: 6, numRuns: 12, endOnFailure: true });
  expect(Math.min(left.held, left.hanging)).toBeGreaterThan(1);
});

test('they tell nothing where a bar may reach too far, or of another cell', () => {
  const [levels, msla] = [Array(80).fill(1), resolveProcess({ name: 'msla' })];
  expect(layersFromCells(strut, blockOf(levels, 2), msla)).toBeUndefined();
  expect(layersFromCells(familyNamed('cube-rod'), blockOf(levels), msla)).toBeUndefined();
});
