// A feed that is known from a file of its far field.
import { blame, needsSetting, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { type Vec3, vec3 } from '../../core/geometry.ts';
import { type Host, readInput } from '../../core/host.ts';
import { memoized } from '../../core/memo.ts';
import { counted, decimals, sigFigs, wavelength, wavenumberAt } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { FileFeed } from '../../design/pattern-feed.ts';
import { baseName } from '../../formats/file-kind.ts';
import { type SampledPattern, samplePattern } from '../../formats/patterns/half-cuts.ts';
import { readPattern } from '../../formats/patterns/read.ts';
import { PATTERN_LIMITS, type Sweep } from '../../formats/patterns/sweep.ts';
import type { Mirrors } from '../body.ts';
import type { FeedModel } from './feed-model.ts';
import type { FeedPattern } from './pattern.ts';
import { centred, completed, mirrorsOf, patternTable, phaseCentre, tabulated, turned, widestGap } from './sampled.ts';

type Band = Pick<Design, 'frequency' | 'band'>;
type Tuned = Sweep & { frequency: number };

export interface LoadedFeed {
  /** With the polarisation and the phase centre that were found. */
  feed: FileFeed;
  model: FeedModel;
  /** False if the file shows a slanted or circular polarisation. One that shows none has the design's. */
  alongAxis: boolean;
  warnings: Warning[];
}

/** A field with this share of its power along x or y is polarised that way. */
const LINEAR = 0.8;
/** A feed's beam changes by about as much as the frequency does. */
const SAME_FREQUENCY = 0.03;
/** In wavelengths. A smaller shift of the phase centre changes no figure. */
const NO_SHIFT = 0.02;

/** A build asks for its feed several times. */
const loaded = new WeakMap<FileFeed, { key: string; result: LoadedFeed }>();

export async function loadFileFeed(feed: FileFeed, { frequency, band }: Band, host: Host): Promise<LoadedFeed> {
  const [known, key] = [loaded.get(feed), [frequency, band].join()];
  if (known?.key === key) return known.result;
  const result = await readInput(host, feed.file, PATTERN_LIMITS.bytes)
    .then((bytes) => fileFeed(bytes, feed, { frequency, band }))
    .catch(blame('feed.file'));
  loaded.set(result.feed, { key, result });
  return result;
}

export function fileFeed(bytes: Uint8Array, feed: FileFeed, { frequency, band }: Band): LoadedFeed {
  const name = baseName(feed.file);
  const file = readPattern(bytes, name, { frequency, polarization: feed.polarization ?? 'y' });
  const warnings = [...(file.warnings ?? [])];
  const listed = { path: 'feed.frequencies', frequencies: feed.frequencies };
  const sweeps = tunedSweeps(file.sweeps, listed, name, { frequency, band }, warnings);
  const sampled = memoized((sweep: Tuned) => samplePattern(sweep, name));
  const wavenumber = (sweep: Tuned): number => wavenumberAt(sweep.frequency);

  const main = sweeps.reduce((a, b) => (Math.abs(b.frequency - frequency) < Math.abs(a.frequency - frequency) ? b : a));
  const { cuts, alongX = 0.5 } = sampled(main);
  const own = alongX >= LINEAR ? 'x' : alongX <= 1 - LINEAR ? 'y' : undefined;
  const polarization = feed.polarization ?? own ?? 'y';
  const turn = own && own !== polarization ? (own === 'x' ? 90 : -90) : 0;
  warnings.push(...shapeWarnings(sampled(main), name), ...polarizationWarnings(sampled(main), name, own, polarization));

  const found = main.phased ? phaseCentre(completed(cuts), wavenumber(main)) : vec3(() => 0);
  const shifted = Math.hypot(...found) > NO_SHIFT * wavelength(main.frequency);
  // The phases of a plain table of planes are about the focus, unless the design says otherwise.
  const given = feed.phaseCentre ?? (file.plain && cuts.length <= 4 ? 0 : 'auto');
  const [x, y, z] = found.map((part) => decimals(part, 3));
  const point = given === 'auto' ? (x === 0 && y === 0 ? 0 - z : ([x, y, z] as Vec3)) : given;
  const centre: Vec3 = typeof point === 'number' ? [0, 0, -point] : point;
  if (shifted && feed.phaseCentre === undefined) warnings.push(centreWarning(name, found, given === 'auto'));

  const tableOf = memoized((sweep: Tuned) => {
    const scaled = vec3((axis) => wavenumber(sweep) * centre[axis]);
    return patternTable(turned(centred(completed(sampled(sweep).cuts), scaled), turn));
  });
  /** The sweeps on both sides of a frequency, or the nearest one twice. */
  const around = (at: number): Tuned[] => [
    sweeps.findLast((sweep) => sweep.frequency <= at) ?? sweeps[0],
    sweeps.find((sweep) => sweep.frequency >= at) ?? sweeps[sweeps.length - 1],
  ];
  const seen = [...new Set([band[0], frequency, band[1]].flatMap(around))].map((sweep) => mirrorsOf(tableOf(sweep)));
  const mirrors = [0, 1].map((axis) => seen.every((each) => each[axis])) as Mirrors;
  const at = memoized((wanted: number): FeedPattern => {
    const [low, high] = around(wanted);
    const [below, above] = [tableOf(low), tableOf(high)];
    const share = (wanted - low.frequency) / (high.frequency - low.frequency);
    return tabulated(low === high ? below : below.map((value, n) => value + share * (above[n] - value)), mirrors);
  });
  return {
    feed: { ...feed, polarization, ...(main.phased && { phaseCentre: point }) },
    model: { polarization: polarization === 'x' ? 0 : 1, cutoff: 0, mirrors, at },
    alongAxis: own !== undefined || sampled(main).alongX === undefined,
    warnings,
  };
}

/** By rising frequency. A pattern that has none is taken to be at the working one. `listed` is the setting that gives them. */
export function tunedSweeps(
  sweeps: Sweep[],
  listed: { path: string; frequencies?: number[] },
  name: string,
  working: Band,
  warnings: Warning[],
): Tuned[] {
  const { path, frequencies = sweeps.map(({ frequency }) => frequency) } = listed;
  if (frequencies.length !== sweeps.length)
    throw needsSetting(
      path,
      `${path} lists ${frequencies.length}, but ${name} holds ${counted(sweeps.length, 'pattern')}. List one for each, in the file's order.`,
    );
  if (frequencies.includes(undefined)) {
    const middle = (sweeps.length - 1) >> 1;
    if (sweeps.length > 1) {
      warnings.push({
        ...warningOf('pattern-frequency', path),
        message: `${name} holds ${sweeps.length} patterns without their frequencies, and number ${middle + 1} was used for the whole band.`,
        remedy: `List them in GHz, in the file's order, as ${path}.`,
      });
    }
    return [{ ...sweeps[middle], frequency: working.frequency }];
  }
  // Blocks of one frequency, such as FEKO's requests for two planes, make one pattern.
  const joined = new Map<number, Tuned>();
  for (const [at, frequency] of (frequencies as number[]).entries()) {
    const samples = joined.get(frequency)?.samples.concat(sweeps[at].samples) ?? sweeps[at].samples;
    joined.set(frequency, { ...sweeps[at], frequency, samples });
  }
  const tuned = [...joined.values()].sort((a, b) => a.frequency - b.frequency);
  const [low, high] = [tuned[0].frequency, tuned[tuned.length - 1].frequency];
  const outside = (at: number): boolean => at < low * (1 - SAME_FREQUENCY) || at > high * (1 + SAME_FREQUENCY);
  const span = [...new Set([low, high])].map((end) => sigFigs(end, 6)).join(' to ');
  if (outside(working.frequency)) {
    warnings.push({
      ...warningOf('pattern-frequency', path),
      message: `${name} is for ${span} GHz, and its nearest pattern was used at ${working.frequency} GHz.`,
      remedy: "Export the pattern at the working frequency, or change the design's frequency.",
    });
  } else if (tuned.length > 1 && working.band.some(outside)) {
    warnings.push({
      ...noteOf('pattern-band', 'feed.file'),
      message: `${name} is for ${span} GHz, and its nearest pattern was used for the rest of the band, ${working.band.join(' to ')} GHz.`,
      remedy: "Export the pattern at the band's edges too.",
    });
  }
  return tuned;
}

function shapeWarnings({ cuts, peak }: SampledPattern, name: string): Warning[] {
  const warnings: Warning[] = [];
  const reaches = cuts.map(({ thetas }) => thetas[thetas.length - 1]);
  const [shortest, longest] = [Math.min(...reaches), Math.max(...reaches)];
  const gap = widestGap(completed(cuts));
  if (cuts.length > 4 && (gap > 90.01 || (shortest < 60 && longest >= 90))) {
    warnings.push({
      ...warningOf('pattern-incomplete', 'feed.file'),
      message: `${name} may be cut off: its cuts end between ${shortest}° and ${longest}° off the axis, and lie up to ${sigFigs(gap)}° apart.`,
      remedy: 'Export the whole sphere.',
    });
  } else if (cuts.every(({ phi }) => (phi - cuts[0].phi) % 180 === 0)) {
    warnings.push({
      ...noteOf('pattern-one-plane', 'feed.file'),
      message: `${name} has one plane, so the feed's pattern was taken to be rotationally symmetric.`,
      remedy: 'If its E-plane and H-plane patterns differ, give both.',
    });
  }
  if (peak.theta > 30 && peak.overAxisDb > 3) {
    warnings.push({
      ...warningOf('pattern-off-axis', 'feed.file'),
      message: `${name} peaks ${sigFigs(peak.theta)}° off the axis, ${sigFigs(peak.overAxisDb, 2)} dB above it, so the feed points past the lens.`,
      remedy: "Export the pattern with θ = 0 along the feed's axis.",
    });
  }
  return warnings;
}

function polarizationWarnings(
  { alongX }: SampledPattern,
  name: string,
  own: string | undefined,
  used: string,
): Warning[] {
  if (alongX === undefined || own === used) return [];
  const message = own
    ? `The field of ${name} lies along ${own}, so the feed was turned by 90° to put it along ${used}.`
    : `The field of ${name} is slanted or circular. Gains are for that polarisation, with the lens's reflections worked out for ${used}.`;
  const remedy = own
    ? 'Remove feed.polarization to keep it as the file has it.'
    : `Set feed.polarization to ${used === 'x' ? 'y' : 'x'} to see the reflections for that direction.`;
  return [{ ...noteOf('pattern-polarization', 'feed.polarization'), message, remedy }];
}

function centreWarning(name: string, centre: Vec3, moved: boolean): Warning {
  const place = `The phase centre of ${name} is at (${centre.map((part) => decimals(part, 2)).join(', ')}) mm in its own frame`;
  return {
    ...noteOf('pattern-phase-centre', 'feed.phaseCentre'),
    message: moved
      ? `${place}, and was put at the lens's focus.`
      : `${place}, whose origin was kept at the lens's focus.`,
    remedy: moved
      ? "Mount the feed with that point at the focus, or set feed.phaseCentre: 0 to put the file's origin there."
      : 'Set feed.phaseCentre: auto to put the phase centre there.',
  };
}
