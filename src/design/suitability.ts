import type { Warning } from '../core/errors.ts';
import { sigFigs } from '../core/units.ts';
import type { Design } from './design.ts';
import { isMetalFeed } from './feed.ts';
import { guideFor, guideNamed } from './guides.ts';
import { MATERIALS, type Material } from './material.ts';
import { PROCESSES, type Process } from './process.ts';

/** A material counts as far from its measurement beyond this factor in frequency. */
const FAR = 2;

function frequencyWarning({ name, measuredAt, grade }: Material, frequency: number): Warning[] {
  const remedy = 'Measure it with "lenswright coupons", or give your own values.';
  if (!measuredAt) {
    const message = `The source of the values for ${name} does not say at what frequency they were measured.`;
    return grade === 'user' ? [] : [{ code: 'material-frequency', message, remedy }];
  }
  const [low, high] = measuredAt;
  if (frequency >= low / FAR && frequency <= high * FAR) return [];
  const band = low === high ? `${low}` : `${low} to ${high}`;
  return [
    {
      code: 'material-frequency',
      message: `The values for ${name} were taken at ${band} GHz, far from the working ${sigFigs(frequency, 6)} GHz.`,
      remedy,
    },
  ];
}

function processWarning({ name }: Material, process: Process): Warning[] {
  const suited = MATERIALS.find((listed) => listed.name === name)?.processes;
  if (!suited || suited.includes(process.name) || !PROCESSES.some((listed) => listed.name === process.name)) return [];
  return [
    {
      code: 'material-process',
      message: `${name} is not printed by ${process.name}, whose limits were used.`,
      remedy: `Use --process ${suited.join(' or ')}.`,
    },
  ];
}

/** Where the lens's materials are used outside what is known of them. */
export function materialWarnings({
  material,
  cell,
  process,
  frequency,
}: Pick<Design, 'material' | 'cell' | 'process' | 'frequency'>): Warning[] {
  return (cell.materials ?? [material]).flatMap((each) => [
    ...frequencyWarning(each, frequency),
    ...processWarning(each, process),
  ]);
}

/** Outside its band a standard guide is near cut-off, or carries more than the one mode that is modelled. */
export function guideWarnings({ feed, frequency }: Design): Warning[] {
  const guide = isMetalFeed(feed) ? guideNamed(feed.guide) : undefined;
  if (!guide || (guide.band[0] <= frequency && frequency <= guide.band[1])) return [];
  const better = guideFor(frequency);
  return [
    {
      code: 'guide-band',
      message: `${guide.name} is for ${guide.band.join(' to ')} GHz, and the frequency is ${frequency} GHz.`,
      remedy: better ? `Set feed.guide: ${better.name}.` : 'Give the sides of a guide for that frequency.',
    },
  ];
}
