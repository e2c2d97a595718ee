import type { Manifold, ManifoldToplevel } from '#manifold';
import type { Mesh } from '../core/mesh.ts';

export type { Manifold, ManifoldToplevel };

let loading: Promise<ManifoldToplevel> | undefined;

/** Manifold's WebAssembly core, loaded on first use. Its objects are not garbage-collected: call `delete()`. */
export function loadManifold(): Promise<ManifoldToplevel> {
  loading ??= import('#manifold').then(async (module) => {
    const wasm = await module.default();
    wasm.setup();
    return wasm;
  });
  return loading;
}

export function toManifold(wasm: ManifoldToplevel, mesh: Mesh): Manifold {
  return new wasm.Manifold(new wasm.Mesh({ numProp: 3, vertProperties: mesh.positions, triVerts: mesh.indices }));
}

export function fromManifold(solid: Manifold): Mesh {
  const { vertProperties, triVerts } = solid.getMesh();
  return { positions: vertProperties, indices: triVerts };
}
