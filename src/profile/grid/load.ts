import type { Warning } from '../../core/errors.ts';
import { badInput, LenswrightError } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { withInput } from '../../core/host.ts';
import type { GridLens } from '../../design/grid-lens.ts';
import { GRID_LIMITS } from '../../formats/grid/field.ts';
import { readField } from '../../formats/grid/read-field.ts';
import type { Profile } from '../profile.ts';
import { gridProfile } from './profile.ts';

/** Reads a grid lens. `solidPermittivity` is what a density of 1 stands for. */
export function loadGridProfile(
  lens: GridLens,
  solidPermittivity: number,
  host: Host,
): Promise<{ profile: Profile; warnings: Warning[] }> {
  return withInput(host, lens.file, GRID_LIMITS.textBytes, async (file) => {
    try {
      const read = gridProfile(await readField(file, lens, host.compression), lens, solidPermittivity);
      if (lens.split && read.profile.form !== 'sphere')
        throw badInput('Its outline is not a sphere, so it cannot be split. Remove lens.split.');
      return read;
    } catch (error) {
      throw error instanceof LenswrightError ? inFile(error, lens.file) : error;
    }
  });
}

function inFile({ message }: LenswrightError, path: string): LenswrightError {
  const setting = /[Ss]et (lens\.\w+)/.exec(message)?.[1];
  const how = setting ? `\nA setting goes in the design file, or on the command line as --set ${setting}=VALUE.` : '';
  const name = path.replace(/^.*[\\/]/, '');
  return badInput(`${name}: ${message.replace(/^its? /, (word) => `I${word.slice(1)}`)}${how}`);
}
