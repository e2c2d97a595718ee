import { isDeepStrictEqual } from 'node:util';
import { type Document, parseDocument } from 'yaml';
import { parseQuantity } from '../core/units.ts';
import { applyOverrides, type Overrides } from '../design/overrides.ts';
import { isMapping } from '../design/tidy.ts';
import { loadDesign, presetText } from './load-design.ts';

/** Edits only what differs, so that the comments on everything else stay. */
function update(document: Document, path: string[], before: unknown, after: unknown): void {
  if (isMapping(before) && isMapping(after)) {
    for (const key of Object.keys({ ...before, ...after })) update(document, [...path, key], before[key], after[key]);
  } else if (after === undefined) {
    document.deleteIn(path);
  } else if (!isDeepStrictEqual(before, after)) {
    const numeric = (key: unknown, value: unknown): unknown =>
      typeof value === 'string' && key !== 'name' && path.at(-1) !== 'name' ? (parseQuantity(value) ?? value) : value;
    document.setIn(path, document.createNode(after, numeric));
  }
}

/** A preset's commented design file, with overrides written into it. They are checked first. */
export async function designFileText(preset: string, overrides: Overrides): Promise<string> {
  const text = presetText(preset).replace(/\n# While unedited.*\n$/, '');
  const document = parseDocument(text);
  const { lens } = await loadDesign(preset);
  // A preset's grid stays where it is installed.
  if (lens.type === 'grid') document.setIn(['lens', 'file'], lens.file);
  else if (Object.keys(overrides).length === 0) return text;
  await loadDesign(document.toJS(), overrides);
  update(document, [], document.toJS(), applyOverrides(document.toJS(), overrides));
  const edited = document.toString({ lineWidth: 0, flowCollectionPadding: false });
  // A preset's first line describes it, down to its frequency, material and flange.
  const renamedOnly = Object.keys(overrides).every((path) => path === 'name');
  return renamedOnly ? edited : edited.replace(/^#.*/, '# A lens design, begun from one of the presets.');
}
