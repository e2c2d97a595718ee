// From a design, and the model that was asked of it, to a scene.

import { MODELS, type Model, type Variant } from '../beam/beam.ts';
import { bareScene, type Scene } from '../beam/scene.ts';
import { badOption } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Progress } from '../core/progress.ts';
import { pickName } from '../core/suggest.ts';
import type { Design } from '../design/design.ts';
import { boardOf } from '../design/feed.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import { assembledVariant, finelySampled, sceneOf } from './assembly.ts';
import { makeParts, planParts } from './build/parts.ts';
import { idealLens } from './ideal-lens.ts';
import { assemblyRefusal } from './solve.ts';

/** One model of a design. */
export interface Modelled {
  /** With its pitch, beamwidth and calibration settled, as a build has it. */
  design: Design;
  variant: Variant;
  scene: Scene;
}

/** The model that was asked for, or else the most detailed that the design has. */
export async function modelNamed(design: Design, name?: string): Promise<Model> {
  const { meshesWalls } = await fabricOf(design);
  const model = pickName('model', name ?? (meshesWalls ? 'lattice' : 'built'), MODELS);
  if (meshesWalls || model !== 'lattice') return model;
  const message =
    'The lines of infill are drawn by the slicer, so there is no lattice to model. Use the built model, which is an effective medium.';
  throw badOption('model', message).offering({ options: { model: 'built' } });
}

export async function modelOf(given: Design, asked: Variant, host: Host, onProgress?: Progress): Promise<Modelled> {
  const { model, mount, flange } = asked;
  const all = assembledVariant(given, model);
  const variant = asked.assembled ? all : { model, mount, flange };
  const refusal = assemblyRefusal(variant.mount ? given : { ...given, beams: undefined });
  if (refusal) throw refusal;
  const absent = (['mount', 'flange'] as const).find((part) => variant[part] && !all[part]);
  if (absent) {
    const holder = boardOf(given.feed) ? 'The mount stands on a board' : 'The mount clamps the feed';
    const message = `${all.mount ? holder : 'The design has mount: none'}, so there is no ${absent} to add. Leave it out.`;
    throw badOption(absent, message).offering({ options: { mount: mount && all.mount, flange: false } });
  }
  if (model === 'ideal' && !variant.mount && !variant.flange) {
    const { design, profile } = await idealLens(given, host);
    return { design, variant, scene: bareScene(design, profile, finelySampled(profile, design.frequency)) };
  }
  const parts = await (model === 'lattice' ? makeParts : planParts)(given, host, { onProgress });
  const fused = model === 'lattice' && parts.mount?.fused !== undefined;
  return {
    design: parts.design,
    variant: { ...variant, mount: variant.mount || fused },
    scene: sceneOf(parts, variant),
  };
}
