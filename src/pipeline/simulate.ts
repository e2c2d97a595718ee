// From a design, and the model that was asked of it, to a scene.

import type { Variant } from '../beam/beam.ts';
import type { Scene } from '../beam/scene.ts';
import { bareScene, requireMetalFeed } from '../beam/scene.ts';
import { badInput } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Progress } from '../core/progress.ts';
import type { Design } from '../design/design.ts';
import { flangeOf } from '../design/mount.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import { assembledVariant, finelySampled, sceneOf } from './assembly.ts';
import { makeParts } from './build/parts.ts';
import { idealLens } from './ideal-lens.ts';

/** One model of a design. */
export interface Modelled {
  /** With its pitch, beamwidth and calibration settled, as a build has it. */
  design: Design;
  variant: Variant;
  scene: Scene;
}

export async function requireModel(design: Design, variant: Variant, drawnOnly = false): Promise<void> {
  const { mount } = design;
  if (variant.model === 'lattice' && !(await fabricOf(design)).meshesWalls)
    throw badInput('The lines of infill are drawn by the slicer, so there is no lattice to model. Use --model built.');
  if (design.beams && variant.mount && !drawnOnly)
    throw badInput(
      'The full-wave solvers take one feed, on the axis, and this mount holds several. Leave out --mount and --assembled, or add --set beams=null.',
    );
  if (mount === 'none' && (variant.mount || variant.flange))
    throw badInput(
      `The design has mount: none, so --${variant.mount ? 'mount' : 'flange'} has nothing to add. Leave it out.`,
    );
  if (mount !== 'none' && variant.flange && !flangeOf(mount))
    throw badInput('The mount clamps the feed, and knows no flange. Leave out --flange.');
  if (mount !== 'none' && mount.onePiece && variant.mount && variant.model !== 'lattice')
    throw badInput('A one-piece mount is part of the printed solid. Use --model lattice, which always holds it.');
}

export async function modelOf(given: Design, asked: Variant, host: Host, onProgress?: Progress): Promise<Modelled> {
  const { model, mount, flange } = asked;
  const variant = asked.assembled ? assembledVariant(given, model) : { model, mount, flange };
  requireMetalFeed(given.feed);
  await requireModel(given, variant);
  if (model === 'ideal' && !variant.mount && !variant.flange) {
    const { design, profile } = await idealLens(given, host);
    return { design, variant, scene: bareScene(design, profile, finelySampled(profile, design.frequency)) };
  }
  const parts = await makeParts(given, host, { onProgress });
  const fused = model === 'lattice' && parts.mount?.onePiecePose !== undefined;
  return {
    design: parts.design,
    variant: { ...variant, mount: variant.mount || fused },
    scene: sceneOf(parts, variant),
  };
}
