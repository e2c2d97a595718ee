import { overLimit } from '../core/errors.ts';

const MAX_LINE = 100_000;

/** The lines of a text that comes in pieces, a batch for each piece. */
export async function* readLines(pieces: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<string[]> {
  const decoder = new TextDecoder(encoding);
  let rest = '';
  for await (const bytes of pieces) {
    // A CR at the very end waits for the next piece, which may start with its LF.
    const lines = (rest + decoder.decode(bytes, { stream: true })).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE) throw overLimit(`it has a line of over ${MAX_LINE} characters. Export it again.`);
    yield lines;
  }
  if (rest !== '') yield [rest];
}
