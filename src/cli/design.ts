import { describeMisses } from '../beam/aim.ts';
import { aimMissed } from '../core/errors.ts';
import { type DesignResult, design } from '../node/design.ts';
import type { Contender } from '../pipeline/design/design-lens.ts';
import { commandLine } from '../report/commands.ts';
import { beamLine, describeAim } from './beam-rows.ts';
import { type DesignOptions, overridesFrom } from './options.ts';
import { columns, printResult, printWarnings, showProgress } from './output.ts';

interface Options extends DesignOptions {
  output: string;
  gain?: string;
  beamwidth?: string;
  sideLobes?: string;
  maxDiameter?: string;
  maxDepth?: string;
  tilt?: string;
  flatTop?: boolean;
  pattern?: string;
  freeForm?: boolean;
}

const kindOf = ({ lens, cell }: Contender): string => `${lens === 'grid' ? 'free-form' : lens}, ${cell}`;
const sizeOf = ({ diameter, depth }: Contender): string => `${diameter} mm across, ${depth} mm deep`;

function summarize({ chosen, aim, runnersUp, files }: DesignResult): string {
  const others = runnersUp.map((other) => [
    `  ${kindOf(other)}`,
    sizeOf(other),
    `${other.beam.gainDbi.toFixed(1)} dBi`,
    `${other.beam.beamwidthXzDeg.toFixed(1)}° × ${other.beam.beamwidthYzDeg.toFixed(1)}°`,
    other.met ? '' : 'misses',
  ]);
  return [
    `Lens: ${kindOf(chosen)}, ${sizeOf(chosen)}`,
    `Beam: ${beamLine(chosen.beam)}`,
    ...describeAim(aim),
    ...(others.length > 0 ? ["Runners-up, by the search's own fast model:", columns(others)] : []),
    `Wrote ${files.join(' and ')}. Next: ${commandLine(['build', files[0]])}`,
  ].join('\n');
}

export async function run(source: string | undefined, options: Options): Promise<void> {
  const { output, gain, beamwidth, sideLobes, maxDiameter, maxDepth, tilt, flatTop, pattern, freeForm } = options;
  const result = await design(source, {
    output,
    aim: { gain, beamwidth, sideLobes, maxDiameter, maxDepth, tilt, flatTop, file: pattern },
    overrides: overridesFrom(options),
    freeForm,
    command: commandLine(process.argv.slice(2).filter((word) => word !== '--json')),
    onProgress: showProgress,
  });
  printWarnings(result.warnings.filter(({ severity }) => severity === 'warning'));
  printResult(options, result, () => summarize(result));
  if (!result.aim.met)
    throw aimMissed(
      'aim',
      `The aim was not met: ${describeMisses(result.aim.checks)}. ${output} holds the nearest lens that was found. Relax the aim, or allow a larger lens.`,
    );
}
