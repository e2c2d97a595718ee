import { basename, extname } from 'node:path';
import { pickName } from '../core/suggest.ts';
import { writeOutputFile } from '../node/files.ts';
import { designFileText } from '../node/init.ts';
import { DEFAULT_PRESET, presetNames } from '../node/load-design.ts';
import { parseYaml } from '../pipeline/design-document.ts';
import { type DesignOptions, overridesFrom } from './options.ts';
import { printResult } from './output.ts';

export async function run(typed: string | undefined, options: DesignOptions & { output?: string }): Promise<void> {
  const preset = pickName('preset', typed ?? DEFAULT_PRESET, presetNames());
  const file = options.output ?? `${preset}.yaml`;
  // The name picks the output folder, so two design files from one preset should not share it.
  const stem = basename(file, extname(file));
  const yaml = await designFileText(preset, {
    ...(file !== '-' && stem !== preset && { name: stem }),
    ...overridesFrom(options),
  });
  if (file === '-') {
    printResult(options, parseYaml(yaml, preset), () => yaml.trimEnd());
    return;
  }
  const text = extname(file).toLowerCase() === '.json' ? `${JSON.stringify(parseYaml(yaml, preset), null, 2)}\n` : yaml;
  // A design file is the user's from the moment it is written.
  await writeOutputFile(file, text, () => false);
  printResult(options, { file, preset }, () => `Wrote ${file}. Edit it, then run: lenswright build ${file}`);
}
