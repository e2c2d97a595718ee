import { join } from 'node:path';
import { exportScene } from '../node/export.ts';
import { type DesignOptions, defaultFolder, designFrom } from './options.ts';
import { columns, printResult, showProgress } from './output.ts';

type Options = DesignOptions & { to: string; output?: string; model?: string; quick?: boolean };

/** By the file that a target adds. */
const NEXT: Record<string, (path: string) => string> = {
  'openems_model.py': (path) => `Run it: python3 ${path}`,
  'run.py': (path) => `Run it: python3 ${path}`,
  'hfss_model.py': (path) => `With PyAEDT: python ${path}. The script follows Ansys's documents, and has not been run.`,
  'cst_model.bas': (path) =>
    `Run ${path} as a macro in a new project. It follows CST's documents, and has not been run.`,
};

export async function run(source: string | undefined, options: Options): Promise<void> {
  const design = await designFrom(source, options);
  const output = options.output ?? `${defaultFolder(design)}-scene`;
  const scene = await exportScene(design, { ...options, output, onProgress: showProgress });
  const rows = scene.solids.map(({ file, material }) => [
    `  ${file}`,
    material === 'metal' ? material : `ε ${material.permittivity}, tan δ ${material.lossTangent}`,
  ]);
  printResult(options, scene, () =>
    [
      `Wrote the ${scene.model} model to ${output}, listed in scene.json:`,
      columns(rows),
      ...(scene.beam
        ? [
            `For comparison, the far field from ${scene.beam.solver === 'full-wave' ? 'the built-in FDTD solver' : 'the beam-propagation method (BPM)'} is in ${scene.beam.files.join(' and ')}.`,
          ]
        : []),
      ...scene.files.flatMap(({ name }) => NEXT[name]?.(join(output, name)) ?? []),
    ].join('\n'),
  );
}
