// One ZIP of what `build` writes, with the design and the files that it names.
import { type ByteSource, type FileRecord, gather, HEAD_BYTES, manifestText } from '../../core/bytes.ts';
import { isTouchstoneName } from '../../formats/file-kind.ts';
import { encodeZip, type StreamedEntry } from '../../formats/zip/write.ts';
import { outputOf } from '../../pipeline/build/build.ts';
import { designFileName, documentOf, filesNamedBy, plainName, textOf, withPlainNames } from '../draft.ts';
import type { Jobs, Numbered } from '../jobs.ts';
import { resultOf, type Tell } from './beams.ts';
import { browserHost as host } from './host.ts';

async function entryOf(name: string, source: ByteSource): Promise<StreamedEntry & { chunks: Uint8Array[] }> {
  const chunks = await gather(source);
  return { name, chunks, maxBytes: chunks.reduce((sum, { length }) => sum + length, 0) };
}

/** A page that is served over plain HTTP cannot take a digest. A later build then knows the files by their first words. */
async function recordsOf({ name, chunks, maxBytes }: Awaited<ReturnType<typeof entryOf>>): Promise<FileRecord[]> {
  if (!isSecureContext) return [];
  let length = 0;
  const first = chunks.filter((chunk) => {
    length += chunk.length;
    return length - chunk.length < HEAD_BYTES;
  });
  const digest = await crypto.subtle.digest(
    'SHA-256',
    await new Blob(first as BlobPart[]).slice(0, HEAD_BYTES).arrayBuffer(),
  );
  const headSha256 = [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return [{ name, bytes: maxBytes, headSha256 }];
}

export async function download(draft: Numbered, tell: Tell, { assembled }: Jobs['download']['takes']): Promise<Blob> {
  const result = await resultOf(draft, tell, assembled);
  const output = outputOf(result, host);
  // Coupons may name files of their own.
  const sweeps = result.calibration ? Object.keys(draft.files).filter(isTouchstoneName) : [];
  async function* entries(): AsyncIterable<StreamedEntry> {
    const written: FileRecord[] = [];
    for (const [at, { name, contents }] of output.files.entries()) {
      tell({ progress: { stage: `Writing ${name}`, done: at / output.files.length } });
      const entry = await entryOf(name, await contents());
      written.push(...(await recordsOf(entry)));
      yield entry;
    }
    yield entryOf(output.manifestName, manifestText(output.manifest(written)));
    yield entryOf(designFileName(draft.text), textOf(withPlainNames(documentOf(draft.text)), draft.text));
    for (const name of new Set([...filesNamedBy(draft.text), ...sweeps].map(plainName)))
      if (Object.hasOwn(draft.files, name)) yield entryOf(name, new Uint8Array(await draft.files[name].arrayBuffer()));
  }
  const pieces = (await gather(encodeZip(entries(), host.compression))) as BlobPart[];
  return new Blob(pieces, { type: 'application/zip' });
}
