import { blame, conflict, type Warning, warningOf } from '../../core/errors.ts';
import { type Host, withInput } from '../../core/host.ts';
import type { GridLens } from '../../design/grid-lens.ts';
import { GRID_LIMITS } from '../../formats/grid/field.ts';
import { hintsAtIndex } from '../../formats/grid/names.ts';
import { readField } from '../../formats/grid/read-field.ts';
import type { Profile } from '../profile.ts';
import { gridProfile } from './profile.ts';
import { statedQuantity } from './values.ts';

/** Reads a grid lens. `solidPermittivity` is what a density of 1 stands for. */
export function loadGridProfile(
  lens: GridLens,
  solidPermittivity: number,
  host: Host,
): Promise<{ profile: Profile; warnings: Warning[] }> {
  const name = lens.file.replace(/^.*[\\/]/, '');
  return withInput(host, lens.file, GRID_LIMITS.textBytes, async (file) => {
    try {
      const field = await readField(file, lens, host.compression);
      const read = gridProfile(field, lens, solidPermittivity);
      if (!statedQuantity(field, lens) && hintsAtIndex(name.replace(/\.\w+$/, ''))) {
        read.warnings.push({
          ...warningOf('grid-quantity-assumed', 'lens.quantity'),
          message: `The values of ${name} were read as permittivity, though its name suggests a refractive index.`,
          remedy: 'Set lens.quantity to index or permittivity.',
        });
      }
      if (lens.split && read.profile.form !== 'sphere')
        throw conflict('lens.split', 'Its outline is not a sphere, so it cannot be split. Remove lens.split.');
      return read;
    } catch (error) {
      return blame(
        undefined,
        (message) => `${name}: ${message.replace(/^its? /, (word) => `I${word.slice(1)}`)}`,
      )(error);
    }
  }).catch(blame('lens.file'));
}
