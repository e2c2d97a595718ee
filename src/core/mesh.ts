import type { Box, Vec3 } from './geometry.ts';

/** An indexed triangle mesh. */
export interface Mesh {
  /** x, y, z of each vertex. Float32, because that is what STL stores and a slicer sees. */
  positions: Float32Array;
  /** Three vertices for each triangle, counter-clockwise seen from outside. */
  indices: Uint32Array;
}

/** In a binary STL: a normal and three corners as float32, then two unused bytes. */
export const STL_TRIANGLE_BYTES = 50;

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;

export function meshBounds({ positions }: Mesh): Box {
  const [min, max] = [new Float32Array(3).fill(Infinity), new Float32Array(3).fill(-Infinity)];
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    if (x < min[0]) min[0] = x;
    if (x > max[0]) max[0] = x;
    if (y < min[1]) min[1] = y;
    if (y > max[1]) max[1] = y;
    if (z < min[2]) min[2] = z;
    if (z > max[2]) max[2] = z;
  }
  return { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]] };
}

/** A copy stretched about the origin by positive factors. It shares its indices with the original. */
export function scaleMesh(mesh: Mesh, factors: Vec3): Mesh {
  if (factors.every((factor) => factor === 1)) return mesh;
  return { positions: mesh.positions.map((value, at) => value * factors[at % 3]), indices: mesh.indices };
}

/** One mesh that holds the triangles of all, in order. Nothing is joined. */
export function concatMeshes(meshes: readonly Mesh[]): Mesh {
  const positions = new Float32Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let vertices = 0;
  let written = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, vertices * 3);
    indices.set(mesh.indices, written);
    const end = written + mesh.indices.length;
    if (vertices > 0) for (let at = written; at < end; at++) indices[at] += vertices;
    written = end;
    vertices += mesh.positions.length / 3;
  }
  return { positions, indices };
}

/** The place in `indices` of the next corner of the same triangle. */
export const nextCorner = (at: number): number => (at % 3 === 2 ? at - 2 : at + 1);
