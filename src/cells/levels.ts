import { solveRising } from '../core/numeric.ts';
import { significant, wavelength } from '../core/units.ts';
import { type Lattice, pixelOf, type RatioRange } from './printable.ts';

/** One size of cell. */
export interface Level {
  /** In mm. */
  size: number;
  fill: number;
  permittivity: number;
  /** ε″. */
  loss: number;
}

/** With `axial`, the field runs along the cells' own axis, as in an upright cylinder. */
export interface OrientedLattice extends Lattice {
  axial: boolean;
}

export function levelAt({ family, lookup, frequency, pitch, axial }: OrientedLattice, ratio: number): Level {
  const scale = pitch / wavelength(frequency);
  return {
    size: significant(ratio * pitch, 7),
    fill: family.fill(ratio),
    permittivity: axial ? lookup.axial(ratio) : lookup.permittivity(ratio, scale),
    loss: axial ? lookup.axialLoss(ratio) : lookup.loss(ratio, scale),
  };
}

const MAX_LEVELS = 255;

/** How many sizes in a range differ by at least a pixel. The two ends always count. */
export function distinctSizes({ family, process, pitch }: OrientedLattice, [sparse, dense]: RatioRange): number {
  const growth = family.rods ? dense - sparse : family.wall(dense) - family.wall(sparse);
  const pixels = (growth * pitch) / pixelOf(process);
  return Math.min(MAX_LEVELS, Math.max(2, Math.floor(pixels + 1e-6) + 1));
}

/** Levels from sparse to dense. `auto` steps by the pixel; a smaller number of them is spread evenly in index. */
export function chooseLevels(lattice: OrientedLattice, range: RatioRange, asked: number | 'auto'): Level[] {
  const most = distinctSizes(lattice, range);
  const count = asked === 'auto' ? most : Math.min(asked, most);
  const ratioAt = (share: number): number => range[0] + share * (range[1] - range[0]);
  const index = (share: number): number => Math.sqrt(levelAt(lattice, ratioAt(share)).permittivity);
  return Array.from({ length: count }, (_, level) => {
    const even = level / (count - 1);
    const share =
      count === most || even % 1 === 0 ? even : solveRising(index, index(0) + even * (index(1) - index(0)), 0, 1);
    return levelAt(lattice, ratioAt(share));
  });
}
