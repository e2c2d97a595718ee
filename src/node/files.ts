// Reading and writing files. Nothing here leaves a half-written file, or replaces one that is not our own output.
import { rmSync } from 'node:fs';
import { mkdir, open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type ByteSource, piecesOf, type Room } from '../core/bytes.ts';
import { badFile, LenswrightError, systemFailed, wouldOverwrite } from '../core/errors.ts';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder. Check the path.'],
  ['ENOSPC', 'the disk is full. Free some space, or choose another place for the output.'],
  ['EDQUOT', 'the disk quota is used up. Free some space, or choose another place for the output.'],
  ['EFBIG', 'the file is larger than this disk allows. Choose another place for the output.'],
  ['EACCES', 'permission is denied. Change the permissions, or use another place.'],
  ['EPERM', 'permission is denied. Change the permissions, or use another place.'],
  ['EROFS', 'the disk is read-only. Choose another place for the output.'],
  ['EISDIR', 'it is a folder. Name a file.'],
  ['ENOTDIR', 'a part of its path is a file, not a folder. Check the path.'],
  ['EEXIST', 'a file has that name. Choose another place for the output.'],
  ['ENAMETOOLONG', 'its name is too long. Shorten it.'],
]);

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Words an error of the file system. Any other error comes back as it is. */
export function fileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (error instanceof LenswrightError || !(error instanceof Error) || !('syscall' in error)) return error;
  const code = errorCode(error) ?? '';
  const message = `Cannot ${action} ${path}: ${CAUSES.get(code) ?? `${error.message}.`}`;
  return action === 'read' || ['EISDIR', 'ENOTDIR', 'EEXIST'].includes(code)
    ? badFile(message)
    : systemFailed(message).with({ option: 'output' });
}

/** Paths to remove if the process exits while they are being written. The command exits on Ctrl-C. */
const unfinished = new Set<string>();
const removeUnfinished = (): void => {
  for (const path of unfinished) rmSync(path, { recursive: true, force: true });
};
let scratchCount = 0;

/** Lends `work` a hidden path in a folder, and removes whatever is there afterwards. */
export async function withScratchPath<T>(folder: string, work: (path: string) => Promise<T>): Promise<T> {
  const path = join(folder, `.lenswright-${process.pid}-${scratchCount++}.tmp`);
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(path);
  try {
    return await work(path);
  } finally {
    unfinished.delete(path);
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // Where nothing can be removed, nothing could be written, and that error is the one to show.
    }
  }
}

/** Room for the pieces of one file. `writeBytes` has done with a piece by the time that it asks for the next but one. */
export function recycledRoom(): Room {
  const held = [new Uint8Array(0), new Uint8Array(0)];
  let turn = 0;
  return (bytes) => {
    turn = 1 - turn;
    if (held[turn].length < bytes) held[turn] = new Uint8Array(bytes);
    return held[turn].subarray(0, bytes);
  };
}

/** Writes a new file. Each piece goes to disk on the thread pool while the next is being made. */
export async function writeBytes(path: string, source: ByteSource): Promise<void> {
  const file = await open(path, 'wx');
  let writing: Promise<unknown> = Promise.resolve();
  const finishWriting = async (): Promise<void> => {
    const error = await writing;
    if (error) throw error;
  };
  const writeWhole = async (bytes: Uint8Array): Promise<void> => {
    for (let done = 0; done < bytes.length; ) done += (await file.write(bytes, done)).bytesWritten;
  };
  try {
    for await (const piece of piecesOf(source)) {
      await finishWriting();
      writing = writeWhole(piece).catch((error) => error);
    }
    await finishWriting();
  } finally {
    await file.close();
  }
}

/** The first bytes of a file, or undefined if there is none. */
export async function readHead(path: string, length = 4096): Promise<Buffer | undefined> {
  try {
    const file = await open(path, 'r');
    try {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
      return buffer.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileError(error, 'write', path);
  }
}

export const wouldBeLost = (path: string): LenswrightError =>
  wouldOverwrite(
    `${path} exists, and would be lost. Move ${basename(path)} away, or choose another name for the output.`,
  );

/** Writes one file. A file already there is replaced only if `isOurs` knows it by its first 4,096 bytes. */
export async function writeOutputFile(
  path: string,
  source: ByteSource,
  isOurs: (head: Buffer) => boolean,
): Promise<void> {
  const head = await readHead(path);
  if (head !== undefined && head.length > 0 && !isOurs(head)) throw wouldBeLost(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await withScratchPath(dirname(path), async (scratch) => {
      await writeBytes(scratch, source);
      await rename(scratch, path);
    });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
