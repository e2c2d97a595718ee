// A scene in the terms that a full-wave solver can lay on its grid.

import type { Host } from '../core/host.ts';
import { boardOf } from '../design/feed.ts';
import { blockBody, coverBox } from './cover.ts';
import { loadFeed } from './feeds/load-feed.ts';
import { beamwidthsOf } from './feeds/widths.ts';
import type { Scene } from './scene.ts';
import { joinBodies } from './solid-body.ts';

/** A feed on a board is given by its beamwidths, whatever its pattern came from. */
export async function withBeamwidths<Fed extends Omit<Scene, 'profile' | 'dielectric'>>(
  scene: Fed,
  host: Host,
): Promise<Fed> {
  const { feed, frequency } = scene;
  if ('beamwidth' in feed || !boardOf(feed)) return scene;
  const model = await loadFeed(scene, host);
  const polarization = model.polarization === 0 ? 'x' : 'y';
  return { ...scene, feed: { ...feed, type: 'board', polarization, beamwidth: beamwidthsOf(model.at(frequency)) } };
}

/** Any cover becomes part of the dielectric. */
function withSolidCover({ cover, ...scene }: Scene): Scene {
  if (!cover) return scene;
  const wall = blockBody(coverBox(scene, cover, scene.lensBounds ?? scene.dielectric.bounds), cover.material);
  return { ...scene, dielectric: joinBodies([scene.dielectric, wall]) };
}

export const drivenScene = async (scene: Scene, host: Host): Promise<Scene> =>
  withSolidCover(await withBeamwidths(scene, host));
