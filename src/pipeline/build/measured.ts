// Compares a measurement with the best beam that a build has.

import { type Beam, NO_REFLECTION } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import { comparePattern, type Difference, differenceOf, type MeasuredCut } from '../../beam/measured.ts';
import { noteOf, type Warning, warningOf } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { extent, monotoneCubic } from '../../core/numeric.ts';
import { decimals, sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Measured } from '../../design/measured.ts';
import type { BeamReport } from '../../report/beams.ts';
import type { MeasuredReport } from '../../report/measured.ts';
import type { MeasuredPattern, Measurement } from './read-measured.ts';

/** In dB. A pattern that peaks no higher was normalised, or is a transmission, whatever its heading says. */
const LEAST_GAIN = 1;
/** In dB. Levels that name no reference are taken for dBi if they peak this near to the predicted gain. */
const PLAUSIBLE = 6;
/** With fewer steps than this across the HPBW, a cut may miss its peak by over 0.3 dB. */
const LEAST_STEPS = 3;
/** As a share. Over this change of frequency, an aperture's gain changes by under 0.05 dB. */
const SAME_FREQUENCY = 0.005;
const MOST_S11_POINTS = 1601;

type Levels = NonNullable<MeasuredReport['levels']>;

const peakOf = (cuts: readonly (MeasuredCut | undefined)[]): number =>
  extent(cuts.flatMap((cut) => cut?.points.map(([, level]) => level) ?? []))[1];

function levelsOf(
  { name, quantity, cuts }: MeasuredPattern,
  { levels = 'auto', offset }: Measured,
  { gainDbi }: Beam,
): { levels: Levels; note?: Warning } {
  if (levels !== 'auto') return { levels };
  if (offset !== undefined) return { levels: 'gain' };
  const peak = peakOf(cuts);
  if (!quantity || peak < LEAST_GAIN) return { levels: 'relative' };
  if (quantity !== 'unstated') return { levels: quantity };
  const near = Math.abs(peak - gainDbi) <= PLAUSIBLE;
  const choices = ['gain', 'relative'].map((each) => ({ set: { 'measured.levels': each } }));
  const note = {
    ...noteOf('measured-levels-assumed', 'measured.levels', ...choices),
    message: `${name} does not say that its levels are in dBi. They peak at ${peak.toFixed(1)} dB, ${near ? 'near the predicted gain, and were taken as gain' : 'far from the predicted gain, and were normalised'}.`,
    remedy: 'Set measured.levels to gain or relative, to say which they are.',
  };
  return { levels: near ? 'gain' : 'relative', note };
}

/** The cuts of a tilted beam run through its direction, so a principal plane is one of them only if it holds the tilt. */
const fromTilt = (cuts: MeasuredPattern['cuts'], tilt: Vec2): MeasuredPattern['cuts'] =>
  cuts.map((cut, plane) =>
    cut && tilt[1 - plane] === 0
      ? { ...cut, points: cut.points.map(([angle, level]): Vec2 => [decimals(angle - tilt[plane], 4), level]) }
      : undefined,
  );

function cutWarnings({ name, cuts }: MeasuredPattern, { beamwidthXzDeg, beamwidthYzDeg }: Beam): Warning[] {
  return cuts.flatMap((cut, at): Warning | [] => {
    if (!cut) return [];
    const [plane, width] = at === 0 ? ['xz', beamwidthXzDeg] : ['yz', beamwidthYzDeg];
    const angles = cut.points.map(([angle]) => angle);
    const [from, to] = extent(angles);
    if (from > -width / 2 || to < width / 2)
      return {
        ...warningOf('measured-cut-short', 'measured.file'),
        message: `The ${plane} cut of ${name} runs from ${sigFigs(from)}° to ${sigFigs(to)}°, and does not span the predicted beam.`,
        remedy: 'Give angles in degrees from the axis, on both sides of the beam.',
      };
    const step = Math.max(
      ...angles.slice(1).map((end, n) => (end > -width / 2 && angles[n] < width / 2 ? end - angles[n] : 0)),
    );
    if (step <= width / LEAST_STEPS) return [];
    return {
      ...noteOf('measured-steps-coarse', 'measured.file'),
      message: `The ${plane} cut of ${name} has steps of ${sigFigs(step)}° across a beamwidth of ${sigFigs(width)}°, so its figures are rough.`,
      remedy: `Measure in steps of ${sigFigs(width / 10, 1)}° or less.`,
    };
  });
}

const notCompared = (message: string, remedy: string): Warning => ({
  ...noteOf('measured-not-compared', 'measured.file'),
  message,
  remedy,
});

type PatternPart = Pick<MeasuredReport, 'frequency' | 'levels' | 'figures' | 'cuts' | 'gainOverFrequency'>;

