import { predict } from '../node/predict.ts';
import type { Predicted } from '../pipeline/predict.ts';
import { addedLine, beamRows, describeSteered, percent } from './beam-rows.ts';
import { type DesignOptions, overridesFrom } from './options.ts';
import { columns, printResult, printWarnings } from './output.ts';

function describe(beam: Predicted): string {
  const { name, frequency, lens, cover } = beam.design;
  const band = beam.band.map((point) => [
    `  ${point.frequency} GHz`,
    `${point.gainDbi.toFixed(1)} dBi`,
    `${point.reflectionDb.toFixed(1)} dB`,
  ]);
  return [
    `${name}: the ideal lens${cover ? ' behind its radome' : ''} at ${frequency} GHz, by the beam-propagation method (BPM)`,
    columns([
      ...beamRows(beam, beam.ePlane),
      ['  Feed alone', addedLine(beam.feed, beam)],
      ['  Spillover', `${percent(beam.spillover)} of the feed's power`],
      ...(lens.type === 'fan-beam' ? [['  Fan path Φ0', `${lens.fanPath} mm`]] : []),
    ]),
    ...describeSteered(beam),
    columns([['Over the band', 'Gain', "Lens's reflection"], ...band]),
  ].join('\n');
}

export async function run(source: string | undefined, options: DesignOptions): Promise<void> {
  const beam = await predict(source, overridesFrom(options));
  printWarnings(beam.warnings);
  printResult(options, beam, () => describe(beam));
}
