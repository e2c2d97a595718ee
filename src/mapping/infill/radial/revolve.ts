import type { Mesh } from '../../../core/mesh.ts';

/** A distance from the z axis, and a height. */
export type SectionPoint = [radius: number, z: number];

/** The polygon falls 0.04% short of the circle's area. Every solid shares it, so neighbours meet exactly. */
export const SIDES = 128;

/** Turns a loop, counter-clockwise with the radius to the right, about the z axis. A point on the axis is one vertex. */
export function revolve(section: readonly SectionPoint[]): Mesh {
  const positions: number[] = [];
  const firsts = section.map(([radius, z]) => {
    const first = positions.length / 3;
    for (let side = 0; side < (radius === 0 ? 1 : SIDES); side++) {
      const angle = (2 * Math.PI * side) / SIDES;
      positions.push(radius * Math.cos(angle), radius * Math.sin(angle), z);
    }
    return first;
  });
  const vertex = (point: number, side: number): number => firsts[point] + (section[point][0] === 0 ? 0 : side % SIDES);
  const indices: number[] = [];
  for (let point = 0; point < section.length; point++) {
    const next = (point + 1) % section.length;
    // A neighbour runs along the same wall the other way. This gives both the same triangles.
    const rises = section[next][1] > section[point][1];
    for (let side = 0; side < SIDES; side++) {
      const [a, b, c, d] = [vertex(point, side), vertex(point, side + 1), vertex(next, side + 1), vertex(next, side)];
      if (a !== b) indices.push(a, b, rises ? c : d);
      if (c !== d) indices.push(rises ? a : b, c, d);
    }
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}
