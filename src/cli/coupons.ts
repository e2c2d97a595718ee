import { join } from 'node:path';
import { pickName } from '../core/suggest.ts';
import { dimensions, LENGTH_UNITS, sigFigs } from '../core/units.ts';
import { GUIDES, guideNamed } from '../design/guides.ts';
import { writeCoupons } from '../node/coupons.ts';
import { type DesignOptions, defaultFolder, designFrom, numberFlag } from './options.ts';
import { columns, printResult, printWarnings, showProgress } from './output.ts';

type Options = DesignOptions & Partial<Record<'output' | 'fixture' | 'count' | 'width' | 'thickness', string>>;

export async function run(source: string | undefined, options: Options): Promise<void> {
  const design = await designFrom(source, options);
  const output = options.output ?? `${defaultFolder(design)}-coupons`;
  const fixture = pickName('fixture', options.fixture ?? 'free-space', [
    'free-space',
    ...GUIDES.map(({ name }) => name),
  ]);
  const report = await writeCoupons(design, {
    output,
    guide: guideNamed(fixture),
    count: numberFlag('--count', options.count),
    width: numberFlag('--width', options.width, LENGTH_UNITS),
    thickness: numberFlag('--thickness', options.thickness, LENGTH_UNITS),
    onProgress: showProgress,
  });
  printWarnings(report.warnings);
  const { coupons } = report;
  const rows = coupons.map(({ label, size, pitch, fill, expected }) => [
    `  ${label}`,
    ...[size, pitch, fill, expected].map((value) => sigFigs(value, 4)),
  ]);
  const table = join(output, 'coupons.csv');
  printResult(options, report, () =>
    [
      `${coupons.length} test coupons of ${design.cell.type} cells, each ${dimensions(coupons[0].block)}, for ${fixture} at ${design.frequency} GHz`,
      columns([['  label', 'size (mm)', 'pitch (mm)', 'fill', 'expected ε'], ...rows]),
      `Print ${join(output, 'coupons.3mf')} as you will print the lens. Measure each coupon with the wave along its z axis,`,
      `enter the permittivities in ${table}, and build with --set calibration=${table}`,
    ].join('\n'),
  );
}
