import { noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { boxSize } from '../../core/geometry.ts';
import { dimensions } from '../../core/units.ts';
import { allOnBed, posesOnBed } from '../../formats/three-mf/bed.ts';
import type { PrintedPart } from './solids.ts';

/** Warns of parts that their printer cannot hold; or that the 3MF, laid out for the first one's printer, needs two runs. */
export function bedWarnings(parts: readonly PrintedPart[]): Warning[] {
  const oversize = oversizeWarnings(parts);
  const [bounds, { process }] = [parts.map(({ check }) => check.bounds), parts[0]];
  const onePrinter = parts.every((part) => part.process.name === process.name);
  if (
    oversize.length > 0 ||
    !onePrinter ||
    allOnBed(bounds, posesOnBed(bounds, process.buildVolume), process.buildVolume)
  )
    return oversize;
  const message = `Each part fits ${process.name}, but side by side in the 3MF they run over the edge of its bed.`;
  const remedy = 'Rearrange them in the slicer, or print them in turn.';
  return [{ ...noteOf('bed-full'), message, remedy }];
}

/** Warns of each part that its printer cannot hold, as it stands or turned a quarter on the bed. */
function oversizeWarnings(parts: readonly PrintedPart[]): Warning[] {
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
      ...warningOf('build-volume', 'process.buildVolume'),
      message: `The ${name} is ${dimensions([x, y, z])}, which exceeds the build volume of ${process.name}, ${volume.join(' × ')} mm.`,
      remedy: 'Use a larger printer and set its process.buildVolume, or make the lens smaller.',
    };
  });
}
