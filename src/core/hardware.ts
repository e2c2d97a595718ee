import type { Vec2 } from './geometry.ts';

/** A piece of metal around the feed: a cylinder or a block along z, in the design frame. A guide is bored through it. */
export interface Hardware {
  kind: 'flange' | 'screw' | 'pin' | 'board';
  round: boolean;
  centre: Vec2;
  /** Half its sides along x and y. */
  outer: Vec2;
  z: Vec2;
}
