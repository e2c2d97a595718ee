import { type Box, vec3 } from '../core/geometry.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import { voxelize } from '../mesh/voxelize.ts';
import type { Body } from './body.ts';

/** Rays each way across a voxel. A wall may be two voxels thick, and a fan feels one percent of it. */
const RAYS = 24;

/** A printed part, whose mesh is in the design frame. */
export function solidBody(mesh: Mesh, material: { permittivity: number; lossTangent: number }): Body {
  return {
    bounds: meshBounds(mesh),
    average(frame) {
      const fill = voxelize(mesh, frame, RAYS);
      const { permittivity, lossTangent } = material;
      return {
        permittivity: { ...frame, values: fill.map((share) => 1 + share * (permittivity - 1)) },
        loss: { ...frame, values: fill.map((share) => share * permittivity * lossTangent) },
      };
    },
  };
}

/** Bodies that do not overlap, as one. */
export function joinBodies([first, ...others]: Body[]): Body {
  const all = [first, ...others];
  const bounds: Box = {
    min: vec3((axis) => Math.min(...all.map((body) => body.bounds.min[axis]))),
    max: vec3((axis) => Math.max(...all.map((body) => body.bounds.max[axis]))),
  };
  return {
    bounds,
    average(frame) {
      const sum = first.average(frame);
      for (const body of others) {
        const { permittivity, loss } = body.average(frame);
        for (let at = 0; at < loss.values.length; at++) {
          sum.permittivity.values[at] += permittivity.values[at] - 1;
          sum.loss.values[at] += loss.values[at];
        }
      }
      return sum;
    },
  };
}
