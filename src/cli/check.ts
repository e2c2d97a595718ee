import { boxSize } from '../core/geometry.ts';
import { counted, grouped, sigFigs } from '../core/units.ts';
import { checkFile } from '../node/check.ts';
import type { FileCheck, ObjectCheck } from '../pipeline/check.ts';
import { printResult, showProgress } from './output.ts';

export async function run(file: string, options: { json?: boolean }): Promise<void> {
  showProgress('Checking');
  const result = await checkFile(file);
  if (!result.sound) process.exitCode = 1;
  printResult(options, result, () => [headline(result), ...result.objects.flatMap(describe)].join('\n'));
}

function headline({ file, format, sound, objects }: FileCheck): string {
  const unsound = objects.filter((object) => !object.sound).length;
  const ofOne = sound ? 'a sound solid' : 'NOT a sound solid';
  const ofMany = sound ? `${objects.length} sound solids` : `${unsound} of ${objects.length} objects NOT sound`;
  return `${file} (${format}): ${['nothing to print', ofOne][objects.length] ?? ofMany}`;
}

function describe({ name, copies, triangles, shells, volume, bounds, defects, sound }: ObjectCheck): string[] {
  const size = boxSize(bounds);
  const facts = [
    counted(triangles, 'triangle'),
    counted(shells, 'shell'),
    size.every(Number.isFinite) && `${size.map((length) => sigFigs(length, 4)).join(' × ')} mm`,
    sound && `${sigFigs(volume, 4)} mm³`,
    copies > 1 && `${grouped(copies)} copies`,
  ];
  return [`  ${name}: ${facts.filter(Boolean).join(', ')}`, ...defects.map(({ message }) => `    has ${message}`)];
}
