import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { badInput, LenswrightError, type Warning } from '../core/errors.ts';
import type { GridLens } from '../design/grid-lens.ts';
import { GRID_LIMITS, type GridSource } from '../formats/grid/field.ts';
import type { Profile } from '../profile/profile.ts';
import { fileError, inputSize } from './files.ts';

/** The last three are not read, but get an answer that says so. */
const EXTENSIONS = 'csv tsv tab txt dat asc xyz fld npy npz mat h5 hdf5 hdf he5 vtk xls xlsx'.split(' ');

export const isGridFile = (path: string): boolean => EXTENSIONS.includes(extname(path).slice(1).toLowerCase());

/** Reads a grid lens. `solidPermittivity` is what a density of 1 stands for. */
export async function loadGridProfile(
  lens: GridLens,
  solidPermittivity: number,
): Promise<{ profile: Profile; warnings: Warning[] }> {
  const size = await inputSize(lens.file, GRID_LIMITS.textBytes);
  const [{ readField }, { gridProfile }, { nodeUnpackers }] = await Promise.all([
    import('../formats/grid/read-field.ts'),
    import('../profile/grid.ts'),
    import('./unpack-grid.ts'),
  ]);
  let file: number | undefined;
  try {
    file = openSync(lens.file, 'r');
    const read = gridProfile(await readField(sourceOf(file, size), lens, nodeUnpackers), lens, solidPermittivity);
    if (lens.split && read.profile.form !== 'sphere')
      throw badInput('Its outline is not a sphere, so it cannot be split. Remove lens.split.');
    return read;
  } catch (error) {
    throw error instanceof LenswrightError ? inFile(error, lens.file) : fileError(error, 'read', lens.file);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function sourceOf(file: number, size: number): GridSource {
  const read: GridSource['read'] = (into, offset) => {
    let done = 0;
    for (let got = 1; got > 0 && done < into.length; done += got)
      got = readSync(file, into, done, into.length - done, offset + done);
    return done;
  };
  return { size, read };
}

function inFile({ message }: LenswrightError, path: string): LenswrightError {
  const setting = /[Ss]et (lens\.\w+)/.exec(message)?.[1];
  const how = setting ? `\nA setting goes in the design file, or on the command line as --set ${setting}=VALUE.` : '';
  return badInput(`${basename(path)}: ${message.replace(/^its? /, (word) => `I${word.slice(1)}`)}${how}`);
}
