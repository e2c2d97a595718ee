import { SaxesParser } from 'saxes';
import { badFile } from '../../core/errors.ts';
import { streamEncoding } from '../text.ts';

export type Attributes = Record<string, string | undefined>;

/** The parser keeps every open element, and the whole of the tag or comment that it is in. */
const MAX_DEPTH = 100;
const MAX_BYTES_BETWEEN_TAGS = 100e6;

/** Calls `visit` on each element in document order, and holds none of them. No entity is defined or fetched. */
export async function readElements(
  part: string,
  chunks: AsyncIterable<Uint8Array>,
  visit: (name: string, attributes: Attributes) => void,
): Promise<void> {
  const parser = new SaxesParser();
  let [depth, sinceTag] = [0, 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) parser.fail(`elements nest over ${MAX_DEPTH} deep.`);
    sinceTag = 0;
    visit(name, attributes);
  });
  parser.on('closetag', () => depth--);
  parser.on('error', ({ message }) => {
    throw badFile(`${part} is not sound XML, at ${message.slice(0, 200)} Export it again.`);
  });
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const bytes of chunks) {
    decoder ??= new TextDecoder(streamEncoding(bytes));
    sinceTag += bytes.length;
    if (sinceTag > MAX_BYTES_BETWEEN_TAGS) parser.fail(`over ${MAX_BYTES_BETWEEN_TAGS / 1e6} MB pass with no element.`);
    parser.write(decoder.decode(bytes, { stream: true }));
  }
  parser.close();
}
