import { describeMisses } from '../beam/aim.ts';
import { ePlaneOf } from '../beam/feeds/e-plane.ts';
import type { EPlane } from '../beam/planes.ts';
import { aimMissed } from '../core/errors.ts';
import { type DesignResult, design } from '../node/design.ts';
import { nodeHost } from '../node/host.ts';
import { kindName, TABLE_HEADINGS, tableRow } from '../pipeline/design/contender.ts';
import { commandLine } from '../report/commands.ts';
import { beamLine, describeAim } from './beam-rows.ts';
import { type DesignOptions, numberFlag, overridesFrom } from './options.ts';
import { columns, printResult, printWarnings, showProgress } from './output.ts';

interface Options extends DesignOptions {
  output: string;
  gain?: string;
  band?: string;
  pick?: string;
  beamwidth?: string;
  sideLobes?: string;
  maxDiameter?: string;
  maxDepth?: string;
  tilt?: string;
  flatTop?: boolean;
  pattern?: string;
  freeForm?: boolean;
}

function summarize({ chosen, aim, runnersUp, files, design }: DesignResult, ePlane: EPlane, pick = 1): string {
  const contenders = runnersUp.toSpliced(pick - 1, 0, chosen);
  const rows = contenders.map((each, at) => [`${each === chosen ? '*' : ' '} ${at + 1}`, ...tableRow(each)]);
  return [
    `Lens: ${kindName(chosen)}, ${chosen.diameter} mm across, ${chosen.depth} mm from the feed to its far face, ${chosen.massGrams} g with its mount`,
    `Beam: ${beamLine(chosen.beam, ePlane)}`,
    `The beam is computed by ${aim.beam === 'assembled' ? 'the built-in FDTD solver' : 'the beam-propagation method (BPM)'}, not measured. HPBW is the half-power beamwidth.`,
    ...describeAim(aim, design.aim?.band, ePlane),
    ...(runnersUp.length > 0
      ? [
          'This is the best lens of each kind. "Worst gain" allows for printing tolerances and for the spread of the permittivity.',
          ...(contenders.some(({ cell }) => cell === 'solid')
            ? ['A solid lens is "matched" if it has a quarter-wave anti-reflection layer, and "bare" if it has none.']
            : []),
          columns([['', ...TABLE_HEADINGS], ...rows]),
          'The starred lens was written, and its figures are those that "build" will report. The others are estimates. To write row N instead, add --pick N.',
        ]
      : []),
    `Wrote ${files.join(' and ')}. Next: ${commandLine(['build', files[0]])}`,
  ].join('\n');
}

export async function run(source: string | undefined, options: Options): Promise<void> {
  const { output, gain, band, beamwidth, sideLobes, maxDiameter, maxDepth, tilt, flatTop, pattern, freeForm } = options;
  const pick = numberFlag('--pick', options.pick);
  const result = await design(source, {
    output,
    pick,
    aim: { gain, band, beamwidth, sideLobes, maxDiameter, maxDepth, tilt, flatTop, file: pattern },
    overrides: overridesFrom(options),
    freeForm,
    command: commandLine(process.argv.slice(2).filter((word) => word !== '--json')),
    onProgress: showProgress,
  });
  printWarnings(result.warnings.filter(({ severity }) => severity === 'warning'));
  const ePlane = await ePlaneOf(result.design, nodeHost);
  printResult(options, result, () => summarize(result, ePlane, pick));
  if (!result.aim.met && pick === undefined)
    throw aimMissed(
      'aim',
      `The aim was not met: ${describeMisses(result.aim.checks, ePlane)}. ${output} holds the nearest lens that was found. Relax the aim, or allow a larger lens.`,
    );
}
