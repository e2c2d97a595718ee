import { spawn } from 'node:child_process';
import { serveStudio } from '../node/studio.ts';
import { numberFlag } from './options.ts';
import { printNotice, printResult } from './output.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

export async function run(
  source: string | undefined,
  options: { port?: string; open: boolean; json?: boolean },
): Promise<void> {
  const { url } = await serveStudio(source, numberFlag('--port', options.port));
  printResult(options, { url }, () => url);
  printNotice('The studio is running. Ctrl-C stops it.');
  if (!options.open) return;
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => printNotice('No browser could be started. Open that address in one.'))
    .unref();
}
