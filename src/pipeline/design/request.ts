import { missing } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { parseDesign } from '../../design/design.ts';
import { MATERIALS } from '../../design/material.ts';
import { USUAL_MATERIAL } from '../../design/mount.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import { prepareCell } from '../prepare-cell.ts';
import type { DesignRequest } from './design-lens.ts';

/** Reads a design document whose lens is still to be found. A material alone gets its printer, and a printer its material. */
export async function requestFrom(
  document: unknown,
  host: Host,
): Promise<Pick<DesignRequest, 'design' | 'kept'> & { written: Mapping }> {
  const given = isMapping(document) ? document : {};
  if ((given.frequency ?? null) === null) throw missing('frequency', 'The frequency is missing. Give it, in GHz.');
  const written: Mapping = { ...given, lens: { type: 'flat' }, fit: 'auto' };
  const { material, process } = parseDesign(written);
  const suited = MATERIALS.find(({ name }) => name === material.name)?.processes ?? [process.name];
  if (!suited.includes(process.name)) {
    if (!given.process) written.process = suited[0];
    else if (!given.material && process.kind !== 'resin') written.material = USUAL_MATERIAL[process.kind];
    else if (!given.material) written.material = MATERIALS.find((each) => each.processes.includes(process.name))?.name;
  }
  const kept = {
    feed: Boolean(given.feed) && given.feed !== 'auto',
    cell:
      Array.isArray(given.material) ||
      Boolean(isMapping(given.cell) ? (given.cell.type ?? given.cell.table) : given.cell),
    process: Boolean(given.process),
  };
  return { design: await prepareCell(parseDesign(written), host), kept, written };
}
