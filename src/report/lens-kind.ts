import type { Design } from '../design/design.ts';
import type { Lens } from '../design/lens.ts';

const NAMES: Partial<Record<Lens['type'], string>> = {
  luneburg: 'Luneburg',
  gutman: 'Gutman',
  fisheye: 'half Maxwell fisheye',
  fresnel: 'Fresnel',
  grid: 'grid-defined',
};

/** Such as "Luneburg GRIN lens" or "solid hyperbolic lens", to follow "a". */
export function lensKind({ lens, cell }: Pick<Design, 'lens' | 'cell'>): string {
  const name = NAMES[lens.type] ?? lens.type;
  return cell.type === 'solid' ? `solid ${name} lens` : `${name} GRIN lens`;
}
