import { build } from '../node/build.ts';
import type { Format } from '../pipeline/build/files.ts';
import { type DesignOptions, defaultFolder, designFrom } from './options.ts';
import { printResult, printWarnings, showProgress } from './output.ts';
import { summarize } from './summary.ts';

export async function run(
  source: string | undefined,
  options: DesignOptions & { output?: string; format?: string; quick?: boolean },
): Promise<void> {
  const design = await designFrom(source, options);
  const output = options.output ?? defaultFolder(design);
  // `build` checks the names.
  const formats = options.format?.split(/[\s,]+/).filter((name) => name !== '' && name !== 'json') as
    | Format[]
    | undefined;
  const report = await build(design, {
    output,
    formats,
    onProgress: showProgress,
    quick: options.quick,
    // Notes can wait. A warning may be a reason to stop the build.
    onWarning: (warning) => printWarnings(warning.severity === 'note' ? [] : [warning]),
  });
  printWarnings(report.warnings.filter(({ severity }) => severity === 'note'));
  printResult(options, report, () => summarize(report, output));
}
