import { type Warning, warningOf } from '../core/errors.ts';
import { viewOf } from './random-access.ts';

/** What a technical file holds beyond ASCII. A code page that spells only these is the one that the file is in. */
const SYMBOLS = /(?<![a-z])[µμεδλθφρΩ]|[°²³±×′″]/gi;
const CODE_PAGES = ['windows-1252', 'windows-1253', 'shift_jis', 'gbk', 'euc-kr', 'big5'];

/** The encoding of text that has two or four bytes a character, from its byte-order mark or its zero bytes. */
export function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 512);
  let [little, big] = [0, 0];
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little > 0.6 * pairs) return 'utf-16le';
  return big > 0.6 * pairs ? 'utf-16be' : undefined;
}

/** The encoding in which to decode a file piece by piece: UTF-16 if its first bytes say so, or else UTF-8. */
export const streamEncoding = (head: Uint8Array): string => wideEncoding(head)?.match(/^utf-16.*/)?.[0] ?? 'utf-8';

/** Text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, marked or not, or a legacy code page. */
export const decodeText = (bytes: Uint8Array): string => decodeOrGuess(bytes).text;

/** `guessed` names the code page, where the bytes do not prove it. */
export function decodeOrGuess(bytes: Uint8Array): { text: string; guessed?: string } {
  const wide = wideEncoding(bytes);
  if (wide === 'utf-32le' || wide === 'utf-32be')
    return { text: withoutMarks(decodeUtf32(bytes, wide === 'utf-32le')) };
  try {
    return { text: withoutMarks(new TextDecoder(wide ?? 'utf-8', { fatal: !wide }).decode(bytes)) };
  } catch {
    const { text, guessed } = decodeLegacy(bytes);
    return { text: withoutMarks(text), guessed };
  }
}

/** Warns if any of the `words` that were taken from a file depend on a guess at its code page. */
export function encodingWarnings(source: string, guessed: string | undefined, words: readonly string[]): Warning[] {
  const doubtful = words.find((word) => !isPlain(word));
  if (guessed === undefined || doubtful === undefined) return [];
  const message = `${source} is not UTF-8, and was read as ${guessed}, which gives "${doubtful.slice(0, 60)}".`;
  const remedy = 'If that is garbled, save the file as UTF-8.';
  return [{ ...warningOf('encoding-guessed'), message, remedy }];
}

export const splitLines = (text: string, limit?: number): string[] => text.split(/\r{0,2}\n|\r/, limit);

/** A file saved twice may carry two byte-order marks, and one from DOS ends in Ctrl-Z. */
function withoutMarks(text: string): string {
  return text.slice(0, text.endsWith('\u001a') ? -1 : undefined).replace(/^(?:\ufeff|ï»¿)+/, '');
}

const isPlain = (text: string): boolean => !/[\u0080-\uffff]/.test(text.replace(SYMBOLS, ''));

function decodeLegacy(bytes: Uint8Array): ReturnType<typeof decodeOrGuess> {
  // Without `stream`, Node 20 reads windows-1252 as Latin-1, and loses its dashes and quotes.
  const read = (page: string): string => {
    const decoder = new TextDecoder(page);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };
  const page = CODE_PAGES.find((name) => isPlain(read(name)));
  if (page) return { text: read(page) };
  // A Western word has few accents, while a Cyrillic one is nothing else.
  const guessed = /[À-ÿ][à-ÿ]{3}/.test(read(CODE_PAGES[0])) ? 'windows-1251' : CODE_PAGES[0];
  return { text: read(guessed), guessed };
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = viewOf(bytes);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}
