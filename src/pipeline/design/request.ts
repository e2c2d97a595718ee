import { missing } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { foldName } from '../../core/suggest.ts';
import { significant } from '../../core/units.ts';
import { parseDesign } from '../../design/design.ts';
import { bandSchema } from '../../design/fields.ts';
import { MATERIALS } from '../../design/material.ts';
import { USUAL_MATERIAL } from '../../design/mount.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import { prepareCell } from '../prepare-cell.ts';
import type { DesignRequest } from './design-lens.ts';

/** The middle of a band as it was written, if that can be read. */
function middleOf(band: unknown): number | undefined {
  const edges = bandSchema.safeParse(band).data;
  return edges && significant((edges[0] + edges[1]) / 2, 6);
}

/**
 * Reads a design document whose lens is still to be found. A material alone gets its printer, and a printer its material.
 * A band becomes part of the aim, and its middle stands for a frequency that is left out.
 */
export async function requestFrom(
  document: unknown,
  host: Host,
): Promise<Pick<DesignRequest, 'design' | 'kept'> & { written: Mapping }> {
  const given = isMapping(document) ? document : {};
  const aim = isMapping(given.aim) ? { ...given.aim, band: given.aim.band ?? given.band } : undefined;
  const frequency = given.frequency ?? middleOf(aim?.band);
  if (frequency === undefined) throw missing('frequency', 'The frequency is missing. Give it, in GHz.');
  const cell = isMapping(given.cell) ? (given.cell.type ?? given.cell.table) : given.cell;
  const type = foldName(String(cell)) === 'solid' ? 'plano-convex' : 'flat';
  const written: Mapping = { ...given, frequency, ...(aim && { aim }), lens: { type }, fit: 'auto' };
  const { material, process } = parseDesign(written);
  const suited = MATERIALS.find(({ name }) => name === material.name)?.processes ?? [process.name];
  if (!suited.includes(process.name)) {
    if (!given.process) written.process = suited[0];
    else if (!given.material && process.kind !== 'resin') written.material = USUAL_MATERIAL[process.kind];
    else if (!given.material) written.material = MATERIALS.find((each) => each.processes.includes(process.name))?.name;
  }
  const kept = {
    feed: Boolean(given.feed) && given.feed !== 'auto',
    cell: Array.isArray(given.material) || Boolean(cell),
    process: Boolean(given.process),
  };
  return { design: await prepareCell(parseDesign(written), host), kept, written };
}
