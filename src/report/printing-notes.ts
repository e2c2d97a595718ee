import type { Part } from '../core/part.ts';
import { counted, sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { bodyOf } from '../design/feed-body.ts';
import { isFired } from '../design/mount.ts';
import { describeLayers, type LayerSummary } from '../printing/summary.ts';
import { TRUST } from './grades.ts';

/** How a part is printed. The layers are those of its `file`. */
export interface PartPrinting extends LayerSummary {
  role: Part['role'];
  /** The STL to print. */
  file: string;
  /** How many supports that holds. */
  supports: number;
}

/** What the layers of each part showed. */
function layerNotes({ process, mount, supports }: Design, parts: readonly PartPrinting[]): string[] {
  const notes = parts.flatMap((part) => {
    const isLens = part.role === 'lens';
    const found = describeLayers(
      part,
      isLens || part.role === 'lens-dowel' || mount === 'none' ? process : mount.process,
    );
    const advice = [
      part.overhangs + part.bridges > 0 && ' Spans past the limit may sag.',
      part.cups > 0 && ' Flush and blow out every cup before curing.',
    ].filter(Boolean);
    return [
      part.supports > 0 &&
        `Print ${part.file}, which has ${counted(part.supports, 'support')}${supports === 'raft' && isLens ? ' on a raft' : ''}. ` +
          `Snap or snip each at its neck${process.kind === 'resin' ? ', after washing and before curing' : ''}.`,
      found.length > 0 && `${part.file} has ${found.join('. It has ')}.${advice.join('')}`,
    ];
  });
  const islands = parts.some((part) => part.islands > 0);
  return [
    process.kind !== 'powder' &&
      !islands &&
      "Every layer was checked, and no piece starts in mid-air. Leave the slicer's own supports off: they would fill the lens.",
    ...notes,
    process.kind === 'resin' &&
      supports !== 'raft' &&
      `The lens stands on ${sigFigs(parts[0].bedArea)} mm² of the plate, where the first layers are over-exposed and the scraper has to pass. To keep it clear of both, set supports: raft.`,
  ].filter((note) => note !== false);
}

/** What the person at the printer needs to know. `parts` starts with the lens. */
export function printingNotes(design: Design, fabricNote: string, parts: readonly PartPrinting[]): string[] {
  const { process, material, mount, feed } = design;
  const fired = isFired(process);
  return [
    fabricNote,
    ...layerNotes(design, parts),
    feed !== 'none' &&
      !bodyOf(design) &&
      `No mount was drawn: a ${feed.type} feed is only a pattern, with no body to hold. With feed.size, a mount stands on its board.`,
    mount !== 'none' &&
      (mount.process.name !== process.name || mount.material.name !== material.name) &&
      `Print the mount separately from the lens, in ${mount.material.name} on ${mount.process.name}. The 3MF files do not record this.`,
    fired &&
      `The lens is drawn ${process.firingScale.join(' × ')} times its size, to shrink in firing. Do not scale it again.`,
    process.overCure !== 0 &&
      `Every surface is offset inwards by ${process.overCure} mm, to compensate for over-cure. Turn the slicer's own compensation off.`,
    material.grade !== 'user' &&
      `The permittivity of ${material.name} is not from your own measurement (${TRUST[material.grade]}; ${material.source === 'none' ? 'no source' : `source: ${material.source}`}). Printed parts have been reported ` +
        '15 to 35% under nominal, so measure coupons before a costly print.',
    'Every figure here is computed. No Lenswright lens has been printed or measured in a lab.',
  ].filter((note) => note !== false);
}
