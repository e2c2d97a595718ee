// What is being edited: a design file's text, and the files that it names.
import { Document, isMap, isScalar, isSeq, parseDocument, visit, type YAMLMap } from 'yaml';
import { spellKey } from '../design/fields.ts';
import { mapFiles, namedFiles } from '../design/named-files.ts';
import { isMapping, type Mapping } from '../design/tidy.ts';
import { BUILD_FILE_NAMES } from '../pipeline/build/file-names.ts';
import { designDocument } from '../pipeline/design-document.ts';

export interface Draft {
  text: string;
  /** By `plainName`. */
  files: Record<string, Blob>;
}

/** A name that any ZIP and shell can take, and that no file of a build has. A page knows no folders. */
export function plainName(path: string): string {
  const name =
    path
      .replace(/^.*[\\/]/s, '')
      .replace(/[^\w.-]+/g, '_')
      .replace(/^[.-]+/, '')
      .slice(-80) || 'lens';
  return BUILD_FILE_NAMES.test(name) || name === 'report.json' ? `my-${name}` : name;
}

/** Throws as the command would for a file. */
export const documentOf = (text: string): Mapping => designDocument(new TextEncoder().encode(text), 'The design');

/** The same, or undefined while the text is broken. */
export function tryDocument(text: string): Mapping | undefined {
  try {
    return documentOf(text);
  } catch {
    return undefined;
  }
}

export const filesNamedBy = (text: string): string[] => namedFiles(tryDocument(text) ?? {}).map(plainName);

export const withPlainNames = (document: Mapping): Mapping => mapFiles(document, plainName);

export const designFileName = (text: string): string => `${plainName(String(tryDocument(text)?.name ?? 'lens'))}.yaml`;

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (isMapping(value) && Object.values(value).every(isBlank));

function nodeFor(yaml: Document, value: unknown): ReturnType<Document['createNode']> {
  const node = yaml.createNode(value, { aliasDuplicateObjects: false });
  visit(node, {
    Seq(_, list) {
      list.flow = !list.items.some(isMap);
    },
  });
  return node;
}

/** Changes only what differs, so that comments and order stay. */
function update(yaml: Document, map: YAMLMap, before: Mapping, after: Mapping): void {
  const keyOf = ({ key }: YAMLMap['items'][number]): string => spellKey(String(isScalar(key) ? key.value : key));
  map.items = map.items.filter((pair) => !isBlank(after[keyOf(pair)]));
  for (const [key, value] of Object.entries(after).filter(([, each]) => !isBlank(each))) {
    const [pair, old] = [map.items.find((each) => keyOf(each) === key), before[key]];
    if (!pair) map.add(yaml.createPair(key, nodeFor(yaml, value)));
    else if (JSON.stringify(old) === JSON.stringify(value)) continue;
    else if (isMap(pair.value) && isMapping(old) && isMapping(value)) update(yaml, pair.value, old, value);
    else {
      const comment = (isScalar(pair.value) || isSeq(pair.value)) && !isMapping(value) ? pair.value.comment : undefined;
      pair.value = Object.assign(nodeFor(yaml, value), { comment });
    }
  }
}

/** The text of a document, as near as can be to an earlier text. JSON, or YAML with anchors, is written afresh. */
export function textOf(document: Mapping, earlier = ''): string {
  const parsed = parseDocument(earlier);
  const before = tryDocument(earlier);
  let plain = parsed.errors.length === 0 && isMap(parsed.contents) && !parsed.contents.flow && !parsed.has('design');
  visit(parsed, {
    Alias() {
      plain = false;
    },
  });
  const yaml = plain && before ? parsed : new Document({});
  update(yaml, yaml.contents as YAMLMap, plain && before ? before : {}, document);
  return yaml.toString({ lineWidth: 0, flowCollectionPadding: false });
}
