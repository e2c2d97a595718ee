// Writes the 3MF Core Specification's package: indexed meshes, in millimetres.

import type { Compression } from '../../core/host.ts';
import type { Mesh } from '../../core/mesh.ts';
import { moveMesh, type Pose } from '../../core/pose.ts';
import { escapeXml, XML_DECLARATION, xmlAttributes } from '../xml/write.ts';
import { encodeZip, type StoredEntry } from '../zip/write.ts';
import { meshXml, meshXmlBound } from './mesh-xml.ts';
import { thumbnail } from './thumbnail.ts';

/** A name other than the standard ones needs a prefix that the model declares. */
export type Metadata = Record<string, string>;

/** A mesh, or a group of the objects with those ids, which must come before it. */
export type ModelObject = { id: number; name: string; metadata?: Metadata } & (
  | { mesh: Mesh }
  | { components: number[] }
);

export interface Model {
  /** Each prefix and its URI. */
  namespaces?: Record<string, string>;
  metadata: Metadata;
  objects: ModelObject[];
  /** What is printed, and where it is put. */
  items: { id: number; pose?: Pose }[];
  /** Further files of the package, such as a slicer's settings. */
  attachments?: (StoredEntry & { contentType: string })[];
}

const CORE_NAMESPACE = 'http://schemas.microsoft.com/3dmanufacturing/core/2015/02';
export const MODEL_RELATIONSHIP = 'http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel';
export const RELATIONSHIPS_PART = '_rels/.rels';
/** Cura looks for exactly this name. */
const MODEL_PART = '3D/3dmodel.model';
const THUMBNAIL_PART = 'Metadata/thumbnail.png';

const RELATIONSHIPS = `${XML_DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rel0" Target="/${MODEL_PART}" Type="${MODEL_RELATIONSHIP}"/>
<Relationship Id="rel1" Target="/${THUMBNAIL_PART}" Type="http://schemas.openxmlformats.org/package/2006/relationships/metadata/thumbnail"/>
</Relationships>
`;

export async function* encodeThreeMf(model: Model, compression: Compression): AsyncIterable<Uint8Array> {
  const pieces = modelPieces(model).map((piece) =>
    typeof piece === 'string' ? new TextEncoder().encode(piece) : piece,
  );
  const maxBytes = pieces.reduce((sum, piece) => sum + ('indices' in piece ? meshXmlBound(piece) : piece.length), 0);
  function* chunks(): Iterable<Uint8Array> {
    for (const piece of pieces) yield* 'indices' in piece ? meshXml(piece) : [piece];
  }
  const entries = [
    { name: '[Content_Types].xml', contents: contentTypes(model) },
    { name: RELATIONSHIPS_PART, contents: RELATIONSHIPS },
    { name: MODEL_PART, chunks: chunks(), maxBytes },
    ...(model.attachments ?? []),
    { name: THUMBNAIL_PART, contents: await thumbnail(placedMeshes(model), compression) },
  ];
  yield* encodeZip(entries, compression);
}

function placedMeshes({ objects, items }: Model): Mesh[] {
  const meshesOf = (id: number): Mesh[] =>
    objects
      .filter((object) => object.id === id)
      .flatMap((object) => ('mesh' in object ? object.mesh : object.components.flatMap(meshesOf)));
  return items.flatMap(({ id, pose }) => meshesOf(id).map((mesh) => (pose ? moveMesh(pose, mesh) : mesh)));
}

/** Stored first and uncompressed, so that its comment, by which a rebuild knows our file, is in the first 128 bytes. */
function contentTypes({ attachments = [] }: Model): string {
  const types = new Map([
    ['rels', 'application/vnd.openxmlformats-package.relationships+xml'],
    ['model', 'application/vnd.ms-package.3dmanufacturing-3dmodel+xml'],
    ['png', 'image/png'],
    ...attachments.map(({ name, contentType }) => [name.slice(name.lastIndexOf('.') + 1), contentType] as const),
  ]);
  const rows = [...types].map(([Extension, ContentType]) => `<Default${xmlAttributes({ Extension, ContentType })}/>\n`);
  return `${XML_DECLARATION}<!-- Lenswright -->
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${rows.join('')}</Types>
`;
}

function modelPieces({ namespaces = {}, metadata, objects, items }: Model): (string | Mesh)[] {
  const prefixes = Object.fromEntries(Object.entries(namespaces).map(([prefix, uri]) => [`xmlns:${prefix}`, uri]));
  const root = xmlAttributes({ unit: 'millimeter', 'xml:lang': 'en-US', xmlns: CORE_NAMESPACE, ...prefixes });
  const build = items.map(
    ({ id, pose }) => `<item${xmlAttributes({ objectid: id, transform: pose && matrix(pose) })}/>\n`,
  );
  return [
    `${XML_DECLARATION}<model${root}>\n${metadataXml(metadata)}<resources>\n`,
    ...objects.flatMap(objectPieces),
    `</resources>\n<build>\n${build.join('')}</build>\n</model>\n`,
  ];
}

/** The images of the x, y and z axes, then of the origin. */
function matrix({ axes, signs, offset }: Pose): string {
  const images = [0, 1, 2].flatMap((from) => axes.map((source, to) => (source === from ? signs[to] : 0)));
  return [...images, ...offset].join(' ');
}

function objectPieces(object: ModelObject): (string | Mesh)[] {
  const { id, name, metadata } = object;
  const group = metadata ? `<metadatagroup>\n${metadataXml(metadata)}</metadatagroup>\n` : '';
  const body = 'mesh' in object ? object.mesh : componentsXml(object.components);
  return [`<object${xmlAttributes({ id, name, type: 'model' })}>\n${group}`, body, '</object>\n'];
}

function componentsXml(ids: number[]): string {
  return `<components>\n${ids.map((id) => `<component objectid="${id}"/>\n`).join('')}</components>\n`;
}

function metadataXml(metadata: Metadata): string {
  return Object.entries(metadata)
    .map(([name, value]) => `<metadata${xmlAttributes({ name })}>${escapeXml(value)}</metadata>\n`)
    .join('');
}
