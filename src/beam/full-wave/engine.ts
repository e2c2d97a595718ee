// Lays a grid out in the kernel's memory, and steps it. It knows nothing of antennas.

import { overLimit, systemFailed } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import { COURANT, type Component, isHalved, MAGNETIC, type YeeGrid } from './grid.ts';
import * as slots from './slots.ts';
import { startTeam, type Team } from './team.ts';

const { ABSORBER, BLOCK_BYTES, STEPS_PER_PASS } = slots;
const PAGE = 65_536;
/** All that WebAssembly can address. */
export const MAX_ENGINE_BYTES = 2 ** 32;
/** In bytes beside the fields: coefficients for every cell, and the usual probes. A phone refuses to set aside 4 GiB. */
const ROOM = { perCell: 96, fixed: 32 * 2 ** 20 };
/** A grid smaller than this is done before threads could start. */
const CELLS_FOR_THREADS = 150_000;
/** The absorber's conductivity rises as the cube of the depth, to this over the step: Gedney's optimum. */
const ABSORPTION = 3.2;

/** One component, over a box of nodes in C order. */
export interface Patch {
  component: Component;
  nodes: [number[], number[], number[]];
}

export const patchSize = ({ nodes }: Patch): number => nodes[0].length * nodes[1].length * nodes[2].length;

/** What is added to the field in air at each step is the sum of each waveform times its weight at that point. */
export interface Excitation {
  /** By waveform, then step. H is driven half a step before E. */
  waveforms: Float32Array[];
  /** `weights` is by point, then waveform. */
  sources: { patch: Patch; weights: ArrayLike<number> }[];
}

export interface RunSettings extends Excitation {
  probes: Patch[];
  /** For each frequency, the radians that it turns in a step. */
  turns: number[];
  /** Called between bouts of steps. The run ends when it returns true, or at `maxSteps`. */
  isDone(run: Recording): boolean | Promise<boolean>;
  maxSteps: number;
}

export interface Recording {
  steps: number;
  /** A probe's Fourier sum over the steps so far, real and imaginary parts interleaved. It holds until the next run. */
  phasors(probe: Patch, frequency: number): Float64Array;
}

const kernels = new WeakMap<Host, Promise<WebAssembly.Module>>();

/** Those that have lost a thread, and so run on one core. */
const unreliable = new WeakSet<Host>();

const inPages = (bytes: number): number => Math.min(MAX_ENGINE_BYTES, PAGE * Math.ceil(bytes / PAGE));

function sharedMemory(bytes: number, room: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: bytes / PAGE, maximum: room / PAGE, shared: true });
  } catch {
    throw systemFailed(
      `This device would not set aside ${grouped(room / 1e6)} MB for the full-wave solver. Close other programs, or solve at a lower resolution.`,
    );
  }
}

/** In bytes, before any coefficients and probes. */
export function fieldBytes({ shape: [nx, ny, nz] }: GridFrame): number {
  return (nx + 2) * (ny + 1) * (nz + 4) * 26 + 32 * ABSORBER * (ny * nz + nx * nz + nx * ny);
}

/** Each thread works a few planes behind another, so a thin grid has room for few. */
export function threadsFor(grid: GridFrame, host: Host): number {
  const { threads } = host;
  if (!threads || unreliable.has(host) || voxelCount(grid) < CELLS_FOR_THREADS) return 1;
  return Math.max(1, Math.min(threads.count, slots.MAX_THREADS, Math.floor(grid.shape[0] / (STEPS_PER_PASS + 2))));
}

export class Engine {
  readonly grid: YeeGrid;
  private readonly module: WebAssembly.Module;
  private readonly host: Host;
  private memory: WebAssembly.Memory;
  /** In bytes: how far `memory` can grow. */
  private room: number;
  private floats: Float32Array;
  private words: Uint32Array;
  private used = 4 * slots.PROGRESS + 64 * slots.MAX_THREADS;
  /** The bytes that a run must clear: the fields and what the absorbers remember. */
  private readonly state: Vec2;
  private hasRun = false;
  private readonly blocks: number;
  /** Somewhere harmless for the sources and probes that only fill out a four. */
  private readonly spare: number;

