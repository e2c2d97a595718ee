// A design in the part of a URL that no server sees: #1. and then, deflated and in base 64, its text and any files.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { MAX_DESIGN_BYTES } from '../../pipeline/design-document.ts';
import { type Draft, filesNamedBy, plainName } from '../draft.ts';

const VERSION = '#1.';
/** Browsers take longer ones, but little else does. */
const MAX_LINK = 100_000;

const toBase64 = (bytes: Uint8Array): string => btoa(strFromU8(bytes, true));
const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

export function hashOf(text: string, files: Record<string, string> = {}): string {
  const packed = toBase64(deflateSync(strToU8(JSON.stringify({ text, files }))));
  return VERSION + packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** With the design's files, unless they make it too long. Then it says which were left out. */
export async function linkTo({ text, files }: Draft): Promise<{ url: string; without: string[] }> {
  const names = filesNamedBy(text).filter((name) => Object.hasOwn(files, name));
  const page = location.href.replace(/#.*/, '');
  if (names.reduce((sum, name) => sum + files[name].size, 0) < 10 * MAX_LINK) {
    const entries = names.map(async (name) => [name, toBase64(new Uint8Array(await files[name].arrayBuffer()))]);
    const hash = hashOf(text, Object.fromEntries(await Promise.all(entries)));
    if (hash.length <= MAX_LINK) return { url: page + hash, without: [] };
  }
  return { url: page + hashOf(text), without: names };
}

/** Undefined if it is damaged. */
export function draftIn(hash: string): Draft | undefined {
  try {
    if (!hash.startsWith(VERSION) || hash.length > 10 * MAX_LINK) return undefined;
    const packed = fromBase64(hash.slice(VERSION.length).replaceAll('-', '+').replaceAll('_', '/'));
    // What swells past the limit is cut short, and is then no JSON.
    const { text, files } = JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(MAX_DESIGN_BYTES) })));
    const blobs = Object.entries<string>(files).map(([name, data]) => [plainName(name), new Blob([fromBase64(data)])]);
    return typeof text === 'string' ? { text, files: Object.fromEntries(blobs) } : undefined;
  } catch {
    return undefined;
  }
}
