import fc from 'fast-check';
import { expect, test } from 'vitest';
import { translation } from '../../../src/core/pose.ts';
import { parseDesign } from '../../../src/design/design.ts';
import { layOutBed } from '../../../src/formats/three-mf/bed.ts';
import { meshXml, meshXmlBound } from '../../../src/formats/three-mf/mesh-xml.ts';
import { printFile } from '../../../src/formats/three-mf/print-file.ts';
import { encodeThreeMf } from '../../../src/formats/three-mf/write.ts';
import { nodeCompression } from '../../../src/node/compression.ts';
import { readWithLib3mf } from '../../support/lib3mf.ts';
import { box, check, gather, threeMf, torus } from '../../support/mesh-files.ts';

const design = parseDesign({ frequency: 77, lens: { type: 'flat', diameter: 20, thickness: 3 } });
const parts = [
  { name: 'lens', mesh: box([24, 24, 10], [-12, -12, 0]) },
  { name: 'mount', mesh: box([40, 40, 20], [-20, -20, 0]) },
];

const plate = (held) => ({ name: 'print', parts: held, bed: design.process.buildVolume });

test('print.3mf holds named parts on the bed, and the design; lib3mf accepts it', async () => {
  const bytes = await gather(printFile(plate(parts), design, nodeCompression).contents());
  const read = await readWithLib3mf(bytes);
  expect(read).toMatchObject({ warnings: 0, items: 2, metadata: { Title: 'lens', Application: 'Lenswright' } });
  expect(read.meshes).toMatchObject(parts.map(({ name }) => ({ name, manifold: true, triangles: 12 })));
  expect(parseDesign(JSON.parse(read.metadata['urn:lenswright:3mf:1:design']))).toEqual(design);

  const [lens, mount] = (await check(bytes)).objects.map(({ bounds }) => bounds);
  expect([lens.min[2], mount.min[2]]).toEqual([0, 0]);
  expect(lens.min[0]).toBeGreaterThan(mount.max[0]);
  expect((mount.min[0] + lens.max[0]) / 2).toBe(design.process.buildVolume[0] / 2);
  expect(bytes.subarray(0, 128).includes('Lenswright')).toBe(true);
  expect(bytes.equals(await gather(printFile(plate(parts), design, nodeCompression).contents()))).toBe(true);
});

test('a part that fits the bed only sideways is turned', async () => {
  const long = [{ name: 'lens', mesh: box([20, 100, 5], [3, 7, 0]) }];
  const [{ bounds, sound }] = (await check(gather(printFile(plate(long), design, nodeCompression).contents()))).objects;
  const [x, y] = design.process.buildVolume.map((side) => side / 2);
  expect([sound, bounds]).toEqual([true, { min: [x - 50, y - 10, 0], max: [x + 50, y + 10, 5] }]);
});

test.each([
  ['</script><b>x', '</script><b>x'],
  [`"a" & 'b' ]]> レンズ 🛰`, `"a" & 'b' ]]> レンズ 🛰`],
  ['a\u0000b\u001bc\uffff\ud800', 'a␀b␛c\ufffd\ufffd'],
])('the name %j survives as text', async (name, title) => {
  const { metadata } = await readWithLib3mf(
    await gather(printFile(plate(parts), { ...design, name }, nodeCompression).contents()),
  );
  expect(metadata.Title).toBe(title);
  expect(JSON.parse(metadata['urn:lenswright:3mf:1:design']).name).toBe(name);
});