  static async open(grid: YeeGrid, host: Host): Promise<Engine> {
    const module = kernels.get(host) ?? host.asset('yee.wasm').then((bytes) => WebAssembly.compile(bytes.slice()));
    kernels.set(host, module);
    return new Engine(grid, await module, host);
  }

  private constructor(grid: YeeGrid, module: WebAssembly.Module, host: Host) {
    [this.grid, this.module, this.host] = [grid, module, host];
    this.room = inPages(fieldBytes(grid) + ROOM.perCell * voxelCount(grid) + ROOM.fixed);
    this.memory = sharedMemory(PAGE, this.room);
    this.floats = new Float32Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
    const [nx, ny, nz] = grid.shape;
    this.blocks = nz / 4;
    this.spare = this.reserve(16);
    const plane = (ny + 1) * (this.blocks + 1) * BLOCK_BYTES;
    const fields = this.reserve((nx + 2) * plane);
    const memories = [ny * nz, nx * nz, nx * ny].map((area) => this.reserve(32 * ABSORBER * area));
    this.state = [fields, this.used];
    const air = this.coefficients();
    const tables = [0, 1].map(() => this.store(new Uint32Array(nx * ny * this.blocks).fill(air)));
    const decays = grid.shape.map((_, axis) => this.store(this.decays(axis)));
    // The field is odd under the mirror that it points across, and then H along that mirror is even.
    const signs = grid.mirrors.map((mirrored, axis) => (mirrored ? (axis === grid.polarization ? 1 : -1) : 0));
    this.words.set([
      nx,
      ny,
      this.blocks,
      fields + plane,
      ...tables,
      air,
      ...signs,
      Number(grid.halfTurn),
      ...memories,
      ...decays,
    ]);
  }

  /** Sets the medium that one component of E meets. `loss` is its conductivity times the time step. */
  setElectric(axis: number, i: number, j: number, k: number, permittivity: number, loss: number): void {
    const at = this.coefficientAt(slots.E_TABLE, axis, i, j, k);
    this.floats[at] = COURANT / (permittivity + loss / 2);
    this.floats[at + 12] = (permittivity - loss / 2) / (permittivity + loss / 2);
  }

  /** Scales how one component answers the curl around it, as metal that cuts its edge or face does. */
  scale(component: Component, i: number, j: number, k: number, factor: number): void {
    const at = this.coefficientAt(component < MAGNETIC ? slots.E_TABLE : slots.H_TABLE, component % 3, i, j, k);
    this.floats[at] *= factor;
  }

  /** Steps from rest. If a thread is lost, one core starts again, and comes to the same result. */
  async run(settings: RunSettings): Promise<Recording> {
    const kept = this.used;
    let team: Team | undefined;
    try {
      let { kernel, recording } = this.start(settings);
      const count = threadsFor(this.grid, this.host);
      if (count > 1 && this.host.threads) team = startTeam(this.host.threads, this.module, this.memory, count);
      // About a period, in whole passes for up to eight threads.
      const passes = 8 * Math.max(1, Math.round((2 * Math.PI) / settings.turns[0] / (8 * STEPS_PER_PASS)));
      while (recording.steps < settings.maxSteps) {
        const first = recording.steps / STEPS_PER_PASS;
        const last = Math.min(first + passes, Math.ceil(settings.maxSteps / STEPS_PER_PASS));
        if (!team) kernel.run(0, 1, first, last);
        else if (!(await team.run(first, last))) {
          team.stop();
          team = undefined;
          unreliable.add(this.host);
          // A thread that is being stopped may still write to the memory that it has.
          this.used = kept;
          this.move(this.floats.byteLength);
          ({ kernel, recording } = this.start(settings));
          kernel.run(0, 1, 0, last);
        }
        recording.steps = last * STEPS_PER_PASS;
        if (await settings.isDone(recording)) break;
      }
      return recording;
    } finally {
      team?.stop();
      this.used = kept;
    }
  }

