// liang-10 over X band in full wave, to set beside its paper's measurements:  npx tsx bench/liang-10.ts
import { columns } from '../src/cli/output.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { sceneOf } from '../src/pipeline/assembly.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { bandRows, HEADINGS } from './band-rows.ts';

/** Cells per mm: ten to a pitch. */
const RESOLUTION = 2;

const parts = await makeParts(await loadDesign('liang-10', { mount: 'none' }), nodeHost);
const scene = sceneOf(parts, { model: 'lattice', mount: false, flange: false });
console.log(columns([HEADINGS, ...(await bandRows('Every cube and rod', scene, RESOLUTION, [8.2, 10, 12.4]))]));
