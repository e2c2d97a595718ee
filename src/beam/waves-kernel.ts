// The calls of kernel/waves.ts. Their arrays are copied in and out, which takes little time beside the work.

import { WAVES_WASM } from './waves-wasm.ts';

type Call = (...args: number[]) => void;
type Kernel = Record<'cosineColumns' | 'transpose' | 'transform', Call> & { memory: WebAssembly.Memory };

const PAGE = 65_536;
let kernel: Kernel | undefined;
let doubles = new Float64Array();

/** The kernel, and its memory with room for this many doubles. Nothing is kept there between calls. */
export function wavesKernel(room: number): { kernel: Kernel; doubles: Float64Array } {
  if (!kernel) {
    const bytes = Uint8Array.from(atob(WAVES_WASM), (letter) => letter.charCodeAt(0));
    kernel = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernel;
  }
  if (room > doubles.length) {
    kernel.memory.grow(Math.ceil((8 * (room - doubles.length)) / PAGE));
    doubles = new Float64Array(kernel.memory.buffer);
  }
  return { kernel, doubles };
}
