// From the text of a design file to a document that `parseDesign` takes.
import { parseDocument } from 'yaml';
import { badFile, blame, type Warning } from '../core/errors.ts';
import { isMapping, type Mapping, tidyDocument } from '../design/tidy.ts';
import { decodeOrGuess, encodingWarnings } from '../formats/text.ts';

/** Roomy, because a report.json can stand for its design. */
export const MAX_DESIGN_BYTES = 4 * 2 ** 20;

/** In JSON: a string, which stays, or a comment. Its slashes follow no word, as those of an unquoted URL or path do. */
const STRING_OR_COMMENT =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'|(?<![a-z]:|[a-z/](?<!true|false|null))(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/g;

/** JSON without the comments that editors allow in it. Its lines keep their numbers. Other text stays as it is. */
function withoutComments(text: string): string {
  if (!/^\s*[{/]/.test(text)) return text;
  return text.replace(STRING_OR_COMMENT, (found, comment) => (comment ? found.replace(/[^\n]/g, '') : found));
}

/** Holds what was guessed in reading a design's file. Copies of the design keep it, and JSON leaves it out. */
const GUESSES = Symbol('guesses');

export const readingWarnings = (design: object): Warning[] => (design as { [GUESSES]?: Warning[] })[GUESSES] ?? [];

export const withReadingWarnings = <Made extends object>(made: Made, warnings: Warning[]): Made =>
  warnings.length > 0 ? { ...made, [GUESSES]: warnings } : made;

const wordsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : typeof value === 'object' && value ? Object.values(value).flatMap(wordsIn) : [];

/** A web page or a word processor puts in spaces that YAML takes for letters. One between words may be part of a file's name. */
const TYPESET_SPACE = /((?<=[\p{L}\p{N}])[^\S\n\t ]+(?=[\p{L}\p{N}]))|[^\S\n\t \ufeff]+/gu;

/** YAML, of which JSON is a part. */
export function parseYaml(text: string, where: string): unknown {
  // Tabs may indent JSON but not YAML, and editors put them in.
  const plain = text
    .replace(/\r\n?/g, '\n')
    .replace(TYPESET_SPACE, (spaces, inWords) => inWords ?? ' '.repeat(spaces.length));
  const document = parseDocument(plain.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)));
  try {
    if (document.errors.length > 0) throw document.errors[0];
    return document.toJS();
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0].replace(/:$/, '');
    throw badFile(`${where} is not valid YAML or JSON: ${cause}. Mend that line.`);
  }
}

/** The design in a design file or a report.json. `where` names the file in errors. */
export function designDocument(bytes: Uint8Array, where: string): Mapping {
  const { text, guessed } = decodeOrGuess(bytes);
  const parsed = parseYaml(withoutComments(text.replace(/\r\n?/g, '\n').replace(/^```\w*[ \t]*$/gm, '')), where);
  try {
    const document = tidyDocument(isMapping(parsed) && isMapping(parsed.design) ? parsed.design : parsed);
    if (!isMapping(document))
      throw badFile('It is not a design file: it has no "key: value" lines. Start from a preset.');
    return withReadingWarnings(document, encodingWarnings(where, guessed, wordsIn(document)));
  } catch (error) {
    return blame(undefined, (message) => `${where}: ${message}`)(error);
  }
}
