import { realpath } from 'node:fs/promises';
import { extname } from 'node:path';
import { badOption, wouldOverwrite } from '../core/errors.ts';
import { boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import { type GridFrame, gridBounds, voxelCount } from '../core/grid.ts';
import { extent } from '../core/numeric.ts';
import { grouped, sigFigs, significant } from '../core/units.ts';
import type { Lens } from '../design/lens.ts';
import { GRID_LIMITS } from '../formats/grid/field.ts';
import { GRID_WRITERS, type GridWriter } from '../formats/grid/write.ts';
import { frameOver, type Profile, sampleProfile } from '../profile/profile.ts';
import { writeOutputFile } from './files.ts';

/** The default step gives at least this many voxels along the longest side, and this many along the shortest. */
const [ALONG_LONGEST, ALONG_SHORTEST] = [80, 8];
const MOST_BY_DEFAULT = 400;

/** What was written. Lengths are in mm, in the design frame. */
export interface ProfileExport extends GridFrame {
  file: string;
  permittivity: { min: number; max: number };
}

/** Refuses, before any work is done, a format that is not known and the lens's own grid file. */
export async function checkProfilePath(path: string, lens: Lens): Promise<void> {
  profileWriter(path);
  if (lens.type !== 'grid') return;
  const [output, input] = await Promise.all([path, lens.file].map((file) => realpath(file).catch(() => undefined)));
  if (output !== undefined && output === input)
    throw wouldOverwrite(`${path} is the grid being read. Choose another name for the output.`);
}

function profileWriter(path: string): GridWriter {
  const writer = GRID_WRITERS.get(extname(path).toLowerCase().replace('.hdf5', '.h5'));
  if (writer) return writer;
  const message = `The format of ${path} is not known. End its name in one of: ${[...GRID_WRITERS.keys()].join(', ')}.`;
  throw badOption('output', message);
}

/** Writes the permittivity at voxel centres, 1 outside the outline, in the format that the file's extension names. */
export async function exportProfile(profile: Profile, path: string, step?: number): Promise<ProfileExport> {
  const { encode, isOurs } = profileWriter(path);
  // An imported grid is written with the air around it, so that it keeps its shape.
  const bounds = profile.voxels ? gridBounds(profile.voxels) : profile.bounds;
  const frame = frameOver(bounds, step === undefined ? defaultStep(profile) : [step, step, step]);
  // A list of more points could not be read back.
  const limit = /\.csv$/i.test(path) ? GRID_LIMITS.points : GRID_LIMITS.voxels;
  if (voxelCount(frame) > limit) {
    const least = 1.02 * Math.cbrt(boxSize(bounds).reduce((a, b) => a * b) / limit);
    throw badOption(
      'step',
      `A step of ${sigFigs(frame.step[0])} mm makes ${frame.shape.join(' × ')} voxels, over the limit of ${grouped(limit)}. Use ${sigFigs(least)} mm or more.`,
    ).offering({ options: { step: significant(least, 3) } });
  }
  const grid = sampleProfile(profile, frame);
  await writeOutputFile(path, await encode(grid), isOurs);
  const [low, high] = extent(grid.values);
  return { file: path, ...frame, permittivity: { min: low, max: high } };
}

/** A grid's own voxels, with a map cut into layers; otherwise a round number. */
function defaultStep({ bounds, voxels }: Profile): Vec3 {
  if (voxels) {
    const { step, shape } = voxels;
    const layers = (depth: number): number =>
      Math.min(ALONG_SHORTEST, Math.max(2, Math.round(depth / Math.min(...step))));
    return vec3((axis) => (shape[axis] > 1 ? step[axis] : step[axis] / layers(step[axis])));
  }
  const [longest, shortest] = [Math.max(...boxSize(bounds)), Math.min(...boxSize(bounds))];
  const wanted = Math.max(longest / MOST_BY_DEFAULT, Math.min(longest / ALONG_LONGEST, shortest / ALONG_SHORTEST));
  const power = Math.floor(Math.log10(wanted));
  const round = [5, 2.5, 2, 1].map((digits) => Number(`${digits}e${power}`)).find((size) => size <= wanted) ?? wanted;
  return [round, round, round];
}
