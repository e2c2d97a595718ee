import { badOption, badValue, beyondPrinter, missing, type Warning, warningOf } from '../core/errors.ts';
import { solveRising } from '../core/numeric.ts';
import { sigFigs, significant, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { materialWarnings } from '../design/suitability.ts';
import { type CellCurve, type CurvePoint, cellCurve, RATIO_TOLERANCE, sampleCurve } from './curve.ts';
import { estimateNotes } from './notes.ts';
import { bestPitch, latticeOf } from './printable.ts';
import { reachOf, SAFE_WAVENUMBER } from './table.ts';

/** Exactly one of the three. */
export interface LookupQuery {
  /** In mm. */
  size?: number;
  fill?: number;
  /** The permittivity to find a size for. */
  target?: number;
}

export interface LookupResult extends CurvePoint {
  pitch: number;
  warnings: Warning[];
}

/** Infill with no pitch is looked up at its static limit, and its lines are as wide as the process makes them. */
const spacesItself = ({ cell }: Design): boolean => cell.type === 'infill' && cell.pitch === 'auto';

function curveOf(design: Design, given = design.cell.pitch): CellCurve & { pitch: number; known: [number, number] } {
  const { cell, frequency, process } = design;
  const pitch = given !== 'auto' ? given : spacesItself(design) ? wavelength(frequency) / 1000 : bestPitch(design);
  if (pitch === undefined)
    throw beyondPrinter(
      'process',
      `${process.name} can print no ${cell.type} cell for ${frequency} GHz. Give cell.pitch, or a finer process.`,
    );
  const curve = cellCurve(design, pitch);
  if (curve.known) return { ...curve, pitch, known: curve.known };
  throw badValue(
    'cell.pitch',
    `A pitch of ${sigFigs(pitch)} mm is ${sigFigs(curve.scale, 2)} wavelengths at ${frequency} GHz, so every ${cell.type} cell is near or in its stop band, ` +
      `outside the table's range. Keep the pitch under about ${sigFigs(wavelength(frequency) / 4)} mm.`,
  );
}

function ratioFor(design: Design, curve: ReturnType<typeof curveOf>, { size, fill, target }: LookupQuery): number {
  const { known, pitch } = curve;
  const ends = known.map(curve.at);
  const requireWithin = (
    key: 'size' | 'fill' | 'permittivity',
    value: number,
    refuse: (path: undefined, message: string) => Error,
  ): void => {
    const [low, high] = ends.map((end) => end[key]).sort((a, b) => a - b);
    if (value >= low - RATIO_TOLERANCE && value <= high + RATIO_TOLERANCE) return;
    // Whether a smaller pitch would bring the value into the table.
    const [least, most] = (curve.lookup.ratios(0) ?? known).map((end) => curve.at(end)[key]).sort((a, b) => a - b);
    const cut = value >= least && value <= most;
    throw refuse(
      undefined,
      `A ${key} of ${value} is outside the range of the ${design.cell.type} table in this material, ${sigFigs(low, 4)} to ${sigFigs(high, 4)}. ` +
        (cut
          ? 'Denser cells lie too near the stop band: use a smaller pitch.'
          : 'Nothing is extrapolated: choose a value within it.'),
    );
  };
  if (target !== undefined) {
    requireWithin('permittivity', target, target < 1 ? badOption : beyondPrinter);
    return curve.lookup.ratioFor(target, curve.scale);
  }
  if (fill !== undefined) {
    requireWithin('fill', fill, badOption);
    const way = Math.sign(ends[1].fill - ends[0].fill);
    return solveRising((ratio) => way * curve.shape.fill(ratio), way * fill, ...known);
  }
  if (spacesItself(design))
    throw missing(
      'cell.pitch',
      'The size of infill is its line width, which needs the line spacing too. Give cell.pitch, or ask by fill.',
    );
  requireWithin('size', size ?? Number.NaN, badOption);
  return (size ?? Number.NaN) / pitch;
}

/** One cell of a design's family, material, pitch and frequency. */
export function lookupCell(design: Design, query: LookupQuery): LookupResult {
  if ([query.size, query.fill, query.target].filter((value) => value !== undefined).length !== 1) {
    throw badOption(undefined, 'Give just one of size, fill and target.');
  }
  let curve = curveOf(design);
  let ratio = ratioFor(design, curve, query);
  // The spacing follows from the fill, and changes the permittivity a little in turn.
  for (let round = 0; round < 4 && spacesItself(design) && ratio > 0; round++) {
    curve = curveOf(design, design.process.minWall / ratio);
    ratio = ratioFor(design, curve, query);
  }
  const point = curve.at(ratio);
  const warnings = materialWarnings(design).filter(({ code }) => code === 'material-frequency');
  if (design.cell.type === 'custom')
    warnings.push(...estimateNotes(latticeOf(design, curve.pitch), design.material.permittivity));
  const wavenumber = (curve.scale * Math.sqrt(point.permittivity)) / reachOf(curve.shape.table);
  if (wavenumber > SAFE_WAVENUMBER) {
    warnings.push({
      ...warningOf('near-stop-band', 'cell.pitch'),
      message: `This cell is ${sigFigs(200 * wavenumber, 2)}% of the way to its stop band, so it reflects more and changes quickly with frequency.`,
      remedy: 'Use a smaller pitch.',
    });
  }
  return { ...point, pitch: significant(curve.pitch, 6), warnings };
}

/** The whole curve, by rising size; for infill with no pitch, by rising fill. */
export function lookupCurve(design: Design): (CurvePoint & { pitch: number })[] {
  const curve = curveOf(design);
  const points = sampleCurve(curve, 20);
  if (!spacesItself(design)) return points.map((point) => ({ ...point, pitch: curve.pitch }));
  return points.flatMap(({ fill }) => {
    const pitch = significant(design.process.minWall / fill, 6);
    const spaced = fill > 0 ? cellCurve(design, pitch) : undefined;
    return spaced?.known && fill <= spaced.known[1] ? [{ ...spaced.at(fill), pitch }] : [];
  });
}
