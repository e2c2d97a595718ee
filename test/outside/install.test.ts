import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.ts';
import { settled, startStudio } from '../../scripts/studio.ts';
import { scratchFolders } from '../support/cli.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const folder = scratchFolders();
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** A copy of the working tree as a git repository, so that packing it cannot disturb the files that other tests use. */
function checkout() {
  const copy = folder();
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n');
  for (const file of files.filter((name) => existsSync(join(ROOT, name)))) cpSync(join(ROOT, file), join(copy, file));
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '.');
  run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Copy');
  return copy;
}

function tarball() {
  const copy = checkout();
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', () => `git+file://${checkout()}`],
])('installed from %s', (_, source) => {
  let project;
  beforeAll(() => {
    project = folder();
    writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
    run(project, 'npm', 'install', source());
  });

  test('the command builds the default lens with its report, and no native addon came along', () => {
    run(project, 'npx', '--no-install', 'lenswright', 'build', '-o', 'out');
    expect(readdirSync(join(project, 'out'))).toEqual([
      'built.npy',
      'cells.csv',
      'lens.stl',
      'mount.stl',
      'print.3mf',
      'report.html',
      'report.json',
    ]);
    const installed = readdirSync(join(project, 'node_modules'), { recursive: true });
    expect(installed.filter((name) => name.endsWith('.node'))).toEqual([]);
    expect(installed).toEqual(
      expect.arrayContaining([
        'lenswright/design.schema.json',
        'lenswright/solvers/meep/run.py',
        'lenswright/solvers/openems_model.py',
        'lenswright/exports/radar-77.npy',
      ]),
    );
  });

  test('the studio runs, and makes the default lens', async () => {
    const studio = await startStudio(['node_modules/lenswright/dist/cli/main.js'], [], project);
    onTestFinished(studio.stop);
    const browser = await launchChromium({ webgl: false });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(240_000);
    await page.goto(studio.url);
    await settled(page);
    expect(await page.locator('[data-figure="parts"]').innerText()).toBe('lens.stl, mount.stl');
  });

  test("the manual's program passes strict TypeScript, and runs", () => {
    const [, program] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'));
    writeFileSync(join(project, 'main.ts'), program);
    run(
      project,
      process.execPath,
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'main.ts',
    );
    expect(run(project, process.execPath, 'main.js')).toMatch(/true/);
    expect(JSON.parse(readFileSync(join(project, 'wedge/report.json'), 'utf8')).cells.count).toBeGreaterThan(100);
  });
});
