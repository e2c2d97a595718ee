// The studio as a user starts it, for the tests, the benchmark and the pictures.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';

/** `command` is Node's arguments, up to the word "studio". */
export async function startStudio(
  command: string[],
  args: string[] = [],
  cwd?: string,
): Promise<{ url: string; stop(): void }> {
  const child = spawn(process.execPath, [...command, 'studio', ...args, '--port', '0', '--no-open'], { cwd });
  const stop = (): void => void child.kill();
  for await (const url of createInterface(child.stdout)) return { url, stop };
  throw new Error(`The studio did not start: ${await child.stderr.toArray()}`);
}

/** Waits until no work is going on, and returns what the status line then says. */
export async function settled(page: Page): Promise<string> {
  await page.waitForSelector('[data-status]:not([data-status="busy"])');
  return page.locator('[data-status]').innerText();
}
