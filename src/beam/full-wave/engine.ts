// Lays a grid out in the kernel's memory, and steps it. It knows nothing of antennas.

import { overLimit, systemFailed } from '../../core/errors.ts';
import { clamp, type Vec2 } from '../../core/geometry.ts';
import { type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import { absorberProfile } from './absorber.ts';
import { type Component, MAGNETIC, weighedCells, type YeeGrid } from './grid.ts';
import * as slots from './slots.ts';
import { startTeam, type Team } from './team.ts';

const { ABSORBER, BLOCK_BYTES, COURANT } = slots;
const PAGE = 65_536;
/** All that WebAssembly can address. */
export const MAX_ENGINE_BYTES = 2 ** 32;
/** In bytes beside the fields: coefficients for every cell, and the usual probes. A phone refuses to set aside 4 GiB. */
const ROOM = { perCell: 96, fixed: 32 * 2 ** 20 };
/** A grid smaller than this is done before threads could start. */
const CELLS_FOR_THREADS = 150_000;
/** These keep any pulse of ours clear of its aliases. With fewer, a run takes longer to be seen to settle. */
const SAMPLES_PER_PERIOD = 4;
/** A bout of steps is a multiple of this, which is a whole number of passes for each of up to eight threads. */
const BOUT = 32;
/** The fewest planes between one thread and the next: a slab and a pass, each at its shortest. */
const PLANES_PER_THREAD = 6;
/** The factors on the curl in air, for E and for H, which the kernel keeps divided by the Courant number. */
const IN_AIR = { electric: COURANT ** 2, magnetic: 1 };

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
  /** A probe's Fourier sum over the steps so far, real and imaginary parts interleaved. It holds until the next run. `every` thins its points. */
  phasors(probe: Patch, frequency: number, every?: number): Float64Array;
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
      `This device would not set aside ${grouped(room / 1e6)} MB for the built-in FDTD solver. Close other programs, or solve at a lower resolution.`,
    );
  }
}

/** In bytes, before any coefficients and probes. */
export function fieldBytes({ shape: [nx, ny, nz] }: GridFrame): number {
  return (nx + 2) * (ny + 1) * (nz + 4) * 26 + 32 * ABSORBER * (ny * nz + nx * nz + nx * ny);
}

/** Each thread works a few planes behind another, so a thin grid has room for few. */
export function threadsFor(grid: YeeGrid, host: Host): number {
  const { threads } = host;
  if (!threads || unreliable.has(host) || weighedCells(grid) < CELLS_FOR_THREADS) return 1;
  return Math.max(1, Math.min(threads.count, slots.MAX_THREADS, Math.floor(grid.shape[0] / PLANES_PER_THREAD)));
}

