import type { Design } from '../design/design.ts';
import type { Fabric } from './fabric.ts';

/** Each is loaded only when it is used. */
export async function fabricOf({ cell }: Design): Promise<Fabric> {
  return cell.type === 'infill'
    ? (await import('./infill/fabric.ts')).infillFabric
    : (await import('./lattice/fabric.ts')).latticeFabric;
}