const NO_PATTERN: PatternPart = {
  frequency: null,
  levels: null,
  figures: [],
  cuts: { xz: [], yz: [] },
  gainOverFrequency: [],
};

function patternPart(given: MeasuredPattern, design: Design, beams: BeamReport, warnings: Warning[]): PatternPart {
  const [beam, measured] = [beams.assembled ?? beams.built, design.measured ?? {}];
  const pattern = { ...given, cuts: fromTilt(given.cuts, design.aim?.tilt ?? [0, 0]) };
  const { name, frequency, peaks } = pattern;
  if (!pattern.cuts.some(Boolean)) {
    const message = `The beam is tilted out of the planes of ${name}, so that pattern was not compared.`;
    warnings.push(notCompared(message, 'Only a beam that is tilted in xz or in yz alone is compared, in that plane.'));
    return NO_PATTERN;
  }
  const { levels, note } = levelsOf(pattern, measured, beam);
  warnings.push(...pattern.warnings, ...(note ? [note] : []), ...cutWarnings(pattern, beam));
  if (
    Math.abs(frequency / design.frequency - 1) > SAME_FREQUENCY &&
    !warnings.some(({ code }) => code === 'pattern-frequency')
  )
    warnings.push({
      ...noteOf('pattern-frequency', 'frequency'),
      message: `The nearest pattern of ${name} is at ${frequency} GHz, and was compared with the beam at ${design.frequency} GHz.`,
      remedy: 'Measure at the working frequency too.',
    });
  const predictedPeak = extent(...[beam.cuts.xzDbi, beam.cuts.yzDbi].filter((_, plane) => pattern.cuts[plane]))[1];
  const shift = levels === 'relative' ? predictedPeak - peakOf(pattern.cuts) : (measured.offset ?? 0);
  const shifted = (points: readonly Vec2[]): Vec2[] => points.map(([at, level]) => [at, hundredths(level + shift)]);
  const cuts = pattern.cuts.map((cut) => cut && { ...cut, points: shifted(cut.points) });
  const lossDb = { gain: beam.directivityDbi - beam.gainDbi, directivity: 0, relative: undefined }[levels];
  return {
    frequency,
    levels,
    figures: comparePattern(cuts, beam, beams.tolerance, lossDb),
    cuts: { xz: cuts[0]?.points ?? [], yz: cuts[1]?.points ?? [] },
    gainOverFrequency: levels === 'gain' ? shifted(peaks) : [],
  };
}

/** At the working frequency. The BPM's reflection is another quantity, so only a full-wave beam has one to compare. */
function s11Difference(s11: readonly Vec2[], working: number, { assembled }: BeamReport): Difference {
  const [frequencies, levels] = [0, 1].map((part) => s11.map((point) => point[part]));
  const [low, high] = extent(frequencies);
  const found = working >= low && working <= high ? monotoneCubic(frequencies, levels)(working) : undefined;
  const predicted = assembled?.feedReflectionDb ?? NO_REFLECTION;
  return differenceOf('s11', found, predicted > NO_REFLECTION ? predicted : undefined);
}

export function compareMeasurement(
  { pattern, s11 }: Measurement,
  design: Design,
  beams: BeamReport | undefined,
): { report?: MeasuredReport; warnings: Warning[] } {
  if (!beams) {
    const remedy = design.feed === 'none' ? 'Give the design its feed.' : 'Remove measured, or predict a smaller lens.';
    return { warnings: [notCompared('No beam was predicted, so the measurement was not compared.', remedy)] };
  }
  const warnings: Warning[] = [];
  const part = pattern ? patternPart(pattern, design, beams, warnings) : NO_PATTERN;
  const figures = [...part.figures, ...(s11 ? [s11Difference(s11, design.frequency, beams)] : [])];
  if (figures.length === 0) return { warnings };
  const difference = (wanted: Difference['name']): number | null =>
    figures.find(({ name }) => name === wanted)?.difference ?? null;
  const report: MeasuredReport = {
    beam: beams.assembled ? 'assembled' : 'built',
    gainDifferenceDb: difference('gain'),
    beamwidthXzDifferenceDeg: difference('beamwidthXz'),
    beamwidthYzDifferenceDeg: difference('beamwidthYz'),
    sideLobeDifferenceDb: difference('sideLobe'),
    pointingXzDifferenceDeg: difference('pointingXz'),
    pointingYzDifferenceDeg: difference('pointingYz'),
    s11DifferenceDb: difference('s11'),
    ...part,
    figures,
    s11: s11?.filter((_, at) => at % Math.ceil(s11.length / MOST_S11_POINTS) === 0) ?? [],
  };
  return { report, warnings };
}
