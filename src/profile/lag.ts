// The feed's wave as a solid lens meets it.

import type { Vec2 } from '../core/geometry.ts';

export interface Lag {
  /** How far the feed's wave lags behind that on the axis, at a depth behind the lens's nearest point. */
  (x: number, y: number, depth?: number): number;
  /** The direction of the ray at the point last asked for, which is the gradient of the lag. */
  ray: Float64Array;
}

/** A wave with two radii is a toroidal one, whose path is exact. With equal radii it is spherical. */
export function lagOf([xz, yz]: Vec2): Lag {
  const [near, far, inner] = [Math.min(xz, yz), Math.max(xz, yz), Number(xz > yz)];
  const ray = new Float64Array(3);
  const lag = (x: number, y: number, depth = 0): number => {
    const first = inner === 0 ? x : y;
    const second = inner === 0 ? y : x;
    const section = Math.sqrt(first * first + (near + depth) ** 2);
    const radius = section + far - near;
    const path = Math.sqrt(radius * radius + second * second);
    const share = radius / (path * section);
    ray[inner] = share * first;
    ray[1 - inner] = second / path;
    ray[2] = share * (near + depth);
    return path - far;
  };
  return Object.assign(lag, { ray });
}

export const rimLag = (lag: Lag, radius: number): number => Math.max(lag(radius, 0), lag(0, radius));
