// Tells grid formats apart by their contents, because their extensions are anyone's choice.

import { badFile, needsSetting, overLimit } from '../../core/errors.ts';
import { type Compression, type InputFile, readBytes } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { wideEncoding } from '../text.ts';
import { looksLikeZip } from '../zip/read.ts';
import { isAnsys, readAnsys } from './ansys.ts';
import { archiveField } from './archive.ts';
import { isComsol, readComsol } from './comsol.ts';
import { readDelimited } from './delimited.ts';
import { type Field, GRID_LIMITS } from './field.ts';
import { isHdf5, withHdf5 } from './hdf5.ts';
import { headLines, type Line } from './lines.ts';
import { isMatlab, readMatlab } from './matlab.ts';
import { readNpz } from './npz.ts';
import { isNpy, npyArray } from './numpy.ts';

type BinaryReader = (bytes: Uint8Array, settings: GridSettings, compression: Compression) => Field | Promise<Field>;
type TextReader = (source: InputFile, head: readonly Line[], settings: GridSettings) => Field;

const BINARY_FORMATS: readonly [matches: (head: Uint8Array) => boolean, read: BinaryReader][] = [
  [isNpy, readNpy],
  [looksLikeZip, async (bytes, settings, compression) => archiveField(await readNpz(bytes, compression), settings)],
  [isHdf5, (bytes, settings) => withHdf5(bytes, (archive) => archiveField(archive, settings))],
  [isMatlab, (bytes, settings, { inflateZlib }) => archiveField(readMatlab(bytes, inflateZlib), settings)],
];

/** Any other text is read as delimited. */
const TEXT_FORMATS: readonly [matches: (head: readonly Line[]) => boolean, read: TextReader][] = [
  [isAnsys, readAnsys],
  [isComsol, readComsol],
];

/** Text that would pass for a matrix, but is not one. */
const UNREAD_TEXT: readonly [start: RegExp, message: string][] = [
  [/^# vtk DataFile/, 'It is a VTK file, which is written for viewers and not read. Use CSV, .npy or .h5.'],
  [/^# Created by Octave/, "It is in Octave's own text format. Save it with save -v7."],
];

export async function readField(source: InputFile, settings: GridSettings, compression: Compression): Promise<Field> {
  const head = readBytes(source, 4096);
  const binary = BINARY_FORMATS.find(([matches]) => matches(head));
  if (binary) {
    if (source.size > GRID_LIMITS.binaryBytes)
      throw overLimit(
        `It has ${grouped(source.size)} bytes, over the limit of ${grouped(GRID_LIMITS.binaryBytes)}. Use a coarser grid.`,
      );
    return binary[1](readBytes(source), settings, compression);
  }
  if (head.includes(0) && !wideEncoding(head))
    throw badFile(
      'It is not text, NumPy, MATLAB (-v6 or later) or HDF5, or its start is damaged. Save it as one of these.',
    );
  const lines = headLines(source);
  if (lines.length === 0) throw badFile('It is empty. Save the grid again.');
  const unread = UNREAD_TEXT.find(([start]) => start.test(lines[0].text));
  if (unread) throw badFile(unread[1]);
  if (settings.dataset !== undefined)
    throw needsSetting('lens.dataset', 'It is text, which has no datasets. Remove lens.dataset, and use lens.column.');
  const read = TEXT_FORMATS.find(([matches]) => matches(lines))?.[1] ?? readDelimited;
  return read(source, lines, settings);
}

function readNpy(bytes: Uint8Array, settings: GridSettings): Field {
  const array = npyArray('array', bytes);
  if (typeof array === 'string') throw badFile(`It holds ${array}, not a plain array of numbers. Save a float array.`);
  return archiveField({ arrays: [array] }, settings);
}
