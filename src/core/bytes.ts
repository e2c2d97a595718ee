/** A file's contents, whole or in pieces. A piece is the reader's to keep: the source does not write to it again. */
export type ByteSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** A file to write into the output folder. Its contents are made only when it is written. */
export interface OutputFile {
  name: string;
  contents(): ByteSource | Promise<ByteSource>;
}
