// radar-77 against its aim, with other screws and pins, over its band, and printed off; and the time that it takes to find:
//   npm run build && npx tsx bench/radar-77.ts
// Name any of the parts `aim`, `metal`, `meep`, `print` and `search`, to run only those.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FullWaveBeam } from '../src/beam/beam.ts';
import { fullWaveSolver } from '../src/beam/full-wave/solver.ts';
import type { Scene } from '../src/beam/scene.ts';
import { columns } from '../src/cli/output.ts';
import type { Hardware } from '../src/core/hardware.ts';
import type { Overrides } from '../src/design/overrides.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { assembledVariant, sceneOf } from '../src/pipeline/assembly.ts';
import { makeParts, type PartSet } from '../src/pipeline/build/parts.ts';
import { withHeads } from '../src/pipeline/design/free-form/metal.ts';
import { bandRows, HEADINGS } from './band-rows.ts';
import { printVerdicts, type Target, timedCommand } from './verdicts.ts';

/** Cells per mm: grids that the search did not use. */
const RESOLUTION = { aim: 10, cases: 5 };
/** The highest side lobe, in dB, in Meep or with other metal. */
const HELD = -16.6;
const SEARCH =
  'design fan-77 --free-form --band 77-77 --gain 21.5 --beamwidth 9.8x18.7 --side-lobes -17.1 --max-diameter 26 --max-depth 22';

const partsWith = async (overrides: Overrides): Promise<PartSet> =>
  makeParts(await loadDesign('radar-77', overrides), nodeHost);
const assembled = (parts: PartSet): Scene => sceneOf(parts, assembledVariant(parts.design, 'lattice'));

const nominal = await partsWith({});
const scratch = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));

function simulated(solver: string, resolution: number): FullWaveBeam {
  const flags = ['--solver', solver, '--assembled', '--resolution', `${resolution}`, '-o', scratch];
  return timedCommand<FullWaveBeam>(['simulate', 'radar-77', ...flags]).result;
}

const held = (name: string, beam: FullWaveBeam): Target => [
  `Side lobes, dB, ${name} (${beam.realizedGainDbi} dBi, ${beam.beamwidthXzDeg}° × ${beam.beamwidthYzDeg}°)`,
  beam.sideLobeDb ?? -Infinity,
  -Infinity,
  HELD,
];

const PARTS: Record<string, () => Promise<Target[]>> = {
  async aim() {
    const beam = simulated('builtin', RESOLUTION.aim);
    return [
      ['Realized gain, dBi', beam.realizedGainDbi, 21.5, Infinity],
      ['HPBW in xz, degrees', beam.beamwidthXzDeg, 9.4, 10.2],
      ['HPBW in yz, degrees', beam.beamwidthYzDeg, 17.2, 20.2],
      ['Side lobes, dB', beam.sideLobeDb ?? -Infinity, -Infinity, -17.1],
    ];
  },
  async metal() {
    const scene = assembled(nominal);
    const cases: Record<string, readonly Hardware[]> = {
      'as drawn': scene.hardware,
      'without the pins': scene.hardware.filter(({ kind }) => kind !== 'pin'),
      'with heads 0.3 mm wider and taller': withHeads(scene.hardware, { wider: 0.3, taller: 0.3 }),
      'with heads 0.3 mm narrower and lower': withHeads(scene.hardware, { wider: -0.3, taller: -0.3 }),
      'with heads 0.3 mm larger in radius': withHeads(scene.hardware, { wider: 0.6 }),
      'with heads 0.3 mm smaller in radius': withHeads(scene.hardware, { wider: -0.6 }),
    };
    const targets: Target[] = [];
    for (const [name, hardware] of Object.entries(cases)) {
      const plan = await fullWaveSolver(nodeHost, { resolution: RESOLUTION.cases }).plan({
        ...scene,
        hardware: [...hardware],
      });
      targets.push(held(name, await plan.run()));
    }
    return targets;
  },
  meep: async () => [held('in Meep', simulated('meep', RESOLUTION.cases))],
  async print() {
    const rows = (name: string, parts: PartSet, frequencies = [77]): Promise<string[][]> =>
      bandRows(name, assembled(parts), RESOLUTION.cases, frequencies);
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
    console.log(`${columns([HEADINGS, ...table])}\n`);
    return [];
  },
  async search() {
    const { seconds } = timedCommand([...SEARCH.split(' '), '-o', join(scratch, 'radar-77.yaml')]);
    return [['The search, minutes', seconds / 60, -Infinity, 12]];
  },
};

try {
  const targets: Target[] = [];
  for (const [name, part] of Object.entries(PARTS))
    if (process.argv.length === 2 || process.argv.includes(name)) targets.push(...(await part()));
  printVerdicts(targets);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
