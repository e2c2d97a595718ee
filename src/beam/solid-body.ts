import { boxAround } from '../core/geometry.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import type { Material } from '../design/material.ts';
import { coverage } from '../mesh/coverage.ts';
import type { Body } from './body.ts';

/** Printed parts of one material, whose meshes are in the design frame and do not overlap. */
export function solidBody(meshes: readonly Mesh[], { permittivity, lossTangent }: Material): Body {
  return {
    bounds: boxAround(meshes.map(meshBounds)),
    solid: { meshes, permittivity, loss: permittivity * lossTangent },
    average(frame) {
      const values = coverage(meshes, frame);
      const loss = new Float32Array(values.length);
      for (let voxel = 0; voxel < values.length; voxel++) {
        const share = values[voxel];
        if (share > 0) loss[voxel] = share * permittivity * lossTangent;
        values[voxel] = 1 + share * (permittivity - 1);
      }
      return { permittivity: { ...frame, values }, loss: { ...frame, values: loss } };
    },
  };
}

/** Bodies as one. They must not overlap, unless they are all of one material, whose permittivity is then the `most`. */
export function joinBodies([first, ...others]: Body[], most = Infinity): Body {
  return {
    bounds: boxAround([first, ...others].map(({ bounds }) => bounds)),
    ...(most === Infinity && { parts: [first, ...others] }),
    average(frame) {
      const sum = first.average(frame);
      for (const body of others) {
        const { permittivity, loss } = body.average(frame);
        for (let at = 0; at < loss.values.length; at++) {
          if (permittivity.values[at] === 1) continue;
          const share = Math.min(1, (most - sum.permittivity.values[at]) / (permittivity.values[at] - 1));
          sum.permittivity.values[at] += share * (permittivity.values[at] - 1);
          sum.loss.values[at] += share * loss.values[at];
        }
      }
      return sum;
    },
  };
}
