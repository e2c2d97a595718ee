// Bundled for a page: the chain, on a host made of what a browser has.

import { parseDesign } from '../../src/design/design.ts';
import { buildOutput } from '../../src/pipeline/build/build.ts';
import { designDocument } from '../../src/pipeline/design-document.ts';

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const fetched = async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer());

const host = {
  memory: 2e9,
  asset: (name) => fetched(`/assets/${name}`),
  compression: {
    async *deflate(chunks) {
      yield new Uint8Array(
        await new Response(
          new Blob([...chunks]).stream().pipeThrough(new CompressionStream('deflate-raw')),
        ).arrayBuffer(),
      );
    },
    crc32: (bytes, previous = 0) =>
      ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~previous) >>> 0,
  },
};

/** Builds a preset, and posts each of its files back to the server. */
globalThis.buildPreset = async (name) => {
  const design = parseDesign(designDocument(await fetched(`/exports/${name}.yaml`), name));
  const { files, manifest } = await buildOutput(design, host, { quick: true });
  for (const file of files) {
    const [source, pieces] = [await file.contents(), []];
    for await (const piece of typeof source === 'string' || source instanceof Uint8Array ? [source] : source)
      pieces.push(piece);
    await fetch(`/${file.name}`, { method: 'POST', body: new Blob(pieces) });
  }
  return manifest([]);
};
