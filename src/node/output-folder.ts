// An output folder changes all at once or not at all. Its manifest lists what was written, so that the next run knows
// which files it may replace or remove.
import { createHash } from 'node:crypto';
import { copyFileSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type FileRecord, HEAD_BYTES, manifestText, type Output } from '../core/bytes.ts';
import { systemFailed, wouldOverwrite } from '../core/errors.ts';
import type { Progress } from '../core/progress.ts';
import { errorCode, fileError, readHead, recycledRoom, withScratchPath, writeBytes } from './files.ts';

/** No manifest of ours comes near this. */
const MAX_MANIFEST_BYTES = 16 * 2 ** 20;

async function inspect(path: string, name: string): Promise<{ record: FileRecord; head: Uint8Array } | undefined> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return undefined;
  const head =
    (found.isFile() && (await readHead(path, Math.min(HEAD_BYTES, found.size)))) || Buffer.from('not a file');
  return {
    record: { name, bytes: found.size, headSha256: createHash('sha256').update(head).digest('hex') },
    head: head.subarray(0, 256),
  };
}

const same = (a: FileRecord, b: FileRecord | undefined): boolean =>
  a.bytes === b?.bytes && a.headSha256 === b.headSha256;

const wouldBeLost = (path: string, why: string): Error =>
  wouldOverwrite(
    `${path} ${why}, and would be lost. Nothing was written. Move it away, or choose another folder for the output.`,
  );

async function earlierFiles(path: string): Promise<FileRecord[]> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return [];
  if (found.isFile() && found.size <= MAX_MANIFEST_BYTES) {
    const text = await readFile(path, 'utf8');
    try {
      const { generator, files } = JSON.parse(text);
      if (generator.name === 'lenswright') return files.filter((file: FileRecord | null) => file);
    } catch {
      // Then it is someone else's.
    }
  }
  throw wouldBeLost(path, "is not Lenswright's output");
}

/** Removes the scratch folders of runs that were killed outright. */
function sweep(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = /^\.lenswright-(\d+)-\d+\.tmp$/.exec(name)?.[1];
    try {
      if (pid) process.kill(Number(pid), 0);
    } catch (error) {
      if (errorCode(error) === 'ESRCH') rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}

/** The files of an earlier run that this one does not write. Throws if this one would replace a file that is not ours. */
async function findStale<M>(
  folder: string,
  plan: Output<M>,
  earlier: FileRecord[],
  written: FileRecord[],
): Promise<string[]> {
  const stale: string[] = [];
  const names = new Set([
    ...written.map(({ name }) => name),
    ...readdirSync(folder).filter((name) => plan.names.test(name)),
  ]);
  for (const name of names) {
    const there = await inspect(join(folder, name), name);
    if (!there) continue;
    const [listed, fresh] = [earlier, written].map((files) => files.find((file) => file.name === name));
    const ours = listed ? same(there.record, listed) : plan.isOurs(there.head);
    const isInput = plan.inputs?.some((input) => realpathSync(input) === join(realpathSync(folder), name));
    if (!fresh) {
      if (ours && !isInput) stale.push(name);
    } else if (isInput) {
      throw wouldBeLost(join(folder, name), "is this build's own input");
    } else if (!ours && !same(there.record, fresh)) {
      throw wouldBeLost(
        join(folder, name),
        listed ? 'has been changed since Lenswright wrote it' : "is not Lenswright's output",
      );
    }
  }
  return stale;
}

/** The errors that Windows gives for a file that another program holds open. */
const HELD_OPEN = ['EBUSY', 'EPERM', 'EACCES'];

/** Moves the earlier files aside and the staged ones in. If any move fails, all that were made are undone. */
function swapIn(folder: string, scratch: string, fresh: string[], stale: string[]): void {
  const there = [...stale, ...fresh].filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  const moves = [
    ...there.map((name) => ({ name, from: join(folder, name), to: join(scratch, `${name}.old`) })),
    ...fresh.map((name) => ({ name, from: join(scratch, `${name}.part`), to: join(folder, name) })),
  ];
  for (const [done, { name, from, to }] of moves.entries()) {
    try {
      renameSync(from, to);
    } catch (error) {
      undo(moves.slice(0, done), folder);
      if (!HELD_OPEN.includes(errorCode(error) ?? '')) throw error;
      throw systemFailed(
        `Cannot replace ${join(folder, name)}: another program holds it open, or it is protected. Nothing was changed. ` +
          'Close it and run again, or choose another folder for the output.',
      );
    }
  }
}

function undo(moves: { name: string; from: string; to: string }[], folder: string): void {
  const stuck = moves.toReversed().filter(({ from, to }) => {
    try {
      renameSync(to, from);
      return false;
    } catch {
      return true;
    }
  });
  if (stuck.length === 0) return;
  // The scratch folder is about to be removed, with any earlier files that are still in it.
  const kept = join(folder, `earlier-files-${process.pid}`);
  mkdirSync(kept, { recursive: true });
  for (const { name, to } of stuck) if (to.endsWith('.old')) copyFileSync(to, join(kept, name));
  throw systemFailed(
    `Cannot update ${folder}, nor put back ${[...new Set(stuck.map(({ name }) => name))].join(', ')}. The earlier files are in ${kept}. ` +
      'Close the programs that use the folder, and run again.',
  );
}

/** Throws what `writeOutputFolder` would for a file that is in the way, so that a long job can be refused before it starts. */
export async function requireWritable<Manifest>(folder: string, plan: Output<Manifest>): Promise<void> {
  try {
    const earlier = await earlierFiles(join(folder, plan.manifestName));
    const unknown = plan.files.map(({ name }) => ({ name, bytes: -1, headSha256: '' }));
    if (lstatSync(folder, { throwIfNoEntry: false })) await findStale(folder, plan, earlier, unknown);
  } catch (error) {
    throw fileError(error, 'write', folder);
  }
}

export async function writeOutputFolder<Manifest>(
  folder: string,
  plan: Output<Manifest>,
  progress?: Progress,
): Promise<Manifest> {
  try {
    await mkdir(folder, { recursive: true });
    const earlier = await earlierFiles(join(folder, plan.manifestName));
    sweep(folder);
    return await withScratchPath(folder, async (scratch) => {
      await mkdir(scratch);
      const staged = (name: string): string => join(scratch, `${name}.part`);
      const written: FileRecord[] = [];
      for (const { name, contents } of plan.files) {
        progress?.(`Writing ${name}`);
        await writeBytes(staged(name), await contents(recycledRoom()));
        const found = await inspect(staged(name), name);
        if (found) written.push(found.record);
      }
      const manifest = plan.manifest(written);
      await writeBytes(staged(plan.manifestName), manifestText(manifest));
      const stale = await findStale(folder, plan, earlier, written);
      // No pause from here on, so Ctrl-C cannot leave a mix of two runs.
      swapIn(folder, scratch, [...written.map((file) => file.name), plan.manifestName], stale);
      return manifest;
    });
  } catch (error) {
    throw fileError(error, 'write', folder);
  }
}
