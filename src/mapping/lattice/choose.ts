import { familyOf } from '../../cells/families.ts';
import { type LatticeFamily, layerHeightOf, wallLimit } from '../../cells/family.ts';
import { chooseLevels, distinctSizes, type Level, type OrientedLattice } from '../../cells/levels.ts';
import { estimateNotes } from '../../cells/notes.ts';
import {
  bestPitch,
  indexSpan,
  latticeOf,
  MAX_PITCH_IN_WAVELENGTHS,
  makeableRatios,
  printableRatios,
  ROUNDING,
} from '../../cells/printable.ts';
import { reachOf } from '../../cells/table.ts';
import { type Action, beyondPrinter, listSettings, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { sigFigs, significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { MATERIALS } from '../../design/material.ts';
import { resolveProcess } from '../../design/process.ts';
import { isSlab, type Profile } from '../../profile/profile.ts';
import { isReshaped } from '../flat-path.ts';
import { printSize } from '../print-pose.ts';

/** The cells that a lens will be made of. */
export interface LatticeChoice extends OrientedLattice {
  layerHeight: number;
  /** From sparse to dense. */
  levels: Level[];
  warnings: Warning[];
}

/** An automatic pitch gives at least this many cells across the lens where the printer can, to follow its profile. */
const CELLS_ACROSS = 16;
/** To fit a whole number of cells into a lens, an automatic pitch gives up at most this share of its range. */
const RANGE_FOR_FIT = 0.15;

function autoPitch(design: Design, profile: Profile): number | undefined {
  const [width, depth, height] = printSize(profile);
  const [free, fine] = [bestPitch(design), bestPitch(design, Math.max(width, depth) / CELLS_ACROSS)];
  if (free === undefined) return undefined;
  const spanAt = (pitch: number): number => indexSpan(latticeOf(design, pitch));
  const pitch = fine !== undefined && spanAt(fine) > spanAt(free) / 2 ? fine : free;
  const round = !isSlab(profile.form);
  if (!round && (isReshaped(design) || design.cell.type === 'pin')) return pitch;
  // A round lens is built outwards from its middle, so whole cells should fill its radius. Any other keeps its height.
  const length = round ? width / 2 : height;
  const whole = significant(length / Math.ceil(length / pitch - 1e-6), 7);
  return spanAt(whole) >= (1 - RANGE_FOR_FIT) * spanAt(pitch) ? whole : pitch;
}

/** The design's cells, or undefined where the printer can make none. */
export function tryLattice(design: Design, profile: Profile): LatticeChoice | undefined {
  const pitch = design.cell.pitch === 'auto' ? autoPitch(design, profile) : design.cell.pitch;
  if (pitch === undefined) return undefined;
  const lattice = latticeOf(design, pitch);
  const range = printableRatios(lattice);
  if (range === undefined) return undefined;
  // A cylinder stands upright, so its pins or holes run along y.
  const alongY = design.feed === 'none' || design.feed.polarization === 'y';
  const axial =
    profile.form === 'cylinder' && alongY && (lattice.family.structure !== 'network' || design.cell.type === 'custom');
  const pitched = { ...lattice, axial };
  const levels = chooseLevels(pitched, range, design.cell.levels);
  const warnings = latticeWarnings(pitched, design, distinctSizes(pitched, range));
  return {
    ...pitched,
    layerHeight: layerHeightOf(lattice.family, pitch, design.process, isReshaped(design)),
    levels,
    warnings,
  };
}

export function chooseLattice(design: Design, profile: Profile): LatticeChoice {
  const choice = tryLattice(design, profile);
  if (choice) return choice;
  const { cell, frequency, process } = design;
  const quarter = wavelength(frequency) / 4;
  const pitch = cell.pitch === 'auto' ? quarter : cell.pitch;
  const family = familyOf(design, pitch);
  if (cell.rod !== undefined && family.rods && cell.rod < process.minPin - ROUNDING)
    throw beyondPrinter(
      'cell.rod',
      `cell.rod is ${cell.rod} mm, but the thinnest that ${process.name} prints is ${process.minPin} mm. Raise it, or leave it out.`,
    );
  const makeable = makeableRatios(family, process, pitch);
  if (
    cell.table &&
    makeable &&
    cell.pitch !== 'auto' &&
    !printableRatios(latticeOf({ ...design, frequency: frequency / 1000 }, pitch))
  )
    throw beyondPrinter(
      'cell.table',
      `cell.table has no size that ${process.name} can print: those are ${makeable.map((ratio) => sigFigs(ratio * pitch)).join(' to ')} mm. Add rows for them.`,
    );
  const best = cell.table ? undefined : bestPitch(design);
  const at =
    cell.pitch === 'auto' ? `at any pitch that suits ${sigFigs(frequency, 6)} GHz` : `at a pitch of ${cell.pitch} mm`;
  const finer = family.table.estimated ? 'where its static permittivity holds, and ' : '';
  const cause =
    cell.pitch === 'auto' || !makeable
      ? `${process.name} cannot print ${cell.type} cells ${at}: it needs ${limitsOf(family, design)}, and the pitch ` +
        `should stay ${finer}under about a quarter wavelength, ${sigFigs(quarter)} mm.`
      : `Every printable ${cell.type} cell ${at} is too near its stop band at ${sigFigs(frequency, 6)} GHz, and would reflect the wave.`;
  const others = listedAlternatives(design, (other) => tryLattice(other, profile) !== undefined);
  const fixes = [...(best === undefined ? [] : [{ set: { 'cell.pitch': best } }]), ...others];
  const otherwise = cell.table
    ? 'Solve the table at another pitch.'
    : 'No listed process can print it. Lower the frequency.';
  const advice = fixes.length > 0 ? `These would work: ${listSettings(fixes)}.` : otherwise;
  throw beyondPrinter(best === undefined ? 'process' : 'cell.pitch', `${cause} ${advice}`).offering(...fixes);
}

const limitsOf = (family: LatticeFamily, { process }: Design): string =>
  `walls of ${wallLimit(family, process)} mm and gaps of ${process.minGap} mm`;

/** The settings for each listed process on which a design works: in its own material if that suits, else in a listed one. */
export function listedAlternatives(design: Design, works: (other: Design) => boolean): Action[] {
  // A user's table holds for its own material and pitch alone.
  if (design.cell.table) return [];
  const found = new Map<string, Action>();
  const cell = { ...design.cell, pitch: 'auto' as const };
  const ownFirst = [...MATERIALS].sort(
    (a, b) => Number(b.name === design.material.name) - Number(a.name === design.material.name),
  );
  for (const material of ownFirst) {
    for (const name of material.processes) {
      const same = material.name === design.material.name && name === design.process.name;
      if (same || found.has(name) || !works({ ...design, cell, material, process: resolveProcess({ name }) })) continue;
      const stock = { ...(material.name !== design.material.name && { material: material.name }), process: name };
      found.set(name, { set: { ...stock, ...(design.cell.pitch !== 'auto' && { 'cell.pitch': 'auto' }) } });
    }
  }
  return [...found.values()];
}

function latticeWarnings(lattice: OrientedLattice, design: Design, distinct: number): Warning[] {
  const { family, process, pitch, frequency } = lattice;
  const warnings = estimateNotes(lattice, design.material.permittivity);
  const scale = pitch / wavelength(frequency);
  if (scale > MAX_PITCH_IN_WAVELENGTHS * reachOf(family.table) * 1.001) {
    const narrowed = printableRatios(lattice)?.[1] !== makeableRatios(family, process, pitch)?.[1];
    warnings.push({
      ...warningOf('coarse-pitch', 'cell.pitch'),
      message:
        `The pitch is ${sigFigs(scale, 2)} wavelengths, so oblique rays may scatter.` +
        (narrowed ? ' The densest cells were left out, because they lie too near the stop band.' : ''),
      remedy: `Use a pitch under about ${sigFigs(wavelength(frequency) / 4)} mm, or cell.pitch: auto.`,
    });
  }
  if (design.cell.levels !== 'auto' && design.cell.levels > distinct) {
    warnings.push({
      ...noteOf('fewer-levels', 'cell.levels'),
      message: `${design.cell.levels} levels were asked for, but a pixel of ${process.pixel} mm resolves only ${distinct} different sizes.`,
      remedy: 'If your printer is finer, set process.pixel.',
    });
  }
  return warnings;
}
