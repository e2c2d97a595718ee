import type { Design } from '../design/design.ts';
import type { Fabric } from './fabric.ts';

/** Each is loaded only when it is used. */
export async function fabricOf({ cell }: Design): Promise<Fabric> {
  if (cell.type === 'solid') return (await import('./solid/fabric.ts')).solidFabric;
  return cell.type === 'infill'
    ? (await import('./infill/fabric.ts')).infillFabric
    : (await import('./lattice/fabric.ts')).latticeFabric;
}
