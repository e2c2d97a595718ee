import { infillOf } from '../../cells/families.ts';
import { cellLookup } from '../../cells/table.ts';
import { wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Material } from '../../design/material.ts';
import type { LensForm } from '../../profile/profile.ts';
import { beadSpacing } from './slicer-setting.ts';

/** ε′ and ε″ of crossed lines at a fill. */
export type Filament = (fill: number) => { permittivity: number; loss: number };

export const materialsOf = (design: Design): Material[] => design.cell.materials ?? [design.material];

/** A cylinder stands upright, so a field along its axis runs across the layers. */
export const isAxial = ({ feed }: Design, form: LensForm): boolean =>
  form === 'cylinder' && (feed === 'none' || feed.polarization === 'y');

/**
 * Zones that share a cell mix as the mean of ε to this power. A mean of the index keeps the path of a wave that
 * crosses them; but a cylinder's wave runs along its base sheet, with the field across the sheet or in it.
 */
export function mixingPower(design: Design, form: LensForm): number {
  if (form !== 'cylinder') return 0.5;
  return isAxial(design, form) ? -1 : 1;
}

/** One material in the table of crossed lines, at the line spacing that each fill has on the design's printer. */
export function filamentOf(material: Material, design: Design, form: LensForm): Filament {
  const lookup = cellLookup(infillOf(design).table, material);
  if (isAxial(design, form)) return (fill) => ({ permittivity: lookup.axial(fill), loss: lookup.axialLoss(fill) });
  const bead = beadSpacing(design.process) / wavelength(design.frequency);
  return (fill) => ({ permittivity: lookup.permittivity(fill, bead / fill), loss: lookup.loss(fill, bead / fill) });
}
