import type { Design } from '../design/design.ts';
import { isFired } from '../design/mount.ts';

/** What the person at the printer needs to know. */
export function printingNotes({ process, material, mount }: Design, fabricNote: string): string[] {
  const fired = isFired(process);
  return [
    fabricNote,
    mount !== 'none' &&
      (mount.process.name !== process.name || mount.material.name !== material.name) &&
      `Print the mount apart from the lens, in ${mount.material.name} on ${mount.process.name}. The 3MF holds both, but does not say so.`,
    fired &&
      `The lens is drawn ${process.firingScale.join(' × ')} times its size, to shrink in firing. Do not scale it again.`,
    process.overCure !== 0 &&
      `Every surface is drawn ${process.overCure} mm back, for over-cure. Turn the slicer's own compensation off.`,
    material.grade !== 'user' &&
      `The permittivity of ${material.name} is a ${material.grade} value (${material.source === 'none' ? 'with no source' : `source: ${material.source}`}). Printed parts have been reported ` +
        '15 to 35% under nominal, so measure coupons before a costly print.',
    'Every figure here is computed. No Lenswright lens has been printed or measured in a lab.',
  ].filter((note) => note !== false);
}
