import type { Design } from '../design/design.ts';
import { isFired } from '../design/mount.ts';

const BY_KIND = {
  resin:
    'Print the lens flat on the build plate as it stands in the file, with no supports and no hollowing. Wash until every ' +
    'opening is clear before curing: trapped resin raises the permittivity.',
  powder: 'Blow the powder out of every opening: trapped powder raises the permittivity.',
  filament: 'Print the lens as it stands in the file, solid and with no supports, from dry filament.',
};

/** What the person at the printer needs to know. */
export function printingNotes({ cell, process, material, mount }: Design): string[] {
  const infill =
    'Open print.prusa.3mf in PrusaSlicer, or print.3mf as a project in another slicer, and keep the settings of each zone.';
  const fired = isFired(process);
  return [
    cell.type === 'infill' ? infill : BY_KIND[process.kind],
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
