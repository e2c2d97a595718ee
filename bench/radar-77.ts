// How radar-77 holds up over its band and when printed off, in full wave on every strut:  npx tsx bench/radar-77.ts
import { columns } from '../src/cli/output.ts';
import type { Overrides } from '../src/design/overrides.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { assembledVariant, sceneOf } from '../src/pipeline/assembly.ts';
import type { PartSet } from '../src/pipeline/build/parts.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { bandRows, HEADINGS } from './band-rows.ts';

/** Cells per mm: a grid that the search did not use. */
const RESOLUTION = 6;

const rows = (name: string, parts: PartSet, frequencies = [77]): Promise<string[][]> =>
  bandRows(name, sceneOf(parts, assembledVariant(parts.design, 'lattice')), RESOLUTION, frequencies);

const partsWith = async (overrides: Overrides): Promise<PartSet> =>
  makeParts(await loadDesign('radar-77', overrides), nodeHost);

const nominal = await partsWith({});
const { design } = nominal;
const table = await rows('As drawn', nominal, [76, 77, 78, 79, 80, 81]);
for (const scale of [1.05, 0.95]) {
  const material = { ...design.material, permittivity: scale * design.material.permittivity };
  table.push(...(await rows(`ε × ${scale}`, { ...nominal, design: { ...design, material } })));
}
for (const grown of [0.025, -0.025]) {
  // The same cells, drawn for a printer that errs the other way.
  const { lenses } = await partsWith({ 'process.overCure': -grown });
  table.push(...(await rows(`Every surface ${grown} mm out`, { ...nominal, lenses })));
}
console.log(columns([HEADINGS, ...table]));