  private start(settings: RunSettings): { kernel: Record<string, (...args: number[]) => void>; recording: Recording } {
    // New memory is zero already.
    if (this.hasRun) this.words.fill(0, this.state[0] / 4, this.state[1] / 4);
    this.hasRun = true;
    this.words.fill(0, slots.CANCELLED, slots.PROGRESS + 16 * slots.MAX_THREADS);
    this.layOutSources(settings);
    const recording = this.layOutProbes(settings);
    const { exports } = new WebAssembly.Instance(this.module, { env: { memory: this.memory } });
    const kernel = exports as Record<string, (...args: number[]) => void>;
    kernel.seed();
    return { kernel, recording };
  }

  /** Copies all to a new memory of this size. */
  private move(bytes: number): void {
    if (bytes > this.room) this.room = inPages(1.5 * bytes);
    this.memory = sharedMemory(bytes, this.room);
    new Uint32Array(this.memory.buffer).set(this.words.subarray(0, this.used / 4));
    this.floats = new Float32Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }

  /** It may move the memory, so no view of that outlives a call. */
  private reserve(bytes: number): number {
    const at = this.used;
    const end = at + 32 * Math.ceil(bytes / 32);
    if (end > MAX_ENGINE_BYTES)
      throw overLimit(
        'The full-wave solver needs more than the 4 GiB that it can address. Solve at a lower resolution.',
      );
    if (end > this.room) this.move(inPages(end));
    else if (end > this.floats.byteLength) {
      // Pages that are never touched cost nothing, and growing seldom saves time.
      this.memory.grow((Math.min(this.room, inPages(1.25 * end)) - this.floats.byteLength) / PAGE);
      this.floats = new Float32Array(this.memory.buffer);
      this.words = new Uint32Array(this.memory.buffer);
    }
    this.used = end;
    return at;
  }

  private store(values: Float32Array | Uint32Array): number {
    const at = this.reserve(values.byteLength);
    (values instanceof Float32Array ? this.floats : this.words).set(values, at / 4);
    return at;
  }

  /** A new block of coefficients, for air. */
  private coefficients(): number {
    const at = this.reserve(BLOCK_BYTES);
    for (let place = 0; place < 24; place++) this.floats[at / 4 + place] = place < 12 ? COURANT : 1;
    return at;
  }

  /** Air's blocks share their coefficients, until one is set. */
  private coefficientAt(table: number, axis: number, i: number, j: number, k: number): number {
    const entry = this.words[table] / 4 + (i * this.grid.shape[1] + j) * this.blocks + (k >> 2);
    if (this.words[entry] === this.words[slots.AIR]) {
      const own = this.coefficients();
      this.words[entry] = own;
    }
    return this.words[entry] / 4 + 4 * axis + (k & 3);
  }

  /** For H, which lies between the nodes, and then for E. */
  private decays(axis: number): Float32Array {
    const count = this.grid.shape[axis];
    return Float32Array.from({ length: 2 * count }, (_, at) => {
      const place = at < count ? at + 0.5 : at - count;
      const depth = Math.max(0, place - count + ABSORBER, isHalved(this.grid, axis) ? 0 : ABSORBER - place);
      return Math.exp(-ABSORPTION * COURANT * (depth / ABSORBER) ** 3);
    });
  }

