// From the text of a design file to a document that `parseDesign` takes.
import { parseDocument } from 'yaml';
import { badInput, LenswrightError } from '../core/errors.ts';
import type { Mapping } from '../design/tidy.ts';
import { isMapping, tidyDocument } from '../design/tidy.ts';
import { decodeText } from '../formats/text.ts';

/** Roomy, because a report.json can stand for its design. */
export const MAX_DESIGN_BYTES = 4 * 2 ** 20;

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
  const parsed = parseYaml(decodeText(bytes), where);
  try {
    const document = tidyDocument(isMapping(parsed) && isMapping(parsed.design) ? parsed.design : parsed);
    if (isMapping(document)) return document;
    throw badInput('It is not a design file: it has no "key: value" lines. "lenswright init" writes one.');
  } catch (error) {
    throw error instanceof LenswrightError ? badInput(`${where}: ${error.message}`) : error;
  }
}
