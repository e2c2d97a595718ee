// The names of the two principal planes, for every summary, table and plot.

import type { BeamFigures } from './beam.ts';

export const PLANES = ['xz', 'yz'] as const;
export type PrincipalPlane = (typeof PLANES)[number];

/** The principal plane that holds the feed's electric field. Null where neither does, as with a slanted or circular polarisation. */
export type EPlane = PrincipalPlane | null;

/** "xz, H plane", or only "xz" where the polarisation makes the plane neither E nor H. */
export const planeLabel = (plane: PrincipalPlane, ePlane?: EPlane): string =>
  ePlane ? `${plane}, ${plane === ePlane ? 'E' : 'H'} plane` : plane;

/** The same for a plot's title, which always has the word "plane". */
export const planeTitle = (plane: PrincipalPlane, ePlane?: EPlane): string =>
  ePlane ? planeLabel(plane, ePlane) : `${plane} plane`;

/** "9.8° (xz, H plane) × 20.8° (yz, E plane)". */
export const beamwidthsText = (
  { beamwidthXzDeg, beamwidthYzDeg }: Pick<BeamFigures, 'beamwidthXzDeg' | 'beamwidthYzDeg'>,
  ePlane?: EPlane,
): string =>
  [beamwidthXzDeg, beamwidthYzDeg]
    .map((width, at) => `${width.toFixed(1)}° (${planeLabel(PLANES[at], ePlane)})`)
    .join(' × ');
