// What goes into Meep for each model of a design.
import type { Simulation } from '../beam/beam.ts';
import { type Body, mediumBody, profileBody } from '../beam/body.ts';
import type { Plate } from '../beam/meep/job.ts';
import { joinBodies, solidBody } from '../beam/solid-body.ts';
import { badInput } from '../core/errors.ts';
import { moveMesh } from '../core/pose.ts';
import type { Progress } from '../core/progress.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { isMetalFeed, type MetalFeed } from '../design/feed.ts';
import { flangeOf } from '../design/mount.ts';
import type { Profile } from '../profile/profile.ts';
import type { Made } from './make-parts.ts';
import { prepare } from './prepare.ts';

export type Variant = Pick<Simulation, 'model' | 'mount' | 'flange'>;

export interface Scene {
  /** With its pitch, beamwidth and calibration settled, as a build has it. */
  design: Design;
  variant: Variant;
  profile: Profile;
  feed: MetalFeed;
  body: Body;
  plates: Plate[];
  /** Of a lattice, which the grid must resolve. */
  thinnestWall?: number;
}

function check({ feed, mount, cell }: Design, variant: Variant): MetalFeed {
  if (!isMetalFeed(feed)) {
    const what = feed === 'none' ? 'the design has feed: none' : `a ${feed.type} feed has no shape`;
    throw badInput(`Meep needs a guide or a horn to drive, but ${what}. Give one, as with --set feed=auto.`);
  }
  if (variant.model === 'lattice' && cell.type === 'infill')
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
async function platesOf({ design, mount }: Made, feed: MetalFeed): Promise<Plate[]> {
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

export async function sceneOf(given: Design, variant: Variant, onProgress?: Progress): Promise<Scene> {
  const feed = check(given, variant);
  // A voxel is sampled at two points each way, at any usual resolution.
  const ideal = (profile: Profile): Body => profileBody(profile, wavelength(given.frequency) / 50);
  if (variant.model === 'ideal' && !variant.mount && !variant.flange) {
    const { design, profile } = await prepare(given);
    return { design, variant, profile, feed, body: ideal(profile), plates: [] };
  }
  const made = await (await import('./make-parts.ts')).makeParts(given, { onProgress });
  const { design, profile } = made;
  const lens = {
    ideal: () => [ideal(profile)],
    built: () => [mediumBody(made.medium)],
    lattice: () => made.lenses.map(({ mesh, pose }) => solidBody(moveMesh(pose, mesh), design.material)),
  }[variant.model]();
  const { material } = design.mount === 'none' ? design : design.mount;
  // Shims and the like are posed beside the assembly, not in it.
  const held = variant.mount ? made.others.filter(({ name }) => name === 'mount' || name === 'clamp') : [];
  // The mount holds the feed back from the focus where the lens's outer cells would touch it.
  const placed = { ...feed, phaseCentre: feed.phaseCentre - (made.mount?.report?.placement?.feedSetBack ?? 0) };
  const fused = variant.model === 'lattice' && made.mount?.onePiecePose !== undefined;
  return {
    design,
    variant: { ...variant, mount: variant.mount || fused },
    profile,
    feed: placed,
    body: joinBodies([...lens, ...held.map(({ mesh, pose }) => solidBody(moveMesh(pose, mesh), material))]),
    plates: variant.flange ? await platesOf(made, placed) : [],
    ...(variant.model === 'lattice' && { thinnestWall: made.plan.print.thinnestWall }),
  };
}
