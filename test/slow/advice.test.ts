// Runs every command that the command line suggests, as it is printed.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const SMALL = { frequency: 28, band: [28, 28], lens: { type: 'flat', diameter: 26, thickness: 8 }, material: 'resin' };
const FILES = {
  'small.json': JSON.stringify(SMALL),
  'infill.json': JSON.stringify({ ...SMALL, material: 'pla', cell: 'infill' }),
  'cosine.json': JSON.stringify({ ...SMALL, feed: { type: 'cosine', q: 2 } }),
};

/** Through a shell, so that the quoting is tested too. */
function run(line: string, cwd: string) {
  const script = `lenswright() { "$0" "${COMMAND[0]}" "$@"; }; ${line}`;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, process.execPath], { cwd, encoding: 'utf8' });
  const suggested = [...`${stderr}${stdout}`.matchAll(/(?:Try|with FDTD[^:]*): (lenswright .*)/g)].map(
    ([, command]) => command,
  );
  return { status, stderr, suggested: [...new Set(suggested)] };
}

test.each([
  ['build infill.json --quick', /simulate infill.json --assembled .*--model built/],
  [
    'build small.json --quick --set mount.onePiece=true --set aim.gain=14.5 --set lens.diameter=15',
    /^lenswright build (?!.*--quick)/,
  ],
  ['build cosine.json --set aim.gain=17 --set lens.diameter=15', /design cosine.json/],
  ['build cosine.json --material pla --format csv', /--process fdm-0.4/],
  [
    'build cosine.json --material radix-2.8 --frequency 77 --set fit=strict --set lens.thickness=1 --set lens.diameter=10 --format csv',
    /--set lens.thickness=/,
  ],
  ['build cosine.json --pitch 0.3 --format csv', /--pitch/],
  [
    'build cosine.json --material alumina --process ceramic-lcm --frequency 77 --set lens.type=luneburg --set lens.diameter=12 --format csv',
    /--cell pin/,
  ],
  ['predict small.json', /simulate small.json .*--model ideal/],
  ['predict small.json --set feed=none', /--set feed=auto/],
  ['predict cosine.json --set feed.q=8 --set lens.diameter=6 --set lens.focalLength=60', /design cosine.json .*aim=/],
  ['simulate cosine.json --solver builtin --model ideal', /--set feed=auto/],
  ['simulate infill.json --solver builtin --model lattice', /--model built/],
  ['simulate small.json --solver builtin --model ideal --resolution 1.2', /--resolution 1.9/],
  ['simulate small.json --solver builtin --model ideal --set mount=none --mount --flange', /none$/],
  ['export cosine.json --to openems --quick', /--to stl/],
  ['design cosine.json --tilt 10 --max-diameter 26 -o a.yaml', /--free-form/],
])('what "%s" suggests can be run', (line, expected) => {
  const cwd = folder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const { suggested, stderr } = run(`lenswright ${line}`, cwd);
  expect(suggested, stderr).toContainEqual(expect.stringMatching(expected));
  for (const command of suggested) {
    const { status, stderr } = run(command, cwd);
    expect(status, `${command}\n${stderr}`).toBe(0);
  }
});
