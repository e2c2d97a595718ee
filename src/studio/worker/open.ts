// What dropped files mean for the design. One that is broken changes nothing.
import { readInput } from '../../core/host.ts';
import { boardNamed } from '../../design/named-boards.ts';
import { applyOverrides } from '../../design/overrides.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import { isTouchstoneName, kindOfFile } from '../../formats/file-kind.ts';
import { decodeText } from '../../formats/text.ts';
import { readMeasurement } from '../../pipeline/build/read-measured.ts';
import { designDocument, MAX_DESIGN_BYTES } from '../../pipeline/design-document.ts';
import { idealLens } from '../../pipeline/ideal-lens.ts';
import { prepareCell } from '../../pipeline/prepare-cell.ts';
import { type Draft, filesNamedBy, plainName, textOf, tryDocument, withPlainNames } from '../draft.ts';
import type { Jobs, Numbered } from '../jobs.ts';
import { designOf, type Tell } from './beams.ts';
import { failureOf } from './failure.ts';
import { browserHost as host, lendFiles } from './host.ts';

const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');

/** Coupons are measured with two ports, so a file of one is the antenna's. */
const isOnePort = (name: string): boolean => /\.s1p$/i.test(name);

/** A table may be any of four things, and its headings say which. */
async function roleOf(file: File): Promise<'grid' | 'pattern' | 'coupons' | 'table'> {
  if (kindOfFile(file.name) === 'pattern') return 'pattern';
  if (!/\.(?:csv|tsv|tab|txt|dat|asc)$/i.test(file.name)) return 'grid';
  const head = decodeText(new Uint8Array(await file.slice(0, 2048).arrayBuffer()));
  const heads = (words: string): boolean =>
    new RegExp(`(?:^|[\\s,;|"#])(?:${words})(?![a-z])`, 'im').test(head.replace(/^\s*[#%].*[:=].*$/gm, ''));
  if (heads('theta|θ|angle|azimuth|elevation|az|dbi')) return 'pattern';
  if (heads('label|coupon|touchstone')) return 'coupons';
  return heads('size|size_over_pitch|fill') && !heads('x|r|radius') ? 'table' : 'grid';
}

/** The design with a file in the place where it belongs. */
async function withFile(document: Mapping, file: File): Promise<{ document: Mapping; role: string }> {
  const name = plainName(file.name);
  const over = (overrides: Mapping): Mapping => applyOverrides(document, overrides) as Mapping;
  if (isOnePort(name)) return { document: over({ 'measured.s11': name }), role: 'its measured S11' };
  const role = await roleOf(file);
  if (role === 'coupons') return { document: over({ calibration: name }), role: 'its coupons' };
  if (role === 'table') return { document: over({ 'cell.table': name }), role: "its cells' table" };
  if (role === 'pattern') {
    const { feed } = document;
    const onBoard = isMapping(feed) ? feed.type === 'board' || 'board' in feed : boardNamed(feed) !== undefined;
    return {
      document: over({ ...(!onBoard && { 'feed.type': 'pattern' }), 'feed.file': name }),
      role: "its feed's pattern",
    };
  }
  // As the command does for a grid, it keeps nothing that was chosen for another lens.
  const { version, frequency, band, material, process, cell } = document;
  const lens = { type: 'grid', file: name };
  return {
    document: { version, name: stemOf(file.name), frequency, band, lens, material, process, cell },
    role: 'the lens',
  };
}

export async function open(before: Numbered, _: Tell, dropped: File[]): Promise<Jobs['open']['gives']> {
  const files = { ...before.files, ...Object.fromEntries(dropped.map((file) => [plainName(file.name), file])) };
  lendFiles(files);
  let { text } = before;
  const said: string[] = [];
  const source = dropped.find(
    ({ name }) =>
      kindOfFile(name) === 'design' && !isTouchstoneName(name) && !filesNamedBy(text).includes(plainName(name)),
  );
  if (source) {
    const bytes = await readInput(host, source.name, MAX_DESIGN_BYTES);
    text = textOf(
      withPlainNames({ name: stemOf(source.name), ...designDocument(bytes, source.name) }),
      decodeText(bytes),
    );
    said.push(`Opened ${source.name}.`);
  }
  for (const file of dropped.filter((each) => each !== source)) {
    if ((isTouchstoneName(file.name) && !isOnePort(file.name)) || filesNamedBy(text).includes(plainName(file.name)))
      said.push(`Loaded ${file.name}.`);
    else if (kindOfFile(file.name) === 'design' && !isOnePort(file.name))
      said.push(`Left out ${file.name}: one design opens at a time.`);
    else {
      const { document, role } = await withFile(tryDocument(text) ?? {}, file);
      text = textOf(document, role === 'the lens' ? '' : text);
      said.push(`The design now has ${file.name} as ${role}.`);
    }
  }
  const named = filesNamedBy(text);
  const kept = Object.keys(files).filter((name) => isTouchstoneName(name) || named.includes(name));
  const draft: Draft = { text, files: Object.fromEntries(kept.map((name) => [name, files[name]])) };
  try {
    const design = designOf(draft);
    // A design may come before the files that it names.
    if (named.every((name) => Object.hasOwn(files, name))) {
      await idealLens(await prepareCell(design, host), host);
      await readMeasurement(design, host);
    }
  } catch (error) {
    const failure = failureOf(error);
    // A sound file may need a setting that only the user can give, and the form then asks for it.
    if (source || !['file-needs-setting', 'missing-setting'].includes(failure.code)) return { draft, failure };
  }
  return { draft, said: said.join(' ') };
}
