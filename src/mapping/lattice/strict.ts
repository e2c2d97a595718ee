// `fit: strict` refuses to thicken a flat lens, or to clamp any other, and says what would work.

import { type Action, beyondPrinter, listSettings } from '../../core/errors.ts';
import { sigFigs, significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { fanBeamOf } from '../../profile/fan-beam.ts';
import type { Profile } from '../../profile/profile.ts';
import { MAX_CELLS, printSize } from '../print-pose.ts';
import { clampToRange, clippedCells, type Reach, requireReach } from '../reach.ts';
import { type LatticeChoice, listedAlternatives, tryLattice } from './choose.ts';
import { neededThickness } from './fit-columns.ts';
import { rangeOf } from './place-cells.ts';

const NO_PRINTER = 'No listed material and process can print it as it is, at the automatic pitch.';

function reachOf({ material, process, cell }: Design, choice: LatticeChoice): string {
  const [sparse, dense] = rangeOf(choice);
  return `${cell.type} cells of ${material.name} on ${process.name} reach ε ${sigFigs(sparse)} to ${sigFigs(dense)}`;
}

function otherPrinters(
  design: Design,
  profile: Profile,
  works: (choice: LatticeChoice, other: Design) => boolean,
): [text: string, actions: Action[]] {
  const [width, depth, height] = printSize(profile);
  const others = listedAlternatives(design, (other) => {
    const choice = tryLattice(other, profile);
    if (!choice || (width * depth * height) / (choice.pitch ** 2 * choice.layerHeight) > 0.9 * MAX_CELLS) return false;
    return works(choice, other);
  });
  return [others.length > 0 ? `As it is, it can be printed with ${listSettings(others)}.` : NO_PRINTER, others];
}

export function requireThickness(design: Design, profile: Profile, choice: LatticeChoice): void {
  const lens = fanBeamOf(design.lens);
  if (!lens) return;
  const needs = (cells: LatticeChoice, { material }: Design): number =>
    neededThickness(lens, profile, cells, material.permittivity);
  const fits = (cells: LatticeChoice, other: Design): boolean =>
    needs(cells, other) < lens.thickness + cells.layerHeight / 2;
  if (fits(choice, design)) return;
  let thinnest: Action[] = [];
  let least = needs(choice, design);
  const [advice, others] = otherPrinters(design, profile, (cells, other) => {
    if (needs(cells, other) < least) {
      least = needs(cells, other);
      thinnest = [
        {
          set: {
            material: other.material.name,
            process: other.process.name,
            'cell.pitch': 'auto',
            'lens.thickness': significant(least, 6),
          },
        },
      ];
    }
    return fits(cells, other);
  });
  const thinner = others.length === 0 && thinnest.length > 0 ? ` The thinnest is with ${listSettings(thinnest)}.` : '';
  const thickness = significant(needs(choice, design), 6);
  throw beyondPrinter(
    'fit',
    `The lens cannot be printed ${lens.thickness} mm thick, and fit is strict: ${reachOf(design, choice)}, which needs a ` +
      `thickness of ${thickness} mm. Set lens.thickness: ${thickness}, or fit: auto. ${advice}${thinner}`,
  ).offering(
    { set: { 'lens.thickness': thickness } },
    { set: { fit: 'auto' } },
    ...(others.length > 0 ? others : thinnest),
  );
}

export function requireRange(design: Design, profile: Profile, choice: LatticeChoice, reach: Reach): void {
  if (fanBeamOf(design.lens)) return;
  const extremes = Float32Array.of(reach.lowest, reach.highest);
  const reaches = (cells: LatticeChoice): boolean =>
    clippedCells(clampToRange(extremes, rangeOf(cells), false, () => false)) === 0;
  requireReach(reach, reachOf(design, choice), () => otherPrinters(design, profile, reaches));
}
