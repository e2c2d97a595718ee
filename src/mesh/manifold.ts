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

export function toManifold(wasm: ManifoldToplevel, { positions, indices }: Mesh, faceID?: Uint32Array): Manifold {
  return new wasm.Manifold(new wasm.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices, faceID }));
}

export function fromManifold(solid: Manifold): Mesh {
  const { vertProperties, triVerts } = solid.getMesh();
  return { positions: vertProperties, indices: triVerts };
}
