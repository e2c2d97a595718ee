import { blame, conflict, type Warning, warningOf } from '../../core/errors.ts';
import { type Host, type InputFile, withInput } from '../../core/host.ts';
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
  const read = async (file: InputFile): ReturnType<typeof loadGridProfile> => {
    const field = await readField(file, lens, host.compression);
    const { profile, warnings } = gridProfile(field, lens, solidPermittivity);
    if (!statedQuantity(field, lens) && hintsAtIndex(name.replace(/\.\w+$/, ''))) {
      warnings.push({
        ...warningOf('grid-quantity-assumed', 'lens.quantity'),
        message: `The values of ${name} were read as permittivity, though its name suggests a refractive index.`,
        remedy: 'Set lens.quantity to index or permittivity.',
      });
    }
    if (lens.split && profile.form !== 'sphere')
      throw conflict('lens.split', 'Its outline is not a sphere, so it cannot be split. Remove lens.split.');
    return { profile, warnings };
  };
  const named = blame(undefined, (message) => `${name}: ${message.replace(/^its? /, (word) => `I${word.slice(1)}`)}`);
  return withInput(host, lens.file, GRID_LIMITS.textBytes, (file) => read(file).catch(named)).catch(blame('lens.file'));
}
