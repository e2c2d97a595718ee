import type { Warning } from '../core/errors.ts';
import { countdown, type Progress } from '../core/progress.ts';
import { tries } from './advice.ts';

let progressShown = false;
const timeLeft = countdown();

function progressBar(done: number, left?: string): string {
  const width = 20;
  return `[${'#'.repeat(Math.round(width * done)).padEnd(width, '.')}] ${Math.floor(100 * done)}%${left ? `, ${left}` : ''}`;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** One line on a terminal, rewritten as the work goes on. In a pipe it is quiet. */
export const showProgress: Progress = (stage, done) => {
  if (!process.stderr.isTTY) return;
  const left = timeLeft(done);
  const tail = done === undefined ? '…' : ` ${progressBar(done, left)}`;
  // A narrow terminal cuts the stage's name, and keeps the time that is left.
  const room = (process.stderr.columns || 80) - 1;
  const line = stage.slice(0, Math.max(0, room - tail.length)) + tail;
  process.stderr.write(`\r\x1b[K${line.slice(0, room)}`);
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
