// From the text of a design file to a document that `parseDesign` takes.
import { parseDocument } from 'yaml';
import { badInput, LenswrightError, type Warning } from '../core/errors.ts';
import type { Mapping } from '../design/tidy.ts';
import { isMapping, tidyDocument } from '../design/tidy.ts';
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

/** What was guessed in reading a design's file. It is no part of the design, which may be saved and read again. */
const guesses = new WeakMap<object, Warning[]>();

export const readingWarnings = (design: object): Warning[] => guesses.get(design) ?? [];

/** Hands what was guessed in reading a document on to what was made from it. */
export function inheritWarnings<Made extends object>(made: Made, document: object): Made {
  guesses.set(made, readingWarnings(document));
  return made;
}

const wordsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : typeof value === 'object' && value ? Object.values(value).flatMap(wordsIn) : [];

/** YAML, of which JSON is a part. */
export function parseYaml(text: string, where: string): unknown {
  // Tabs may indent JSON but not YAML, and editors put them in.
  const document = parseDocument(text.replace(/\r\n?/g, '\n').replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)));
  try {
    if (document.errors.length > 0) throw document.errors[0];
    return document.toJS();
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0].replace(/:$/, '');
    throw badInput(`${where} is not valid YAML or JSON: ${cause}. Mend that line.`);
  }
}

/** The design in a design file or a report.json. `where` names the file in errors. */
export function designDocument(bytes: Uint8Array, where: string): Mapping {
  const { text, guessed } = decodeOrGuess(bytes);
  const parsed = parseYaml(withoutComments(text.replace(/\r\n?/g, '\n')), where);
  try {
    const document = tidyDocument(isMapping(parsed) && isMapping(parsed.design) ? parsed.design : parsed);
    if (!isMapping(document))
      throw badInput('It is not a design file: it has no "key: value" lines. "lenswright init" writes one.');
    guesses.set(document, encodingWarnings(where, guessed, wordsIn(document)));
    return document;
  } catch (error) {
    throw error instanceof LenswrightError ? badInput(`${where}: ${error.message}`) : error;
  }
}
