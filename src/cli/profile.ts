import { badOption } from '../core/errors.ts';
import { LENGTH_UNITS, parseQuantity, sigFigs } from '../core/units.ts';
import { checkProfilePath, exportProfile } from '../node/export-profile.ts';
import { nodeHost } from '../node/host.ts';
import { idealLens } from '../pipeline/ideal-lens.ts';
import { type DesignOptions, designFrom } from './options.ts';
import { printResult, printWarnings, showProgress } from './output.ts';

export async function run(
  source: string | undefined,
  options: DesignOptions & { output: string; step?: string },
): Promise<void> {
  const step = options.step === undefined ? undefined : parseStep(options.step);
  const design = await designFrom(source, options);
  await checkProfilePath(options.output, design.lens);
  showProgress('Reading the lens');
  const { profile, warnings } = await idealLens(design, nodeHost);
  printWarnings(warnings);
  showProgress('Writing the profile');
  const written = await exportProfile(profile, options.output, step);
  const { file, shape, permittivity } = written;
  const sizes = written.step.map((size) => sigFigs(size, 6));
  const voxel = new Set(sizes).size === 1 ? sizes[0] : sizes.join(' × ');
  printResult(options, { ...written, warnings }, () => {
    return `Wrote ${file}: ${shape.join(' × ')} voxels of ${voxel} mm, permittivity ${sigFigs(permittivity.min, 4)} to ${sigFigs(permittivity.max, 4)}.`;
  });
}

function parseStep(typed: string): number {
  const step = parseQuantity(typed, LENGTH_UNITS);
  if (step !== undefined && step >= 1e-6 && step <= 1000) return step;
  throw badOption(undefined, `--step is "${typed}", but must be a length from 0.000001 to 1000 mm, such as 0.25.`);
}
