// Writes the assembled antenna for another solver.

import type { Variant } from '../beam/beam.ts';
import { meepSolver } from '../beam/meep/solver.ts';
import type { OutputFile } from '../core/bytes.ts';
import { overLimit } from '../core/errors.ts';
import type { Progress } from '../core/progress.ts';
import { pickName } from '../core/suggest.ts';
import { assembledVariant, sceneOf } from '../pipeline/assembly.ts';
import { makeParts, type PartSet } from '../pipeline/build/parts.ts';
import { exportOutput, TARGETS } from '../pipeline/export/export.ts';
import type { ExportedScene } from '../pipeline/export/scene.ts';
import { modelNamed } from '../pipeline/simulate.ts';
import { assemblyRefusal } from '../pipeline/solve.ts';
import { nodeHost } from './host.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { writeOutputFolder } from './output-folder.ts';
import { jobFiles, runJobHere, solverScript } from './simulate/meep-job.ts';
import { designHash } from './simulate/saved.ts';

export interface ExportOptions {
  to: string;
  output: string;
  /** `lattice` if left out; for infill, `built`. */
  model?: string;
  quick?: boolean;
  onProgress?: Progress;
}

async function meepFiles(parts: PartSet, variant: Variant): Promise<OutputFile[]> {
  const about = { designHash: await designHash(parts.design, variant), ...variant };
  const plan = await meepSolver({ about, host: nodeHost, runJob: (job) => runJobHere(job, 'python3') }).plan(
    sceneOf(parts, variant),
  );
  if (plan.refusal)
    throw overLimit(
      `${plan.refusal} Use the built model, or have the simulation write a job at a lower resolution.`,
    ).with({ option: 'model' });
  return jobFiles(plan.job);
}

export async function exportScene(source: DesignSource, options: ExportOptions): Promise<ExportedScene> {
  const design = await loadDesign(source);
  const { output, quick, onProgress } = options;
  const to = pickName('target', options.to, TARGETS);
  const model = await modelNamed(design, options.model);
  const variant = assembledVariant(design, model);
  const refusal = to === 'stl' ? undefined : assemblyRefusal(design);
  if (refusal) throw refusal.offering(...(refusal.actions ?? []), { options: { to: 'stl' } });
  const parts = await makeParts(design, nodeHost, { onProgress });
  const scripts =
    to === 'meep'
      ? await meepFiles(parts, variant)
      : to === 'openems' || to === 'hfss'
        ? [solverScript(`${to}_model.py`)]
        : [];
  return writeOutputFolder(
    output,
    await exportOutput(parts, nodeHost, { to, model, quick, scripts, onProgress }),
    onProgress,
  );
}
