/** A file's contents, whole or in pieces. A piece is the reader's to keep: the source does not write to it again. */
export type ByteSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Gives the memory for a source's next piece: zeros, or what an earlier piece of the same source left there. */
export type Room = (bytes: number) => Uint8Array;

/** A file to write into the output folder. Its contents are made only when it is written. */
export interface OutputFile {
  name: string;
  /** A reader that keeps no piece may give `room`, which spares a large file much garbage collection. */
  contents(room?: Room): ByteSource | Promise<ByteSource>;
}

export const HEAD_BYTES = 4 * 2 ** 20;

/** One file of an output folder. */
export interface FileRecord {
  name: string;
  bytes: number;
  /** The SHA-256 of its first 4 MiB. With its length, this tells a later run that the file is still ours to replace. */
  headSha256: string;
}

/** The files of one run, and the manifest that lists them. */
export interface Output<Manifest> {
  files: readonly OutputFile[];
  manifestName: string;
  /** It must hold `generator` and `files`. */
  manifest(files: FileRecord[]): Manifest;
  /** The files that the run has read. None is replaced or removed. */
  inputs?: readonly string[];
  /** Every name that this kind of run may write. */
  names: RegExp;
  /** Knows a file of ours by its first bytes, for when the manifest has been lost. */
  isOurs(head: Uint8Array): boolean;
}

export const manifestText = (manifest: unknown): string => `${JSON.stringify(manifest, null, 2)}\n`;

export async function* piecesOf(source: ByteSource): AsyncIterable<Uint8Array> {
  for await (const piece of typeof source === 'string' || source instanceof Uint8Array ? [source] : source)
    yield typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
}

export async function gather(source: ByteSource): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  for await (const piece of piecesOf(source)) pieces.push(piece);
  return pieces;
}

/** Our STL, 3MF and HTML files name their maker in their first bytes. */
export const isSigned = (head: Uint8Array): boolean =>
  /^Lenswright|<!-- Lenswright -->|content="Lenswright/.test(new TextDecoder().decode(head));
