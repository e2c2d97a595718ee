// A short cut through `meshTopology` for the meshes that we draw: sound ones, whose triangles come in the order of their
// vertices. It takes one pass and little memory, and gives up on any other mesh. The loop is in kernel/shells.ts.
import { SHELLS_WASM } from './shells-wasm.ts';

interface Kernel {
  memory: WebAssembly.Memory;
  tableBytes(vertices: number): number;
  add(start: number, end: number, counts: number, parents: number, vertices: number): number;
  shells(parents: number): number;
}

let compiled: WebAssembly.Module | undefined;

export function shellsKernel(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SHELLS_WASM), (letter) => letter.charCodeAt(0)));
  return compiled;
}

/**
 * The number of shells, if every edge has two triangles that run opposite ways along it. Undefined if not, or if it cannot tell.
 * It uses nothing from outside itself, so that `Host.aside` can run it on another thread.
 */
export function closedShells(module: WebAssembly.Module, indices: Uint32Array, vertices: number): number | undefined {
  const kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
  const batch = 3 * 2048;
  // After the table come a batch of indices, a parent for each triangle's patch, and a count of edges for each vertex.
  const start = kernel.tableBytes(vertices);
  const parents = start + 4 * batch;
  const counts = parents + (4 * indices.length) / 3;
  kernel.memory.grow(Math.ceil((counts + vertices) / 2 ** 16));
  const inbox = new Uint32Array(kernel.memory.buffer, start, batch);
  for (let at = 0; at < indices.length; at += batch) {
    const some = indices.subarray(at, at + batch);
    inbox.set(some);
    if (!kernel.add(start, start + some.byteLength, counts, parents, vertices)) return undefined;
  }
  const shells = kernel.shells(parents);
  return shells < 0 ? undefined : shells;
}
