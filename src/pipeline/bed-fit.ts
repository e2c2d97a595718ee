import type { Warning } from '../core/errors.ts';
import { boxSize } from '../core/geometry.ts';
import { brief } from '../core/units.ts';
import type { PrintedPart } from './lens-solids.ts';

/** Warns of each part that its printer cannot hold, as it stands or turned a quarter on the bed. */
export function bedWarnings(parts: readonly PrintedPart[]): Warning[] {
  return parts.flatMap(({ name, check, process }) => {
    const volume = process.buildVolume;
    const [x, y, z] = boxSize(check.bounds);
    if (
      !volume ||
      (z <= volume[2] &&
        Math.max(x, y) <= Math.max(volume[0], volume[1]) &&
        Math.min(x, y) <= Math.min(volume[0], volume[1]))
    )
      return [];
    return {
      code: 'build-volume',
      message: `The ${name} is ${[x, y, z].map((side) => brief(side)).join(' × ')} mm, which exceeds the build volume of ${process.name}, ${volume.join(' × ')} mm.`,
      remedy: 'Use a larger printer and set its process.buildVolume, or make the lens smaller.',
    };
  });
}
