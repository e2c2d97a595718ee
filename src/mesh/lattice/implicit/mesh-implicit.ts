// The gyroid, the diamond and a user's formula: one mesher for any cell that is solid under a level.
import type { CellSurface, LatticeFamily } from '../../../cells/family.ts';
import type { Mesh } from '../../../core/mesh.ts';
import { extent, solveRising } from '../../../core/numeric.ts';
import type { Process } from '../../../design/process.ts';
import { measure } from '../../measure.ts';
import { countShells, dropShells } from '../../shells.ts';
import { cellCount, type LatticeBlock, mapSizes } from '../block.ts';
import { march, meshedFill } from './march.ts';
import { type SampledBlock, type Sampling, samplesFor, samplingOf } from './samples.ts';
import { type Rates, type Trimming, trimLoose } from './trim.ts';

function ratesAt({ fill, drawable }: LatticeFamily, { area }: CellSurface, level: number): Rates {
  const step = (drawable[1] - drawable[0]) / 200;
  const perFill = (2 * step) / (fill(level + step) - fill(level - step));
  return { perFill, perPitch: perFill * area(level) };
}

/** The level at which the faceted surface has the fill of the true one. */
function levelForFacets(family: LatticeFamily, { perFill }: Rates, sampling: Sampling, level: number): number {
  let drawn = level;
  for (let round = 0; round < 2; round++) drawn += perFill * (family.fill(level) - meshedFill(sampling, drawn));
  return drawn;
}

/** Each cell's level, raised by what the cell loses in trimming, but to no more than `highest`. */
function makeUpFor(block: SampledBlock, rates: Rates, trimming: Trimming, highest: number): SampledBlock {
  const pitch = block.step[0];
  // The loss jumps where a thicker arm comes to be carried, so the steps shrink, and each cell keeps its best try.
  const [tried, best] = [block.sizes.slice(), block.sizes.slice()];
  const misses = new Float32Array(tried.length).fill(Infinity);
  for (const share of [1, 0.5, 0.4, 0]) {
    const { lost } = trimLoose({ ...block, sizes: tried }, rates, trimming);
    for (const [cell, size] of block.sizes.entries()) {
      const lacking = lost[cell] - (tried[cell] - size) / pitch / rates.perFill;
      if (Math.abs(lacking) < misses[cell]) [best[cell], misses[cell]] = [tried[cell], Math.abs(lacking)];
      tried[cell] = Math.max(size, Math.min(tried[cell] + share * rates.perFill * lacking * pitch, highest * pitch));
    }
  }
  return { ...block, sizes: best };
}

export function meshImplicit(
  family: LatticeFamily,
  surface: CellSurface,
  given: LatticeBlock,
  process: Process,
  caution: number,
): Mesh {
  const pitch = given.step[0];
  const [low, high] = extent(given.sizes).map((size) => size / pitch);
  const sampling = samplingOf(surface, samplesFor(family, low, high));
  const faceted = (level: number): number => levelForFacets(family, ratesAt(family, surface, level), sampling, level);
  const block = { ...mapSizes(given, (size) => faceted(size / pitch) * pitch), ...sampling };
  const rates = ratesAt(family, surface, (low + high) / 2);
  const triangles = 14 * sampling.samples ** 2 * cellCount(block);
  const tidy = (mesh: Mesh): Mesh => dropShells(mesh, Math.min(pitch ** 3 / 4, measure(mesh).volume / 4));
  const highest = solveRising(
    (level) => -family.gap(level),
    -(process.minGap + 2 * process.overCure) / pitch,
    ...family.drawable,
  );
  // A part only one cell thick may hang on the very edges that are trimmed. Then less is taken, or nothing.
  for (const wall of process.kind === 'powder' ? [] : [process.minWall - 2 * process.overCure, 0]) {
    const drawn = makeUpFor(block, rates, { wall, caution }, highest);
    const mesh = march(drawn, triangles, trimLoose(drawn, rates, { wall, caution }));
    if (countShells(mesh) === 1) return mesh;
    const tidied = tidy(mesh);
    if (countShells(tidied) === 1) return tidied;
  }
  return tidy(march(block, triangles));
}
