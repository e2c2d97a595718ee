import jscad from '@jscad/modeling';
import type { Mesh } from '../core/mesh.ts';
import {
  fromManifold,
  type Keep,
  type Manifold,
  type ManifoldToplevel,
  toManifold,
  withManifold,
} from '../mesh/manifold.ts';
import { removeSlivers } from '../mesh/slivers.ts';
import { weld } from '../mesh/weld.ts';
import type { Body, Shape } from './shape.ts';

/** In mm: JSCAD reaches one corner by different sums, which agree to far better than this. */
const SAME_CORNER = 1e-6;

function bodyMesh(body: Body): Mesh {
  const coordinates: number[] = [];
  for (const { vertices } of jscad.geometries.geom3.toPolygons(body)) {
    for (let corner = 2; corner < vertices.length; corner++)
      coordinates.push(...vertices[0], ...vertices[corner - 1], ...vertices[corner]);
  }
  const positions = Float32Array.from(coordinates, (value) => Math.round(value / SAME_CORNER) * SAME_CORNER + 0);
  return weld({ positions, indices: new Uint32Array(coordinates.length / 3).map((_, vertex) => vertex) });
}

function evaluate(wasm: ManifoldToplevel, shape: Shape, keep: Keep): Manifold {
  const solid = (inner: Shape): Manifold => keep(evaluate(wasm, inner, keep));
  if (!('op' in shape)) return toManifold(wasm, bodyMesh(shape));
  switch (shape.op) {
    case 'join':
      return wasm.Manifold.union(shape.shapes.map(solid));
    case 'cut':
      return wasm.Manifold.difference(shape.shapes.map(solid));
    case 'move':
      return solid(shape.shape).transform(shape.matrix as Parameters<Manifold['transform']>[0]);
    case 'prism':
      return keep(keep(new wasm.CrossSection(shape.loops)).extrude(shape.high - shape.low)).translate(0, 0, shape.low);
    case 'outermost': {
      const reach = (piece: Manifold): number => {
        const { min, max } = piece.boundingBox();
        return shape.towards.reduce((sum, step, axis) => sum + Math.max(step * min[axis], step * max[axis]), 0);
      };
      const pieces = solid(shape.shape).decompose().map(keep);
      return pieces.reduce((a, b) => (reach(b) > reach(a) ? b : a));
    }
  }
}

/** Carries out a shape's joins and cuts. */
export const solidify = (shape: Shape): Promise<Mesh> =>
  withManifold((wasm, keep) => removeSlivers(fromManifold(keep(evaluate(wasm, shape, keep)))));
