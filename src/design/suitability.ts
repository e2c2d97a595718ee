import { noteOf, type Warning, warningOf } from '../core/errors.ts';
import { sigFigs, wavelength } from '../core/units.ts';
import type { Design } from './design.ts';
import { isWaveguide, type WaveguideFeed } from './feed.ts';
import { GUIDES, guideFor, guideNamed } from './guides.ts';
import { hasFocus } from './lens.ts';
import { MATERIALS, type Material } from './material.ts';
import { PROCESSES, type Process } from './process.ts';

/** A material counts as far from its measurement beyond this factor in frequency. */
const FAR = 2;

function frequencyWarning({ name, measuredAt, grade }: Material, frequency: number): Warning[] {
  const remedy = 'Print and measure test coupons, or give your own values.';
  const head = noteOf('material-frequency', 'material', { run: 'coupons' });
  if (!measuredAt) {
    const message = `The source of the values for ${name} does not say at what frequency they were measured.`;
    return grade === 'user' ? [] : [{ ...head, message, remedy }];
  }
  const [low, high] = measuredAt;
  if (frequency >= low / FAR && frequency <= high * FAR) return [];
  const band = low === high ? `${low}` : `${low} to ${high}`;
  return [
    {
      ...head,
      message: `The values for ${name} were taken at ${band} GHz, far from the working ${sigFigs(frequency, 6)} GHz.`,
      remedy,
    },
  ];
}

function processWarning({ name }: Material, process: Process): Warning[] {
  const suited = MATERIALS.find((listed) => listed.name === name)?.processes;
  if (!suited || suited.includes(process.name) || !PROCESSES.some((listed) => listed.name === process.name)) return [];
  const message = `${name} is not a material for the ${process.name} process, but the limits of that process were used.`;
  const remedy = `Set process to ${suited.join(' or ')}.`;
  return [{ ...warningOf('material-process', 'process', { set: { process: suited[0] } }), message, remedy }];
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

/** The first zero of J₂′. A round guide's TM01 comes sooner, but nothing symmetric excites it. */
const TE21_ROOT = 3.054237;

/** The guide's next mode, leaving aside the first one's twin in a square or round guide, and its cut-off in GHz. */
function nextMode(feed: WaveguideFeed): [name: string, cutOff: number] {
  // A wavelength and its frequency turn into each other alike.
  if ('diameter' in feed) return ['TE21', wavelength((Math.PI * feed.diameter) / TE21_ROOT)];
  const diagonal = 2 / Math.hypot(1 / feed.width, 1 / feed.height);
  return diagonal > feed.width ? ['TE11', wavelength(diagonal)] : ['TE20', wavelength(feed.width)];
}

const GUIDE_RANGE = `${GUIDES[0].band[0]} to ${GUIDES[GUIDES.length - 1].band[1]} GHz`;

/** Why `feed: auto` finds no guide, if it does not. */
export const whyNoGuide = (frequency: number): string | undefined =>
  guideFor(frequency)
    ? undefined
    : `The standard waveguides cover ${GUIDE_RANGE}, so feed: auto finds none for ${frequency} GHz.`;

/** How to give a guide that carries one mode at a frequency. */
export function guideAdvice(frequency: number, horn = false): string {
  const standard = guideFor(frequency);
  if (standard) return `Set feed${horn ? '.guide' : ''}: ${standard.name}.`;
  const [width, height] = [0.75, 0.375].map((share) => sigFigs(share * wavelength(frequency)));
  return `Give a waveguide's sides, as in feed: {width: ${width}, height: ${height}}.`;
}

/** Outside its band a standard guide is near cut-off, or carries more than the one mode that is modelled. */
export function guideWarnings({ feed, frequency, lens }: Design): Warning[] {
  if (!isWaveguide(feed)) {
    const why = feed === 'none' && hasFocus(lens) && whyNoGuide(frequency);
    const message = `${why} Without a feed there is no mount and no beam.`;
    return why ? [{ ...noteOf('no-standard-guide', 'feed'), message, remedy: guideAdvice(frequency) }] : [];
  }
  const warnings: Warning[] = [];
  const [guide, remedy] = [guideNamed(feed.guide), guideAdvice(frequency, 'length' in feed)];
  if (guide && (frequency < guide.band[0] || frequency > guide.band[1])) {
    const message = `${guide.name} is for ${guide.band.join(' to ')} GHz, and the frequency is ${frequency} GHz.`;
    warnings.push({ ...warningOf('guide-band', 'feed.guide'), message, remedy });
  }
  const [mode, cutOff] = nextMode(feed);
  if (frequency > cutOff) {
    const message = `The feed's waveguide is overmoded at ${frequency} GHz: it also carries ${mode} above ${sigFigs(cutOff)} GHz. Any bend or step excites that mode, and the beam is predicted for the fundamental mode alone.`;
    warnings.push({ ...warningOf('guide-overmoded', 'feed.guide'), message, remedy });
  }
  return warnings;
}
