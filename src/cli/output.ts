import type { Warning } from '../core/errors.ts';
import type { Progress } from '../core/progress.ts';
import { sigFigs } from '../core/units.ts';
import { tries } from './advice.ts';

let progressShown = false;
let started = { stage: '', at: 0 };

export function duration(seconds: number): string {
  if (seconds < 100) return `${sigFigs(seconds, 2)} s`;
  return seconds < 6000 ? `${sigFigs(seconds / 60, 2)} min` : `${sigFigs(seconds / 3600, 2)} h`;
}

function progressBar(done: number, seconds: number): string {
  const width = 20;
  const left = seconds > 1 && done > 0.02 ? `, about ${duration(Math.ceil((seconds * (1 - done)) / done))} left` : '';
  return `[${'#'.repeat(Math.round(width * done)).padEnd(width, '.')}] ${Math.floor(100 * done)}%${left}`;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** One line on a terminal, rewritten as the work goes on. In a pipe it is quiet. */
export const showProgress: Progress = (stage, done) => {
  if (!process.stderr.isTTY) return;
  if (stage !== started.stage) started = { stage, at: performance.now() };
  const line =
    done === undefined ? `${stage}…` : `${stage} ${progressBar(done, (performance.now() - started.at) / 1000)}`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = true;
};

/** Users' text must not steer the terminal. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function printNotice(text: string): void {
  clearProgress();
  process.stderr.write(`${plain(text)}\n`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { severity, message, remedy, actions } of warnings)
    printNotice(`${severity === 'note' ? 'Note' : 'Warning'}: ${message} ${remedy}${tries({ actions })}`);
}

/** Standard output gets either one JSON value or the text for people. */
export function printResult(options: { json?: boolean }, value: unknown, text: () => string): void {
  clearProgress();
  process.stdout.write(`${options.json ? JSON.stringify(value, null, 2) : plain(text())}\n`);
}

/** Rows of text in aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? row[column].length : 0)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