test('any float32 is written so that it reads back the same', () => {
  const any = fc.float({ noNaN: true, noDefaultInfinity: true });
  const coordinate = fc.oneof(
    any,
    fc.integer().map((n) => n / 1e7),
  );
  const roundTrip = (vertices) => {
    const mesh = { positions: Float32Array.from([...vertices, ...vertices].flat()), indices: new Uint32Array(0) };
    const xml = Buffer.concat([...meshXml(mesh)]).toString();
    const read = [...xml.matchAll(/ [xyz]="(.*?)"/g)].map(([, text]) => Math.fround(Number(text)) + 0);
    expect(read).toEqual([...mesh.positions].map((value) => value + 0));
    expect(xml.length).toBeLessThanOrEqual(meshXmlBound(mesh));
  };
  fc.assert(fc.property(fc.array(fc.tuple(coordinate, coordinate, coordinate)), roundTrip), { seed: 1 });
});

test('indices of every length are written in full', () => {
  const indices = Uint32Array.of(0, 9, 10, 99, 100, 999, 1000, 9999, 10_000, 100_001, 1_000_000, 1_020_304);
  const xml = Buffer.concat([...meshXml({ positions: new Float32Array(3 * 1_020_305), indices })]);
  const rows = xml.subarray(xml.indexOf('<triangles>')).toString();
  expect([...rows.matchAll(/ v\d="(.*?)"/g)].map(([, text]) => text)).toEqual([...indices].map(String));
});

test('lib3mf reads the same vertices from a mesh of several chunks', async () => {
  const mesh = torus(250, 200);
  const vertices = Array.from({ length: 500 }, (_, at) => 7 + 97 * at);
  const positions = vertices.map((vertex) => [...mesh.positions.subarray(3 * vertex, 3 * vertex + 3)]);
  const { meshes } = await readWithLib3mf(await threeMf(mesh), vertices);
  expect(meshes).toMatchObject([{ manifold: true, triangles: 100_000, positions }]);
});

test('the lib3mf check tells a leaky mesh and a broken file', async () => {
  const leaky = await threeMf({ ...box(), indices: box().indices.subarray(3) });
  expect((await readWithLib3mf(leaky)).meshes[0].manifold).toBe(false);
  await expect(readWithLib3mf(leaky.subarray(0, 500))).rejects.toThrow(/refuses/);
});

test('components, object metadata and attachments pass lib3mf', async () => {
  const model = {
    namespaces: { slicer: 'urn:example' },
    metadata: {},
    objects: [
      { id: 1, name: 'zone', mesh: box(), metadata: { 'slicer:density': '50' } },
      { id: 2, name: 'lens', components: [1] },
    ],
    items: [{ id: 2, pose: translation([5, 5, 0]) }],
    attachments: [{ name: 'Metadata/a.config', contents: '<config/>', contentType: 'application/xml' }],
  };
  const read = await readWithLib3mf(await gather(encodeThreeMf(model, nodeCompression)));
  expect(read).toMatchObject({ warnings: 0, items: 1, meshes: [{ metadata: { 'urn:example:density': '50' } }] });
});

test('parts never overlap or leave the positive octant, and stay on a bed with room for a row of them', () => {
  const length = fc.double({ min: 0.5, max: 90, noNaN: true });
  const part = fc.tuple(length, length, length).map((size) => ({ min: size.map((s) => -s / 3), max: size }));
  const apart = (bounds) => {
    const placed = layOutBed(bounds, [250, 130, 200]).map((offset, at) => ({
      min: bounds[at].min.map((value, axis) => value + offset[axis]),
      max: bounds[at].max.map((value, axis) => value + offset[axis]),
    }));
    placed.forEach((a, at) => {
      expect(Math.min(a.min[0], a.min[1])).toBeGreaterThanOrEqual(0);
      expect(a.min[2]).toBe(0);
      if (placed.length <= 2) expect(a.max[0] <= 250 && a.max[1] <= 130).toBe(true);
      for (const b of placed.slice(0, at))
        expect([0, 1].some((axis) => a.min[axis] > b.max[axis] + 1 || b.min[axis] > a.max[axis] + 1)).toBe(true);
    });
  };
  fc.assert(fc.property(fc.array(part, { minLength: 1, maxLength: 7 }), apart), { seed: 2 });
});
