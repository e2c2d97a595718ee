import { sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { isSpaced, type Lens } from '../design/lens.ts';

const NAMES: Partial<Record<Lens['type'], string>> = {
  luneburg: 'Luneburg',
  gutman: 'Gutman',
  fisheye: 'half Maxwell fisheye',
  fresnel: 'Fresnel',
  grid: 'grid-defined',
};

/** Only a lens that stands off from its feed has an F/D. */
export const describeFocus = (lens: Lens): string | undefined =>
  isSpaced(lens) && lens.focalLength !== undefined
    ? `${sigFigs(lens.focalLength, 4)} mm (F/D ${sigFigs(lens.focalLength / lens.diameter, 2)})`
    : undefined;

/** Such as "Luneburg GRIN lens" or "solid hyperbolic lens", to follow "a". */
export function lensKind({ lens, cell }: Pick<Design, 'lens' | 'cell'>): string {
  const name = NAMES[lens.type] ?? lens.type;
  return cell.type === 'solid' ? `solid ${name} lens` : `${name} GRIN lens`;
}
