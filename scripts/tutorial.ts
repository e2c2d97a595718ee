// Reads the tutorial's commands from its Markdown and runs them, for its test and its pictures.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const DOCS = fileURLToPath(new URL('../docs', import.meta.url));

/** An `sh` block, and the lines of the `text` blocks that follow it. */
export interface Step {
  commands: string;
  quoted: string[];
}

export function tutorialSteps(): Step[] {
  const steps: Step[] = [];
  const blocks = readFileSync(join(DOCS, 'tutorial.md'), 'utf8').matchAll(/^```(.*)\n([\s\S]*?)\n```$/gm);
  for (const [, language, body] of blocks) {
    if (language === 'sh') steps.push({ commands: body, quoted: [] });
    else if (language === 'text' && steps.length > 0) steps[steps.length - 1].quoted.push(...body.split('\n'));
    else throw new Error(`The tutorial has a block that is neither commands nor their output:\n${body}`);
  }
  return steps;
}

/** Gives `folder` the files that the tutorial reads from a clone. */
export function copyStandIns(folder: string): void {
  cpSync(join(DOCS, 'stand-in'), join(folder, 'docs/stand-in'), { recursive: true });
}

/** What a terminal would show. Node runs `main` in place of `npx lenswright`, and any failing command rejects. */
export async function runStep({ commands }: Step, folder: string, main: string): Promise<string> {
  const script = `exec 2>&1\n${commands.replaceAll('npx lenswright', '"$0" "$1"')}`;
  const run = promisify(execFile)('sh', ['-ec', script, process.execPath, main], { cwd: folder });
  const { stdout } = await run.catch((error) => {
    throw new Error(`${commands}\nexited with code ${error.code}:\n${error.stdout}`);
  });
  return stdout;
}
