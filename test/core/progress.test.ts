import { expect, test } from 'vitest';
import { countdown } from '../../src/core/progress.ts';

function told(reports: [seconds: number, done?: number][]) {
  let now = 0;
  const timeLeft = countdown(() => now);
  return reports.map(([seconds, done]) => {
    now = seconds;
    return timeLeft(done);
  });
}

test('the time left goes by the pace so far, once there is one', () => {
  expect(
    told([
      [0, 0],
      [0.5, 0.01],
      [10, 0.25],
      [200, 0.5],
    ]),
  ).toEqual([undefined, undefined, 'about 30 s left', 'about 3.3 min left']);
});

test('work that is taken up halfway is not thought to have been done in no time', () => {
  expect(
    told([
      [0, 0.5],
      [10, 0.75],
    ])[1],
  ).toBe('about 10 s left');
});

test.each([[0], [undefined]])('the clock starts again with the next piece of work, whose share is %s', (done) => {
  expect(
    told([
      [0, 0],
      [100, 0.9],
      [100, done],
      [100, 0],
      [102, 0.5],
    ])[4],
  ).toBe('about 2 s left');
});
