import { badOption } from '../core/errors.ts';
import { boxSize } from '../core/geometry.ts';
import { counted, grouped, sigFigs } from '../core/units.ts';
import { checkFile } from '../node/check.ts';
import type { FileCheck, ObjectCheck } from '../pipeline/check.ts';
import { runAgainst } from './check-gcode.ts';
import { printResult, showProgress } from './output.ts';

interface Options {
  json?: boolean;
  process?: string;
  against?: string;
  filament?: string;
}

export async function run(file: string, options: Options): Promise<void> {
  if (options.against !== undefined && options.process !== undefined)
    throw badOption(undefined, '--process checks a mesh, and --against checks G-code. Give one of them.');
  if (options.against === undefined && options.filament !== undefined)
    throw badOption(undefined, '--filament is for checking G-code. Give --against DIR too, or leave it out.');
  showProgress('Checking');
  if (options.against !== undefined) return runAgainst(file, options.against, options);
  const result = await checkFile(file, { process: options.process });
  if (!result.sound || result.print?.printable === false) process.exitCode = 1;
  printResult(options, result, () =>
    [headline(result), ...result.objects.flatMap(describe), ...describePrint(result)].join('\n'),
  );
}

function describePrint({ print }: FileCheck): string[] {
  if (!print) return [];
  const flawed = print.parts.some(({ problems }) => problems.length > 0);
  const verdict = print.printable
    ? `nothing starts in mid-air${flawed ? ', but see below' : ''}`
    : print.parts.some(({ islands }) => islands > 0)
      ? 'will NOT print as it stands'
      : 'NOT checked';
  return [
    `On ${print.process}: ${verdict}`,
    ...print.parts.flatMap(({ name, layers, bedArea, problems }) => [
      `  ${name}: ${counted(layers, 'layer')}, ${sigFigs(bedArea)} mm² on the bed`,
      ...problems.map((problem) => `    has ${problem}`),
    ]),
    ...print.unchecked.map((name) => `  ${name}: its layers were not checked, because of the defects above`),
  ];
}

function headline({ file, format, sound, objects }: FileCheck): string {
  const unsound = objects.filter((object) => !object.sound).length;
  const unread = objects.every(({ defects }) => defects.every(({ code }) => code === 'slices-unchecked'));
  if (!sound && unsound > 0 && unread)
    return `${file} (${format}): NOT checked, because it is printed from slices of its own`;
  const ofOne = sound ? 'a watertight solid' : 'NOT a valid solid';
  const ofMany = sound
    ? `${objects.length} watertight solids`
    : `${unsound} of ${objects.length} objects NOT valid solids`;
  return `${file} (${format}): ${['nothing to print', ofOne][objects.length] ?? ofMany}`;
}

function describe({ name, copies, triangles, shells, volume, bounds, defects, notes, sound }: ObjectCheck): string[] {
  const size = boxSize(bounds);
  const facts = [
    counted(triangles, 'triangle'),
    counted(shells, 'shell'),
    size.every(Number.isFinite) && `${size.map((length) => sigFigs(length, 4)).join(' × ')} mm`,
    sound && `${sigFigs(volume, 4)} mm³`,
    copies > 1 && `${grouped(copies)} copies`,
  ];
  return [
    `  ${name}: ${facts.filter(Boolean).join(', ')}`,
    ...defects.map(({ message }) => `    has ${message}`),
    ...notes.map((note) => `    ${note}`),
  ];
}
