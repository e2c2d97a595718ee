import { concat } from '../../core/arrays.ts';
import { badFile, overLimit } from '../../core/errors.ts';
import { type InputFile, readBytes } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import { decodeText, wideEncoding } from '../text.ts';
import { GRID_LIMITS } from './field.ts';

const CHUNK = 2 ** 20;
const [LF, CR] = [10, 13];

/** The file in pieces, in an encoding where digits and line ends are single bytes. */
function* narrowChunks(source: InputFile): Generator<Uint8Array, undefined> {
  const wide = wideEncoding(readBytes(source, 1024));
  const decoder = wide?.startsWith('utf-16') ? new TextDecoder(wide) : undefined;
  if (wide && !decoder) throw badFile('It is UTF-32 text. Save it as UTF-8 or UTF-16.');
  const buffer = new Uint8Array(Math.min(CHUNK, source.size));
  for (let offset = 0; offset < source.size; offset += CHUNK) {
    const chunk = buffer.subarray(0, source.read(buffer, offset));
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

/** Walks the lines of a text of any length as bytes, because making a string of each would take most of the time. */
export class Lines {
  /** The current line is `bytes[start…end)`, and `bytes[end]` is its line end. */
  bytes = new Uint8Array(0);
  start = 0;
  end = -1;
  /** Counted from 1. */
  number = 0;
  readonly #chunks: Generator<Uint8Array, undefined>;
  #lineEnd: number | undefined;

  constructor(source: InputFile) {
    this.#chunks = narrowChunks(source);
  }

  /** Moves to the next line, if there is one. */
  next(): boolean {
    this.start = this.end + 1;
    this.end = this.bytes.indexOf(this.#lineEnd ?? LF, this.start);
    while (this.end < 0) {
      if (!this.#refill()) return false;
      this.end = this.bytes.indexOf(this.#lineEnd ?? LF);
    }
    this.number++;
    return true;
  }

  text(): string {
    return decodeText(this.bytes.subarray(this.start, this.end)).replace(/\r+$/, '');
  }

  #refill(): boolean {
    const rest = this.bytes.subarray(this.start);
    if (rest.length > GRID_LIMITS.lineBytes) {
      throw overLimit(
        `Line ${this.number + 1} is over ${grouped(GRID_LIMITS.lineBytes)} bytes long. Write one point or one row to a line.`,
      );
    }
    const chunk = this.#chunks.next().value ?? (rest.length > 0 ? [this.#lineEnd ?? LF] : undefined);
    if (!chunk) return false;
    this.#lineEnd ??=
      chunk.includes(CR) && !chunk.slice(0, -2).includes(LF) && chunk.indexOf(CR) < chunk.length - 2 ? CR : LF;
    this.bytes = concat(Uint8Array, [rest, chunk]);
    this.start = 0;
    return true;
  }
}

export interface Line {
  number: number;
  text: string;
}

/** Enough to hold any header and a fair sample of rows. */
const HEAD = { lines: 400, bytes: 2 ** 18, leastLines: 12 };

/** The first lines that are not blank. */
export function headLines(source: InputFile): Line[] {
  const lines = new Lines(source);
  const head: Line[] = [];
  let bytes = 0;
  while (head.length < HEAD.lines && (bytes < HEAD.bytes || head.length < HEAD.leastLines) && lines.next()) {
    const text = lines.text();
    if (text.trim() !== '') head.push({ number: lines.number, text });
    bytes += text.length;
  }
  return head;
}

/** The lines that follow the one of this number. */
export function linesAfter(source: InputFile, number: number): Lines {
  const lines = new Lines(source);
  while (lines.number < number && lines.next());
  return lines;
}
