// What one printer can make of infill, with its filaments, at one frequency.

import { SAFE_WAVENUMBER } from '../../cells/table.ts';
import { badValue, beyondPrinter, conflict } from '../../core/errors.ts';
import { clamp } from '../../core/geometry.ts';
import { monotoneCubic } from '../../core/numeric.ts';
import { sigFigs, significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Material } from '../../design/material.ts';
import type { LensForm } from '../../profile/profile.ts';
import { isSplit } from '../pieces.ts';
import { filamentOf, materialsOf, mixingPower } from './filament.ts';
import type { Density } from './layout.ts';
import { beadSpacing, beadSwell, ringScatter } from './slicer-setting.ts';

export interface InfillRules {
  wavelength: number;
  layer: number;
  levels: number | 'auto';
  /** The lowest and highest refractive index. */
  range: [number, number];
  /** The nearest that can be printed to a refractive index. */
  density(index: number): Density;
  /** The narrowest zone of that index: wide enough for the nozzle, and for its lines to hold each other. */
  leastWidth(index: number): number;
  /** Whether an upright ring holds enough lines to come near its fill in any slicer. */
  holdsFill(inner: number, outer: number, index: number): boolean;
  /** The narrowest zone of any index. */
  narrowest: number;
  /** The thickness of a sheet that bonds the zones, and the share of the power that the sheets reflect. */
  sheet: number;
  sheetReflects: number;
  /** For a sheet on the bed, and for one that lies on sparse infill. */
  solid: Density;
  densest: Density;
  /** See `mixingPower`. */
  mixing: number;
}

/** Leaves room to correct a narrow zone's setting upwards without reaching 100%. */
const HIGHEST_FILL = 0.95;
/** Sparser lines sag between their crossings. Only a `cell.pitch` of the user's goes lower, and then to the second. */
const LOWEST_FILL = { auto: 0.1, asked: 0.0625 };
const SPACING_IN_WAVELENGTHS = 0.2;
const NARROWEST_IN_LINES = 3;
/** Over √2, so that lines at 45° to a zone cross twice and form a net, not a row of towers. */
const NARROWEST_IN_SPACINGS = 1.5;
/** Of fill. */
const MOST_SCATTER = 0.012;
/** A sheet has two crossed layers, unless they would reflect more of the power than this. */
const SHEET_REFLECTION = 0.025;
const KNOTS = 24;

export function infillRules(design: Design, form: LensForm): InfillRules {
  requireFilamentPrinter(design);
  const { process } = design;
  const lambda = wavelength(design.frequency);
  const lowest = lowestFill(design);
  const curves = materialsOf(design)
    .map((material, at) => filamentCurve(material, at + 1, lowest, design, form))
    .sort((a, b) => a.material.permittivity - b.material.permittivity);
  const [lightest, heaviest] = [curves[0], curves[curves.length - 1]];
  // The lightest filament that reaches an index does so with the closest lines, which scatter and sag least.
  const curveFor = (index: number): Curve => curves.find(({ range }) => index <= range[1]) ?? heaviest;
  const narrowest = NARROWEST_IN_LINES * process.minWall;

  const sheets = isSplit(design) ? 2 : 1;
  const reflects = (layers: number): number => {
    const phase = (Math.PI * sheets * layers * process.layer * (lightest.material.permittivity - 1)) / lambda;
    return phase ** 2 / (1 + phase ** 2);
  };
  const layers = reflects(2) <= SHEET_REFLECTION ? 2 : 1;
  return {
    wavelength: lambda,
    layer: process.layer,
    levels: design.cell.levels,
    range: [lightest.range[0], heaviest.range[1]],
    density: (index) => curveFor(index).at(curveFor(index).fillFor(index)),
    leastWidth: (index) =>
      Math.max(narrowest, (NARROWEST_IN_SPACINGS * beadSpacing(process)) / curveFor(index).fillFor(index)),
    holdsFill: (inner, outer, index) =>
      ringScatter(inner, outer, curveFor(index).fillFor(index), process) <= MOST_SCATTER,
    narrowest,
    sheet: significant(layers * process.layer, 12),
    sheetReflects: reflects(layers),
    solid: lightest.at(1),
    densest: lightest.at(lightest.fillFor(Infinity)),
    mixing: mixingPower(design, form),
  };
}