  /**
   * Sorts points by plane, into fours that each have their addresses and then `width` values. Returns where each plane's
   * start, and for each point the index of its first value.
   */
  private layOutPoints(patches: readonly Patch[], width: number): { starts: number; places: Uint32Array[] } {
    const [nx, ny] = this.grid.shape;
    const counts = new Array<number>(nx).fill(0);
    for (const { nodes } of patches) for (const i of nodes[0]) counts[i] += nodes[1].length * nodes[2].length;
    const fours = counts.map((count) => Math.ceil(count / 4));
    const size = 16 * (width + 1);
    const starts = Uint32Array.of(this.reserve(size * fours.reduce((sum, count) => sum + count, 0)), ...fours);
    for (let i = 1; i <= nx; i++) starts[i] = starts[i - 1] + size * starts[i];
    const { words } = this;
    words.fill(0, starts[0] / 4, starts[nx] / 4);
    for (let i = 0; i < nx; i++)
      if (fours[i] > 0) words.fill(this.spare, (starts[i + 1] - size) / 4, (starts[i + 1] - size) / 4 + 4);
    counts.fill(0);
    const places = patches.map((patch) => {
      const found = new Uint32Array(patchSize(patch));
      let point = 0;
      for (const i of patch.nodes[0]) {
        for (const j of patch.nodes[1]) {
          const row = words[slots.FIELDS] + (i * (ny + 1) + j) * (this.blocks + 1) * BLOCK_BYTES + 16 * patch.component;
          for (const k of patch.nodes[2]) {
            const at = (starts[i] + size * (counts[i] >> 2)) / 4 + (counts[i]++ & 3);
            words[at] = row + (k >> 2) * BLOCK_BYTES + 4 * (k & 3);
            found[point++] = at + 4;
          }
        }
      }
      return found;
    });
    return { starts: this.store(starts), places };
  }

  /** How strongly each point answers a current, against air. In metal it does not. */
  private responses({ component, nodes }: Patch): number[] {
    const table = this.words[component < MAGNETIC ? slots.E_TABLE : slots.H_TABLE] / 4;
    const factor = (row: number, k: number): number =>
      this.floats[this.words[table + row * this.blocks + (k >> 2)] / 4 + 4 * (component % 3) + (k & 3)] / COURANT;
    return nodes[0].flatMap((i) => nodes[1].flatMap((j) => nodes[2].map((k) => factor(i * this.grid.shape[1] + j, k))));
  }

  private layOutSources({ waveforms, sources }: Excitation): void {
    const count = waveforms.length;
    const starts = [true, false].map((magnetic) => {
      const own = sources.filter(({ patch }) => patch.component >= MAGNETIC === magnetic);
      const { starts, places } = this.layOutPoints(
        own.map(({ patch }) => patch),
        count,
      );
      for (const [source, { patch, weights }] of own.entries()) {
        const responses = this.responses(patch);
        for (let at = 0; at < weights.length; at++) {
          const point = Math.floor(at / count);
          this.floats[places[source][point] + 4 * (at % count)] = weights[at] * responses[point];
        }
      }
      return starts;
    });
    const steps = waveforms[0].length;
    const levels = this.store(
      Float32Array.from({ length: steps * count }, (_, at) => waveforms[at % count][Math.floor(at / count)]),
    );
    this.words.set([...starts, levels, count, steps], slots.SOURCES);
  }

  private layOutProbes({ probes, turns, maxSteps }: RunSettings): Recording {
    // Four samples to a period keep any pulse of ours clear of its aliases.
    const stride = Math.max(1, Math.floor(Math.PI / 2 / Math.max(...turns)));
    const count = 2 * turns.length;
    const phases = Float32Array.from({ length: count * Math.ceil((maxSteps + STEPS_PER_PASS) / stride) }, (_, at) => {
      const phase = turns[(at % count) >> 1] * stride * Math.floor(at / count);
      return stride * (at % 2 === 0 ? Math.cos(phase) : Math.sin(phase));
    });
    const { starts, places } = this.layOutPoints(probes, count);
    const table = this.store(phases);
    this.words.set([starts, table, count, stride], slots.PROBES);
    return {
      steps: 0,
      phasors: (probe, frequency) => {
        // H is half a step older than E.
        const late = probe.component < MAGNETIC ? 0 : -turns[frequency] / 2;
        const cos = Math.cos(late);
        const sin = Math.sin(late);
        const own = places[probes.indexOf(probe)];
        const { floats } = this;
        const values = new Float64Array(2 * own.length);
        for (let point = 0; point < own.length; point++) {
          const real = floats[own[point] + 8 * frequency];
          const imaginary = floats[own[point] + 8 * frequency + 4];
          values[2 * point] = real * cos - imaginary * sin;
          values[2 * point + 1] = real * sin + imaginary * cos;
        }
        return values;
      },
    };
  }
}
