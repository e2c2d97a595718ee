import { skinOf } from '../../cells/family.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import { counted, grouped, sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Profile } from '../../profile/profile.ts';
import { isReshaped } from '../flat-path.ts';
import { layerOutline } from '../joint.ts';
import type { LensBody } from '../lens-body.ts';
import type { Change, LensPlan, Tuning } from '../lens-plan.ts';
import { isSplit } from '../pieces.ts';
import { printSize } from '../print-pose.ts';
import { clippedCells, reachWarnings } from '../reach.ts';
import type { LatticeChoice } from './choose.ts';
import { type Placement, placeCells, rangeOf } from './place-cells.ts';
import { assessPrinting } from './printability.ts';
import { requireRange, requireThickness } from './strict.ts';

export interface LatticePlan extends LensPlan {
  choice: LatticeChoice;
  placement: Placement;
}

export function planLattice(design: Design, profile: Profile, choice: LatticeChoice, tuning: Tuning): LatticePlan {
  if (design.fit === 'strict') requireThickness(design, profile, choice);
  const placement = placeCells(design, profile, choice, tuning);
  const { cells, level, palette, reach, pieces } = placement;
  if (design.fit === 'strict') requireRange(design, profile, choice, reach);

  const inUse = new Uint8Array(palette.length);
  for (let cell = 0; cell < level.length; cell++) inUse[level[cell]] = 1;
  const levels = choice.levels.filter((_, place) => inUse[place + 1]);
  const printing = assessPrinting(choice, cells, levels, pieces);
  return {
    choice,
    placement,
    body: { form: profile.form, cells, split: isSplit(design), joint: jointOf(design, profile, choice, placement) },
    pitch: choice.pitch,
    levels,
    range: rangeOf(choice),
    clippedFraction: clippedCells(reach) / reach.cells,
    changes: describeChanges(design, profile, choice, placement),
    print: printing.print,
    warnings: [
      ...choice.warnings,
      ...reachWarnings(reach, rangeOf(choice)),
      ...tieWarnings(placement, choice),
      ...printing.warnings,
    ],
  };
}

function jointOf(design: Design, profile: Profile, choice: LatticeChoice, { cells }: Placement): LensBody['joint'] {
  const { structure } = choice.family;
  // A whole sphere of pins is joined at its base sheet, like a flat lens.
  const atEquator = profile.form === 'sphere' && (structure !== 'pins' || isSplit(design));
  const layer = atEquator ? cells.shape[2] / 2 : Math.round(-cells.origin[2] / cells.step[2]);
  const network = structure === 'network';
  return {
    z: atEquator ? cells.origin[2] + layer * cells.step[2] : 0,
    // Half a cell reaches a strut's middle, and leaves no slit under it.
    minThickness: network ? choice.pitch / 2 : choice.process.minWall,
    outline: layerOutline(cells, layer, network ? 'centres' : 'edges'),
    skin: skinOf(choice.family, choice.process),
  };
}

function tieWarnings({ tied }: Placement, { family }: LatticeChoice): Warning[] {
  const warnings: Warning[] = [];
  if (tied.pieces > 0) {
    warnings.push({
      ...noteOf('pieces-tied', 'lens.file'),
      message: `${counted(tied.pieces, 'loose piece')} would float, so ${grouped(tied.cells)} cells were added to tie the lens together.`,
      remedy: 'Look at the ties in the report. To place them yourself, join the pieces in the grid.',
    });
  }
  if (tied.stilts > 0 && family.structure === 'pins') {
    warnings.push({
      ...noteOf('pins-extended', 'cell.type'),
      message: `${grouped(tied.stilts)} cells of air were given the thinnest pin, to carry the pins above them.`,
      remedy: 'Use strut cells, or print a sphere as two halves with lens.split: true.',
    });
  }
  return warnings;
}

function describeChanges(
  design: Design,
  profile: Profile,
  choice: LatticeChoice,
  { cells, reach, tied }: Placement,
): Change[] {
  const [sparse, dense] = rangeOf(choice);
  const reaches = `${design.cell.type} cells of ${design.material.name} on ${design.process.name} reach only ε ${sigFigs(sparse)} to ${sigFigs(dense)}`;
  const [asked, height] = [printSize(profile)[2], cells.shape[2] * cells.step[2]];
  const changes: Change[] = [];
  const add = (code: string, message: string): unknown => changes.push({ code, message });
  const thickened = isReshaped(design) && height > asked + cells.step[2] / 2;
  if (thickened) {
    add(
      'thickened',
      `Thickened from ${sigFigs(asked)} to ${sigFigs(height)} mm, because ${reaches}. Each column of cells keeps its optical path, ∫(n − 1) dz.`,
    );
  } else if (Math.abs(height - asked) > 0.01 * asked) {
    add('whole-cells', `The height of ${sigFigs(asked)} mm became ${sigFigs(height)} mm, a whole number of cells.`);
  }
  if (isReshaped(design)) {
    add(
      'columns-shaped',
      'Columns that need little optical path are shorter, and sparser cells at the faces match the lens to air.',
    );
  }
  if (clippedCells(reach) > 0 && !isReshaped(design)) {
    add('clamped', `${grouped(clippedCells(reach))} cells took the nearest printable value, because ${reaches}.`);
  }
  if (choice.family.structure === 'pins') {
    add(
      'base-sheet',
      `The pins stand on a solid sheet of ${sigFigs(choice.layerHeight)} mm, which is counted as the first layer of cells.`,
    );
  } else if (tied.stilts > 0) {
    add(
      'propped',
      `${counted(tied.stilts, 'cell')} of air became the sparsest printable cell, to carry cells that would start in mid-air where no support can reach.`,
    );
  }
  if (choice.axial)
    add(
      'axial-field',
      "The field runs along the cells' axis, so their static axial permittivity was used. It holds for polarization y alone.",
    );
  return changes;
}
