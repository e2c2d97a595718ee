import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LenswrightError } from '../../../src/core/errors.ts';
import { concatMeshes } from '../../../src/core/mesh.ts';
import { meshXml } from '../../../src/formats/three-mf/mesh-xml.ts';
import { MODEL_RELATIONSHIP } from '../../../src/formats/three-mf/write.ts';
import { encodeZip } from '../../../src/formats/zip/write.ts';
import { nodeCompression } from '../../../src/node/compression.ts';
import { asciiStl, binaryStl, box, check, gather, threeMf, zip } from '../../support/mesh-files.ts';

const RELS = `<Relationships><Relationship Type="${MODEL_RELATIONSHIP}" Target="/3D/My%20Model.model"/></Relationships>`;
const solid = (id, mesh = box()) => `<object id="${id}">${Buffer.concat([...meshXml(mesh)])}</object>`;
const group = (id, ...components) =>
  `<object id="${id}"><components>${components.map((given) => `<component ${given}/>`).join('')}</components></object>`;
const model = (objects, items = '<item objectid="1"/>', root = '') =>
  `<model ${root}><resources>${objects}</resources><build>${items}</build></model>`;
const pack = (root, others = {}) => zip({ '_rels/.rels': RELS, '3D/my model.model': root, ...others });

test('components, transforms, units and further model parts place a mesh', async () => {
  const quarterTurn = 'transform="0 1 0 -1 0 0 0 0 1 1 0 0"';
  const root = model(
    group(1, `objectid="7" p:path="/3D/Objects/a.model" ${quarterTurn}`),
    '<item objectid="1" transform="2 0 0 0 1 0 0 0 1 0 0 3"/><item objectid="1" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/>',
    'unit="centimeter" requiredextensions="p" xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06"',
  );
  const other = model(solid(7, box([10, 20, 30])), '', 'unit="millimeter"');
  const { sound, objects } = await check(pack(root, { '3D/Objects/a.model': other }));
  expect(sound).toBe(true);
  expect(objects).toMatchObject([{ copies: 2, bounds: { min: [-20, 0, 30], max: [20, 10, 60] } }]);
  expect(objects[0].volume).toBeCloseTo(12_000, 6);
});

test('a prefixed model in UTF-16 is read, and an extension’s vertices are passed over', async () => {
  const prefixed = model(solid(1))
    .replace(/<(\/?)/g, '<$1m:')
    .replace('<m:triangles>', '<s:vertex x="1"/>$&');
  expect(await check(pack(Buffer.from(`\ufeff${prefixed}`, 'utf16le')))).toMatchObject({ sound: true });
});

test('a ZIP64 entry is read', async () => {
  const entries = [
    { name: '_rels/.rels', contents: RELS },
    { name: '3D/My Model.model', chunks: [Buffer.from(model(solid(1)))], maxBytes: 2 ** 32 },
  ];
  expect(await check(gather(encodeZip(entries, nodeCompression)))).toMatchObject({ sound: true });
});

test('PrusaSlicer’s volumes are checked one by one, unless they leave triangles out', async () => {
  const nested = model(solid(1, concatMeshes([box(), box([4, 4, 10], [3, 3, 0])])));
  const settings = (last) => ({
    'Metadata/Slic3r_PE_model.config': `<config><object id="1"><volume firstid="0" lastid="11"/>
      <volume firstid="12" lastid="${last}"><metadata type="volume" key="name" value="core"/></volume></object></config>`,
  });
  const objects = [{ volume: 1000 }, { name: 'object 1, core', volume: 160 }];
  expect(await check(pack(nested, settings(23)))).toMatchObject({ sound: true, objects });
  expect(await check(pack(nested, settings(20)))).toMatchObject({ sound: false, objects: [{ shells: 2 }] });
});

test('an empty build and a flattened copy are not sound', async () => {
  expect(await check(pack(model(solid(1), '')))).toMatchObject({ sound: false, objects: [] });
  const flat = await check(pack(model(solid(1), '<item objectid="1" transform="1 0 0 0 1 0 0 0 0 0 0 0"/>')));
  expect(flat).toMatchObject({ sound: false, objects: [{ defects: [{ code: 'no-volume' }] }] });
});

const doubling = Array.from({ length: 40 }, (_, at) => group(at + 1, ...Array(2).fill(`objectid="${at + 2}"`)));
test.each([
  ['a loop of components', model(group(1, 'objectid="1"')), /in a loop/],
  ['a trillion copies', model(doubling.join('') + solid(41)), /over 100000 copies/],
  ['a missing object', model(solid(2)), /no object with the id "1"/],
  ['a missing part', model(group(1, 'objectid="1" p:path="/b.model"')), /\/b.model is missing/],
  ['an index out of range', model(solid(1)).replace('v1="0"', 'v1="8"'), /vertex "8" of a mesh with 8/],
  ['a decimal comma', model(solid(1)).replace('x="10"', 'x="1,5"'), /"1,5" where a number/],
  ['an unknown unit', model(solid(1), undefined, 'unit="cubit"'), /unit "cubit"/],
  ['a beam lattice', model(solid(1), undefined, 'requiredextensions="b" xmlns:b="urn:beams"'), /extension "urn:beams"/],
  ['an entity', `<!DOCTYPE model [<!ENTITY a "1">]>${model(solid('&a;'))}`, /undefined entity/],
  ['no end', model(solid(1)).slice(0, -20), /not sound XML/],
])('a 3MF with %s is refused', async (_, root, message) => {
  await expect(check(pack(root))).rejects.toThrow(message);
});

test('an archive that is cut off, altered, oversized or not a 3MF is refused', async () => {
  const bytes = await pack(model(solid(1)));
  await expect(check(bytes.subarray(0, -30))).rejects.toThrow(/cut off/);
  await expect(check(zip({ 'a.stl': 'solid' }))).rejects.toThrow(/not a 3MF/);
  bytes.write('x="11"', bytes.indexOf('x="10"'));
  await expect(check(bytes)).rejects.toThrow(/fails its checksum/);
  const wide = await gather(encodeZip([{ name: 'a', chunks: [], maxBytes: 2 ** 32 }], nodeCompression));
  wide.writeBigUInt64LE(10n ** 12n, wide.indexOf('PK\x01\x02') + 46 + 1 + 4);
  await expect(check(wide)).rejects.toThrow(/unpacks to 1,000,000,000,000 bytes/);
});

const assembly = model(solid(2) + group(1, 'objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 5"'));
const SAMPLES = {
  'binary STL': [binaryStl(box())],
  'ASCII STL': [asciiStl(box())],
  '3MF archive': [await threeMf(box())],
  '3MF model': [assembly, pack],
};
test.each(Object.entries(SAMPLES))('a mutated %s is judged or refused, never a crash', async (_, [sample, wrap]) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('09-e."<> \n')));
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(2), fc.array(byte, { maxLength: 2 }), fc.boolean());
  const outcomes = new Set();
  const survives = async (edits) => {
    let bytes = [...Buffer.from(sample)];
    for (const [at, removed, added, overwrite] of edits) {
      bytes = bytes.toSpliced(at, overwrite ? added.length : removed, ...added);
    }
    const file = Buffer.from(bytes);
    const outcome = await check(wrap?.(file) ?? file).catch((error) => error);
    if (outcome instanceof Error && !(outcome instanceof LenswrightError)) throw outcome;
    outcomes.add(outcome.kind ?? 'judged');
  };
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), survives), {
    seed: 3,
    numRuns: 400,
  });
  expect([...outcomes].sort()).toEqual(['bad-input', 'judged']);
});
