// The three models of a lens, behind one face, so that both solvers can sample any of them on their own grids.

import { sampleFilms } from '../core/films.ts';
import { type Box, boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import {
  boundsWhere,
  forEachVoxel,
  type GridFrame,
  gridBounds,
  type Medium,
  resample,
  voxelCount,
} from '../core/grid.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Profile } from '../profile/profile.ts';

/** A dielectric in air, in the design frame. */
export interface Body {
  bounds: Box;
  /** The means of ε′ and ε″ over each voxel. */
  average(frame: GridFrame): Medium;
  /** Where it is made of bodies that do not overlap: those, so that each can be sampled within its own bounds. */
  parts?: readonly Body[];
  /** Where it is printed parts of one material: their meshes, and that material's ε′ and ε″. */
  solid?: { meshes: readonly Mesh[]; permittivity: number; loss: number };
}

/** Whether something is its own mirror image when x changes sign, and when y does. */
export type Mirrors = [x: boolean, y: boolean];

/** The ideal lens, which has no loss. Each voxel is sampled at points no further apart than `spacing`. */
export function profileBody(profile: Profile, spacing: number): Body {
  if (profile.voxels) {
    const permittivity = { ...profile.voxels, values: profile.voxels.values.map((value) => value || 1) };
    return mediumBody({ permittivity, loss: { ...permittivity, values: new Float32Array(voxelCount(permittivity)) } });
  }
  const { bounds, solid } = profile;
  if (solid) return { bounds, average: (frame) => sampleFilms(frame, solid.films, spacing) };
  return {
    bounds,
    average(frame) {
      // More than four points each way would change nothing that the solvers can see.
      const shape = vec3((axis) => Math.min(4, Math.ceil(frame.step[axis] / spacing)));
      const step = vec3((axis) => frame.step[axis] / shape[axis]);
      const offsets: Vec3[] = [];
      const corner = vec3((axis) => -frame.step[axis] / 2);
      forEachVoxel({ origin: corner, step, shape }, (_, x, y, z) => offsets.push([x, y, z]));
      const values = new Float32Array(voxelCount(frame));
      forEachVoxel(frame, (index, x, y, z) => {
        let sum = 0;
        for (const offset of offsets) sum += profile.permittivity(x + offset[0], y + offset[1], z + offset[2]) || 1;
        values[index] = sum / offsets.length;
      });
      return { permittivity: { ...frame, values }, loss: { ...frame, values: new Float32Array(values.length) } };
    },
  };
}

export function mediumBody({ permittivity, loss }: Medium): Body {
  return {
    bounds: boundsWhere(permittivity, (voxel) => permittivity.values[voxel] !== 1) ?? gridBounds(permittivity),
    average: (frame) => ({ permittivity: resample(permittivity, frame, 1), loss: resample(loss, frame, 0) }),
  };
}

/** How far a box reaches from the axis along x or y. */
export const reach = ({ min, max }: Box, axis: number): number => Math.max(-min[axis], max[axis]);

/** Paths that differ by under a hundredth of a wavelength, rms, move a beam by under a hundredth of its width. */
const MIRROR_TOLERANCE = 0.01;

/** A coarse look at a body, centred on the axis. */
export interface Survey {
  mirrors: Mirrors;
  /** The highest permittivity seen. */
  densest: number;
}

export function survey(body: Body, wavelength: number): Survey {
  const shape: Vec3 = [16, 16, 5];
  const origin: Vec3 = [-reach(body.bounds, 0), -reach(body.bounds, 1), body.bounds.min[2]];
  const size: Vec3 = [-2 * origin[0], -2 * origin[1], boxSize(body.bounds)[2]];
  const step = vec3((axis) => size[axis] / shape[axis]);
  const index = body.average({ origin, step, shape }).permittivity.values.map(Math.sqrt);
  const [nx, ny, nz] = shape;
  const symmetric = (axis: number): boolean => {
    let squares = 0;
    for (let column = 0; column < nx * ny; column++) {
      const [i, j] = [Math.floor(column / ny), column % ny];
      const image = axis === 0 ? (nx - 1 - i) * ny + j : i * ny + ny - 1 - j;
      let path = 0;
      for (let k = 0; k < nz; k++) path += Math.abs(index[column * nz + k] - index[image * nz + k]) * step[2];
      squares += path * path;
    }
    return Math.sqrt(squares / (nx * ny)) < MIRROR_TOLERANCE * wavelength;
  };
  return { mirrors: [symmetric(0), symmetric(1)], densest: Math.max(1, ...index) ** 2 };
}

/** Nothing, in a box. */
export const airBody = (bounds: Box): Body => ({
  bounds,
  average: (frame) => ({
    permittivity: { ...frame, values: new Float32Array(voxelCount(frame)).fill(1) },
    loss: { ...frame, values: new Float32Array(voxelCount(frame)) },
  }),
});
