import { Growing } from '../../core/arrays.ts';
import { badFile, type LenswrightError } from '../../core/errors.ts';
import type { InputFile } from '../../core/host.ts';
import { limitCount, parseDecimal } from '../mesh-builder.ts';
import { readRange } from '../random-access.ts';
import { streamEncoding } from '../text.ts';
import { readLines } from '../text-lines.ts';

/** For each keyword, those that may follow it. A `vertex` is counted apart. */
const NEXT: Record<string, string[]> = {
  solid: ['facet', 'endsolid'],
  facet: ['outer'],
  outer: ['vertex'],
  vertex: ['vertex', 'endloop'],
  endloop: ['endfacet'],
  endfacet: ['facet', 'endsolid'],
  endsolid: ['solid'],
};

/** The encoding of a file that starts as an ASCII STL does. Undefined for any other. */
export function asciiEncoding(head: Uint8Array): string | undefined {
  const encoding = streamEncoding(head);
  const text = new TextDecoder(encoding).decode(head);
  return /^\s*solid/i.test(text) && !text.includes('\0') ? encoding : undefined;
}

/** The corners of every facet of every solid in the file, in blocks. Normals are not read: slicers ignore them. */
export async function* asciiCorners(file: InputFile, encoding: string): AsyncIterable<Float32Array> {
  const corners = new Growing(Float32Array);
  let [previous, lineNumber, vertices, facets] = ['endsolid', 0, 0, 0];
  const wrong = (what: string): LenswrightError => badFile(`line ${lineNumber} ${what}. Export it again.`);
  for await (const lines of readLines(readRange(file, 0, file.size), encoding)) {
    for (const line of lines) {
      lineNumber++;
      const words = line.trim().split(/\s+/);
      const keyword = words[0].toLowerCase();
      // A file from DOS ends in Ctrl-Z.
      if (keyword === '' || keyword === '\u001a') continue;
      const allowed = previous === 'vertex' ? [NEXT.vertex[vertices < 3 ? 0 : 1]] : NEXT[previous];
      if (!allowed.includes(keyword)) throw wrong(`has "${words[0].slice(0, 30)}" where "${allowed[0]}" should be`);
      previous = keyword;
      vertices = keyword === 'vertex' ? vertices + 1 : 0;
      if (keyword === 'vertex') {
        const point = words.slice(1).map(parseDecimal);
        if (point.length !== 3 || point.some(Number.isNaN))
          throw wrong(`is "${line.trim().slice(0, 80)}", but a vertex needs three numbers such as -1.5e+01`);
        for (const coordinate of point) corners.push(coordinate);
      } else if (keyword === 'endfacet') {
        limitCount(++facets, 'triangles');
        if (facets % 40_000 === 0) yield corners.take();
      }
    }
  }
  if (previous !== 'endsolid') throw wrong('is the last, with no "endsolid": the file is cut off');
  yield corners.take();
}
