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

/** Marks one of Manifold's objects to be freed. */
export type Keep = <Made extends { delete(): void }>(made: Made) => Made;

/** Does some work with Manifold, and then frees all that it kept. */
export async function withManifold<Result>(work: (wasm: ManifoldToplevel, keep: Keep) => Result): Promise<Result> {
  const wasm = await loadManifold();
  const made = new Set<{ delete(): void }>();
  try {
    return work(wasm, (object) => {
      made.add(object);
      return object;
    });
  } finally {
    for (const object of made) object.delete();
  }
}
