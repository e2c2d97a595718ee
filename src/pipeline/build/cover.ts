import type { CoverCost } from '../../beam/beam.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import type { Design } from '../../design/design.ts';

/** In dB, one way. A smaller gain is not worth changing an enclosure for. */
const WORTH_CHANGING = 0.25;

/** A wall of the right thickness hardly reflects, so its distance hardly matters. The thickness is therefore mended first. */
export function coverWarnings({ cover }: Design, cost?: CoverCost): Warning[] {
  if (!cover || !cost) return [];
  const { costDb, wallDb, bestThickness, bestThicknessWallDb, bestDistance, bestDistanceCostDb } = cost;
  const changes = [
    { path: 'cover.thickness', value: bestThickness, saves: costDb - bestThicknessWallDb },
    { path: 'cover.distance', value: bestDistance, saves: costDb - bestDistanceCostDb },
  ].filter(({ saves }) => saves >= WORTH_CHANGING);
  if (changes.length === 0) return [];
  const actions = changes.map(({ path, value }) => ({ set: { [path]: value } }));
  return [
    {
      ...noteOf('cover-reflects', changes[0].path, ...actions),
      message: `The ${cover.thickness} mm radome costs ${wallDb.toFixed(1)} dB of gain, one way and averaged over the band, and multiple reflections ${costDb > wallDb ? 'cost a further' : 'give back'} ${Math.abs(costDb - wallDb).toFixed(1)} dB.`,
      remedy: `Set ${changes.map(({ path, value }) => `${path} to ${value} mm`).join(', or ')}.`,
    },
  ];
}