/** The steps of a pass and the planes of a slab. Longer ones use the cache better, but keep the threads further apart. */
function passFor(grid: GridFrame, threads: number): [steps: number, slab: number] {
  const apart = grid.shape[0] / threads;
  const steps = threads <= 4 && apart >= 32 ? 8 : 4;
  return [steps, clamp(Math.floor(apart / 2) - steps, 1, 8)];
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
  /** The coefficients that all blocks of air share, for E and for H. */
  private readonly airs: Vec2;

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
    this.airs = [this.coefficients(true), this.coefficients(false)];
    const tables = this.airs.map((air) => this.store(new Uint32Array(nx * ny * this.blocks).fill(air)));
    const [profile, cutRows] = [this.store(absorberProfile()), this.reserve(4 * nx * ny)];
    // The field is odd under the mirror that it points across, and then H along that mirror is even.
    const signs = grid.mirrors.map((mirrored, axis) => (mirrored ? (axis === grid.polarization ? 1 : -1) : 0));
    this.words.set([
      nx,
      ny,
      this.blocks,
      fields + plane,
      ...tables,
      this.airs[0],
      ...signs,
      Number(grid.halfTurn),
      ...memories,
      profile,
      cutRows,
    ]);
  }

  /** Sets the medium that one component of E meets. `loss` is its conductivity times the time step. */
  setElectric(axis: number, i: number, j: number, k: number, permittivity: number, loss: number): void {
    const at = this.coefficientAt(axis, i, j, k);
    this.floats[at] = IN_AIR.electric / (permittivity + loss / 2);
    this.floats[at + 12] = (permittivity - loss / 2) / (permittivity + loss / 2);
  }

  /** Scales how one component answers the curl around it, as metal that cuts its edge or face does. */
  scale(component: Component, i: number, j: number, k: number, factor: number): void {
    const at = this.coefficientAt(component, i, j, k);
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
      const [perPass, slab] = passFor(this.grid, count);
      this.words.set([perPass, slab], slots.STEPS_PER_PASS);
      // About a period.
      const bout = BOUT * Math.max(1, Math.round((2 * Math.PI) / settings.turns[0] / BOUT));
      const end = 8 * Math.ceil(settings.maxSteps / 8);
      while (recording.steps < settings.maxSteps) {
        const first = recording.steps / perPass;
        const last = Math.min(recording.steps + bout, end) / perPass;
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
        recording.steps = last * perPass;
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
    if ((exports.layout as WebAssembly.Global | undefined)?.value !== slots.LAYOUT)
      throw systemFailed('assets/yee.wasm was compiled from another version of the source. Run "npm run assets".');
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
        'The built-in FDTD solver needs more than the 4 GiB that it can address. Solve at a lower resolution.',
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
  private coefficients(electric: boolean): number {
    const at = this.reserve(electric ? BLOCK_BYTES : BLOCK_BYTES / 2);
    const { floats } = this;
    for (let place = at / 4; place < at / 4 + 12; place++) {
      floats[place] = electric ? IN_AIR.electric : IN_AIR.magnetic;
      if (electric) floats[place + 12] = 1;
    }
    return at;
  }

  /** Air's blocks share their coefficients, until one is set. */
  private coefficientAt(component: Component, i: number, j: number, k: number): number {
    const field = component < MAGNETIC ? 0 : 1;
    const row = i * this.grid.shape[1] + j;
    const entry = this.words[slots.E_TABLE + field] / 4 + row * this.blocks + (k >> 2);
    if (this.words[entry] === this.airs[field]) {
      const own = this.coefficients(field === 0);
      this.words[entry] = own;
      if (field === 1) this.words[this.words[slots.CUT_ROWS] / 4 + row] = 1;
    }
    return this.words[entry] / 4 + 4 * (component % 3) + (k & 3);
  }

  /**
   * Sorts points by row, into fours that each have their addresses and then `width` values. Returns where each row's
   * start, and for each point the index of its first value.
   */
  private layOutPoints(patches: readonly Patch[], width: number): { starts: number; places: Uint32Array[] } {
    const [nx, ny] = this.grid.shape;
    const rows = nx * ny;
    const counts = new Uint32Array(rows);
    for (const { nodes } of patches)
      for (const i of nodes[0]) for (const j of nodes[1]) counts[i * ny + j] += nodes[2].length;
    const size = 16 * (width + 1);
    const starts = new Uint32Array(rows + 1);
    starts[0] = this.reserve(size * counts.reduce((sum, count) => sum + Math.ceil(count / 4), 0));
    for (let row = 0; row < rows; row++) starts[row + 1] = starts[row] + size * Math.ceil(counts[row] / 4);
    const { words } = this;
    words.fill(0, starts[0] / 4, starts[rows] / 4);
    for (let row = 0; row < rows; row++)
      for (let lane = counts[row] & 3; lane & 3; lane++) words[(starts[row + 1] - size) / 4 + lane] = this.spare;
    counts.fill(0);
    const places = patches.map((patch) => {
      const found = new Uint32Array(patchSize(patch));
      let point = 0;
      for (const i of patch.nodes[0]) {
        for (const j of patch.nodes[1]) {
          const row = i * ny + j;
          const first = words[slots.FIELDS] + (row + i) * (this.blocks + 1) * BLOCK_BYTES + 16 * patch.component;
          for (const k of patch.nodes[2]) {
            const at = (starts[row] + size * (counts[row] >> 2)) / 4 + (counts[row]++ & 3);
            words[at] = first + (k >> 2) * BLOCK_BYTES + 4 * (k & 3);
            found[point++] = at + 4;
          }
        }
      }
      return found;
    });
    return { starts: this.store(starts), places };
  }

  /** How strongly each point answers a current, against air and on the kernel's scale. In metal it does not. */
  private responses(patch: Patch): Float32Array {
    const { component, nodes } = patch;
    const { words, floats, blocks } = this;
    const electric = component < MAGNETIC;
    const table = words[electric ? slots.E_TABLE : slots.H_TABLE] / 4;
    const scale = electric ? 1 / IN_AIR.electric : 1 / COURANT;
    const found = new Float32Array(patchSize(patch));
    let point = 0;
    for (const i of nodes[0]) {
      for (const j of nodes[1]) {
        const row = table + (i * this.grid.shape[1] + j) * blocks;
        for (const k of nodes[2])
          found[point++] = scale * floats[words[row + (k >> 2)] / 4 + 4 * (component % 3) + (k & 3)];
      }
    }
    return found;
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
        const [{ floats }, place] = [this, places[source]];
        for (let point = 0; point < responses.length; point++)
          for (let wave = 0; wave < count; wave++)
            floats[place[point] + 4 * wave] = weights[count * point + wave] * responses[point];
      }
      return starts;
    });
    const steps = waveforms[0].length;
    const levels = this.store(
      Float32Array.from({ length: steps * count }, (_, at) => waveforms[at % count][Math.floor(at / count)]),
    );
    this.words.set([...starts, levels, count, steps], slots.SOURCES);
    const [xs, ys, zs] = [0, 1, 2].map((axis) => sources.flatMap(({ patch }) => patch.nodes[axis]));
    // Under a half turn, a source's image lies as far to the other side of the middle row.
    if (this.grid.halfTurn) ys.push(...ys.map((j) => this.grid.shape[1] - j));
    this.words.set(
      [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys), Math.max(...zs)],
      slots.SOURCE_BOX,
    );
  }

  private layOutProbes({ probes, turns, maxSteps }: RunSettings): Recording {
    const stride = Math.max(1, Math.floor((2 * Math.PI) / SAMPLES_PER_PERIOD / Math.max(...turns)));
    const count = 2 * turns.length;
    const phases = Float32Array.from({ length: count * Math.ceil((maxSteps + BOUT) / stride) }, (_, at) => {
      const phase = turns[(at % count) >> 1] * stride * Math.floor(at / count);
      return stride * (at % 2 === 0 ? Math.cos(phase) : Math.sin(phase));
    });
    const { starts, places } = this.layOutPoints(probes, count);
    const table = this.store(phases);
    this.words.set([starts, table, count, stride], slots.PROBES);
    return {
      steps: 0,
      phasors: (probe, frequency, every = 1) => {
        // H is half a step older than E.
        const late = probe.component < MAGNETIC ? 0 : -turns[frequency] / 2;
        const scale = probe.component < MAGNETIC ? 1 : COURANT;
        const cos = scale * Math.cos(late);
        const sin = scale * Math.sin(late);
        const own = places[probes.indexOf(probe)];
        const { floats } = this;
        const values = new Float64Array(2 * Math.ceil(own.length / every));
        for (let point = 0; point * every < own.length; point++) {
          const real = floats[own[point * every] + 8 * frequency];
          const imaginary = floats[own[point * every] + 8 * frequency + 4];
          values[2 * point] = real * cos - imaginary * sin;
          values[2 * point + 1] = real * sin + imaginary * cos;
        }
        return values;
      },
    };
  }
}
