import type { Simulation } from '../beam/beam.ts';
import type { Design } from '../design/design.ts';
import type { Overrides } from '../design/overrides.ts';
import { buildOutput, type ChainOptions } from '../pipeline/build/build.ts';
import type { Report } from '../report/report.ts';
import { nodeHost } from './host.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { writeOutputFolder } from './output-folder.ts';
import { loadSimulations } from './simulate/saved.ts';

export interface BuildOptions extends Omit<ChainOptions, 'simulations'> {
  /** The folder to write into. It is made if it is not there. */
  output: string;
  overrides?: Overrides;
}

/** Makes a lens and its mount, writes their files, and returns report.json. */
export async function build(source: DesignSource, options: BuildOptions): Promise<Report> {
  const { output, overrides, onProgress } = options;
  const simulations = (design: Design): Promise<Simulation[]> => loadSimulations(output, design);
  const files = await buildOutput(await loadDesign(source, overrides), nodeHost, { ...options, simulations });
  return writeOutputFolder(output, files, onProgress);
}
