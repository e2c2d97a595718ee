// Writes the assembled antenna for another solver.

import { readFile } from 'node:fs/promises';
import type { Variant } from '../beam/beam.ts';
import { MODELS } from '../beam/beam.ts';
import { meepSolver } from '../beam/meep/solver.ts';
import { requireMetalFeed } from '../beam/scene.ts';
import type { OutputFile } from '../core/bytes.ts';
import { badInput } from '../core/errors.ts';
import type { Progress } from '../core/progress.ts';
import { pickName } from '../core/suggest.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import { assembledVariant, sceneOf } from '../pipeline/assembly.ts';
import type { PartSet } from '../pipeline/build/parts.ts';
import { makeParts } from '../pipeline/build/parts.ts';
import { exportOutput, TARGETS } from '../pipeline/export/export.ts';
import type { ExportedScene } from '../pipeline/export/scene.ts';
import { requireModel } from '../pipeline/simulate.ts';
import { nodeHost } from './host.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { writeOutputFolder } from './output-folder.ts';
import { jobFiles, runJobHere } from './simulate/meep-job.ts';
import { designHash } from './simulate/saved.ts';

export interface ExportOptions {
  to: string;
  output: string;
  /** `lattice` if left out; for infill, `built`. */
  model?: string;
  quick?: boolean;
  onProgress?: Progress;
}

const script = (name: string): OutputFile => ({
  name,
  contents: () => readFile(new URL(`../../solvers/${name}`, import.meta.url)),
});

async function meepFiles(parts: PartSet, variant: Variant): Promise<OutputFile[]> {
  const about = { designHash: await designHash(parts.design, variant), ...variant };
  const plan = await meepSolver({ about, runJob: (job) => runJobHere(job, 'python3') }).plan(sceneOf(parts, variant));
  if (plan.refusal)
    throw badInput(`${plan.refusal} Use --model built, or "simulate --write-job" with a lower --resolution.`);
  return jobFiles(plan.job);
}

export async function exportScene(source: DesignSource, options: ExportOptions): Promise<ExportedScene> {
  const design = await loadDesign(source);
  const { output, quick, onProgress } = options;
  const to = pickName('target', options.to, TARGETS);
  const model = pickName(
    'model',
    options.model ?? ((await fabricOf(design)).meshesWalls ? 'lattice' : 'built'),
    MODELS,
  );
  const variant = assembledVariant(design, model);
  if (to !== 'stl') requireMetalFeed(design.feed);
  if (to !== 'stl' && design.beams)
    throw badInput(
      `The ${to} model has one port, and the design has several feeds. Use --to stl, or add --set beams=null.`,
    );
  await requireModel(design, variant, true);
  const parts = await makeParts(design, nodeHost, { onProgress });
  const scripts =
    to === 'meep'
      ? await meepFiles(parts, variant)
      : to === 'openems' || to === 'hfss'
        ? [script(`${to}_model.py`)]
        : [];
  return writeOutputFolder(
    output,
    await exportOutput(parts, nodeHost, { to, model, quick, scripts, onProgress }),
    onProgress,
  );
}
