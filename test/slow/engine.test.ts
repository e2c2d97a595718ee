import { afterEach, expect, test, vi } from 'vitest';
import { threadsFor } from '../../src/beam/full-wave/engine.ts';
import { nodeHost } from '../../src/node/host.ts';
import { startThreads } from '../../src/node/threads.ts';
import { engineOver, pointAt, ring } from '../beam/full-wave/support.ts';
import { range } from '../support/grids.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const WHOLE = { mirrors: [false, false], halfTurn: false };

async function fieldOn(host, more = (_grid) => []) {
  const engine = await engineOver([2.4, 2.4, 2.4], 10, WHOLE, host);
  const [source, probe] = [0, 0.5].map((x) => pointAt(engine.grid, 1, [x, 0, 0]));
  const threads = threadsFor(engine.grid, host);
  const phasors = await ring(engine, [{ patch: source, weights: [1] }], [probe, ...more(engine.grid)], 3);
  return { field: [...phasors(probe)], threads: [threads, threadsFor(engine.grid, host)] };
}
const withThreads = (start) => ({ ...nodeHost, threads: { count: 2, start } });
const { field } = await fieldOn({ ...nodeHost, threads: undefined });

test('a thread that fails partway leaves one core to reach the same field', async () => {
  const failing = withThreads((...args) => {
    const threads = startThreads(...args);
    let calls = 0;
    return { ...threads, call: (name, values) => threads.call(++calls > 1 ? 'absent' : name, values) };
  });
  expect(Math.hypot(...field)).toBeGreaterThan(1e-4);
  expect(await fieldOn(failing)).toEqual({ field, threads: [2, 1] });
});

test('so does one that never answers', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const call = () => new Promise(() => vi.advanceTimersByTime(60_000));
  expect(await fieldOn(withThreads(() => ({ call, stop() {} })))).toEqual({ field, threads: [2, 1] });
});

test('memory is set aside by the size of the grid, and more is found if the probes need it', async () => {
  const { Memory } = WebAssembly;
  const made = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class extends Memory {
      constructor(sizes) {
        super(sizes);
        Object.setPrototypeOf(this, Memory.prototype);
      }
    },
  );
  const everywhere = ({ shape }) =>
    range(30, 0, 1).map((at) => ({ component: at % 6, nodes: shape.map((count) => range(count, 0, 1)) }));
  expect((await fieldOn({ ...nodeHost, threads: undefined }, everywhere)).field).toEqual(field);
  expect(made.mock.calls.map(([{ maximum }]) => 65_536 * maximum < 100e6)).toEqual([true, false]);
});