function requireFilamentPrinter({ process, mount }: Design): void {
  if (process.kind !== 'filament') {
    throw conflict(
      'process',
      `cell: infill needs a filament printer, but process "${process.name}" is of kind ${process.kind}. ` +
        'Use process: fdm-0.4, give your own process kind: filament, or choose another cell.',
    );
  }
  if (process.layer > process.minWall) {
    throw badValue(
      'process.layer',
      `process.layer is ${process.layer} mm, but a layer can be no higher than its line is wide (process.minWall, ` +
        `${process.minWall} mm). Lower it to about half the line width.`,
    );
  }
  if (mount !== 'none' && mount.onePiece) {
    throw conflict(
      'mount.onePiece',
      'mount.onePiece would print the lens in the air above its mount, but infill must be printed on the bed. Remove it.',
    );
  }
}

/** The line spacing must stay well under the wavelength, and that sets the lowest fill. */
function lowestFill({ cell, process, frequency }: Design): number {
  const closest = process.minWall + process.minGap;
  if (cell.pitch !== 'auto') {
    if (cell.pitch >= closest - 1e-9) return Math.max(LOWEST_FILL.asked, beadSpacing(process) / cell.pitch);
    throw beyondPrinter(
      'cell.pitch',
      `cell.pitch, the widest line spacing, is ${cell.pitch} mm, but ${process.name} needs ${sigFigs(closest)} mm for a ` +
        'line and a gap. Raise it, or use a finer nozzle.',
    );
  }
  const spacing = SPACING_IN_WAVELENGTHS * wavelength(frequency);
  if (spacing >= closest) return Math.max(LOWEST_FILL.auto, beadSpacing(process) / spacing);
  throw beyondPrinter(
    'process',
    `At ${frequency} GHz infill lines may be at most ${sigFigs(spacing)} mm apart, a fifth of the wavelength, but ` +
      `${process.name} needs ${sigFigs(closest)} mm for a ${process.minWall} mm line and a gap, so it reaches ` +
      `${Math.floor((frequency * spacing) / closest)} GHz at most. Use a finer nozzle (such as process: fdm-0.25), ` +
      'or a resin printer with cell: strut.',
  );
}

interface Curve {
  material: Material;
  range: [number, number];
  at(fill: number): Density;
  fillFor(index: number): number;
}

function filamentCurve(material: Material, extruder: number, lowest: number, design: Design, form: LensForm): Curve {
  const filament = filamentOf(material, design, form);
  const highest = HIGHEST_FILL * Math.min(1, beadSwell(design.process));
  const bead = beadSpacing(design.process) / wavelength(design.frequency);
  const knots = Array.from({ length: KNOTS + 1 }, (_, knot) => lowest + ((highest - lowest) * knot) / KNOTS)
    .map((fill) => ({ fill, index: Math.sqrt(filament(fill).permittivity) }))
    .filter(({ fill, index }) => (bead / fill) * index <= SAFE_WAVENUMBER);
  if (knots.length < 2 || lowest >= highest) {
    throw beyondPrinter(
      'process',
      `At ${design.frequency} GHz, ${design.process.name} has no density of ${material.name} whose lines are close ` +
        'enough to pass the wave. Use a finer nozzle, or a filament of lower permittivity.',
    );
  }
  const fillFor = monotoneCubic(
    knots.map(({ index }) => index),
    knots.map(({ fill }) => fill),
  );
  return {
    material,
    range: [knots[0].index, knots[knots.length - 1].index],
    at: (fill) => ({ material, extruder, fill, ...filament(fill) }),
    fillFor: (index) => significant(fillFor(index), 4),
  };
}

export const printableIndex = ({ range }: InfillRules, index: number): number => clamp(index, ...range);

export function describeReach(design: Design, { range }: InfillRules): string {
  const names = materialsOf(design).map(({ name }) => name);
  const [low, high] = range.map((index) => sigFigs(index * index));
  return `infill of ${names.join(' and ')} on ${design.process.name} reaches only ε ${low} to ${high}`;
}

export function requireHeight(height: number, { sheet, layer }: InfillRules): void {
  if (height >= sheet + 2 * layer) return;
  throw beyondPrinter(
    'lens.thickness',
    `The lens is ${sigFigs(height)} mm high, but a base sheet and two layers of infill take ${sigFigs(sheet + 2 * layer)} ` +
      'mm. Make it thicker, or use fit: auto on a flat lens.',
  );
}
