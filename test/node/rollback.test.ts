import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { GENERATOR } from '../../src/core/generator.ts';
import { writeOutputFolder } from '../../src/node/output-folder.ts';
import { scratchFolders } from '../support/cli.ts';

const renames = vi.hoisted(() => ({ count: 0, fails: (_count: number) => false }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const renameSync = (from, to) => {
    if (renames.fails(++renames.count)) throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: 'rename' });
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

const folder = scratchFolders();
const snapshot = (path) => readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'utf8')]);

function write(output, text, names, fails = (_count) => false) {
  Object.assign(renames, { count: 0, fails });
  return writeOutputFolder(output, {
    files: names.map((name) => ({ name, contents: () => text })),
    manifestName: 'report.json',
    manifest: (files) => ({ generator: GENERATOR, files }),
    names: /\.(stl|csv)$/,
    isOurs: () => false,
  });
}

test.each([1, 2, 3, 4, 5, 6])('if rename %d fails, nothing changes and the next run works', async (failing) => {
  const output = folder();
  await write(output, 'old', ['stale.stl', 'zones.csv']);
  const before = snapshot(output);
  await expect(write(output, 'new', ['new.stl', 'zones.csv'], (count) => count === failing)).rejects.toThrow(
    /holds it open.*Nothing was changed/,
  );
  expect(snapshot(output)).toEqual(before);
  await write(output, 'new', ['new.stl', 'zones.csv']);
  expect(readdirSync(output)).toEqual(['new.stl', 'report.json', 'zones.csv']);
});

test('files that cannot be put back are kept, and the error says where', async () => {
  const output = folder();
  await write(output, 'old', ['zones.csv']);
  const error = await write(output, 'new', ['zones.csv'], (count) => count > 1).catch((thrown) => thrown);
  expect(readFileSync(join(/are in (.*)\. Close/.exec(error.message)[1], 'zones.csv'), 'utf8')).toBe('old');
});
