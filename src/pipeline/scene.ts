// What a full-wave solver is given for each model of a design.

import type { Variant } from '../beam/beam.ts';
import { type Body, mediumBody, profileBody } from '../beam/body.ts';
import type { Plate, Scene } from '../beam/scene.ts';
import { bareScene, requireMetalFeed } from '../beam/scene.ts';
import { joinBodies, solidBody } from '../beam/solid-body.ts';
import { badInput } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import { moveMesh } from '../core/pose.ts';
import type { Progress } from '../core/progress.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { MetalFeed } from '../design/feed.ts';
import { flangeOf } from '../design/mount.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import type { Profile } from '../profile/profile.ts';
import type { PartSet } from './build/parts.ts';
import { idealLens } from './ideal-lens.ts';

/** One model of a design. */
export interface Modelled {
  /** With its pitch, beamwidth and calibration settled, as a build has it. */
  design: Design;
  variant: Variant;
  scene: Scene;
}

async function check(design: Design, variant: Variant): Promise<MetalFeed> {
  const { mount } = design;
  const feed = requireMetalFeed(design.feed);
  if (variant.model === 'lattice' && !(await fabricOf(design)).meshesWalls)
    throw badInput('The lines of infill are drawn by the slicer, so there is no lattice to model. Use --model built.');
  if (mount === 'none' && (variant.mount || variant.flange))
    throw badInput(
      `The design has mount: none, so --${variant.mount ? 'mount' : 'flange'} has nothing to add. Leave it out.`,
    );
  if (mount !== 'none' && variant.flange && !flangeOf(mount))
    throw badInput('The mount clamps the feed, and knows no flange. Leave out --flange.');
  if (mount !== 'none' && mount.onePiece && variant.mount && variant.model !== 'lattice')
    throw badInput('A one-piece mount is part of the printed solid. Use --model lattice, which always holds it.');
  return feed;
}

/** The flange and its boss, without their holes and pins. */
async function platesOf({ design, mount }: PartSet, feed: MetalFeed): Promise<Plate[]> {
  const { flangeZ, isFlush, turnFlange } = await import('../mount/feed-body.ts');
  const listed = design.mount === 'none' ? undefined : flangeOf(design.mount);
  if (!listed) return [];
  const flange = turnFlange(listed, feed);
  const { outline, thickness, boss } = flange;
  const guideLength = mount?.report?.placement?.guideLength ?? 0;
  const face = flangeZ(feed, flange, guideLength);
  const plate: Plate = {
    round: outline.round,
    z: [face - thickness, face],
    outer: [outline.width / 2, outline.height / 2],
  };
  if (!boss || !isFlush(feed, guideLength)) return [plate];
  return [plate, { round: true, z: [face, face + boss.height], outer: [boss.diameter / 2, boss.diameter / 2] }];
}

export async function sceneOf(given: Design, variant: Variant, host: Host, onProgress?: Progress): Promise<Modelled> {
  const feed = await check(given, variant);
  // A voxel is sampled at two points each way, at any usual resolution.
  const ideal = (profile: Profile): Body => profileBody(profile, wavelength(given.frequency) / 50);
  if (variant.model === 'ideal' && !variant.mount && !variant.flange) {
    const { design, profile } = await idealLens(given, host);
    return { design, variant, scene: bareScene(design, profile, ideal(profile)) };
  }
  const parts = await (await import('./build/parts.ts')).makeParts(given, host, { onProgress });
  const { design, profile } = parts;
  const lens = {
    ideal: () => [ideal(profile)],
    built: () => [mediumBody(parts.medium)],
    lattice: () => parts.lenses.map(({ mesh, pose }) => solidBody(moveMesh(pose, mesh), design.material)),
  }[variant.model]();
  const { material } = design.mount === 'none' ? design : design.mount;
  // Shims and the like are posed beside the assembly, not in it.
  const held = variant.mount ? parts.others.filter(({ name }) => name === 'mount' || name === 'clamp') : [];
  // The mount holds the feed back from the focus where the lens's outer cells would touch it.
  const placed = { ...feed, phaseCentre: feed.phaseCentre - (parts.mount?.report?.placement?.feedSetBack ?? 0) };
  const fused = variant.model === 'lattice' && parts.mount?.onePiecePose !== undefined;
  return {
    design,
    variant: { ...variant, mount: variant.mount || fused },
    scene: {
      frequency: design.frequency,
      band: design.band,
      profile,
      feed: placed,
      dielectric: joinBodies([...lens, ...held.map(({ mesh, pose }) => solidBody(moveMesh(pose, mesh), material))]),
      plates: variant.flange ? await platesOf(parts, placed) : [],
      ...(variant.model === 'lattice' && { thinnestWall: parts.plan.print.thinnestWall }),
    },
  };
}
