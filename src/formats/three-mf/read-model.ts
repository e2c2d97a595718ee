// Reads one model part of a 3MF package.

import { Growing } from '../../core/arrays.ts';
import { badFile, type LenswrightError } from '../../core/errors.ts';
import type { Mesh } from '../../core/mesh.ts';
import { limitCount, parseDecimal } from '../mesh-builder.ts';
import { type Attributes, readElements } from '../xml/read.ts';

/** As 3MF writes it: the images of the x, y and z axes, then of the origin. */
export type Transform = number[];
export const scaling = (by: number): Transform => [by, 0, 0, 0, by, 0, 0, 0, by, 0, 0, 0];

/** A build item or a component. */
export interface Reference {
  id: string;
  /** The model part that holds the object, where that is another. */
  path?: string;
  transform: Transform;
}

export interface ReadObject {
  name: string;
  /** False for supports and open surfaces, which need not be closed. */
  solid: boolean;
  /** It is printed from slices that the file holds, and its mesh may be only a stand-in. */
  sliced: boolean;
  mesh?: Mesh;
  components: Reference[];
}

export interface ModelPart {
  /** In mm. */
  unit: number;
  objects: Map<string, ReadObject>;
  items: Reference[];
}

/** What has been read so far from all parts of a package. */
export interface Tally {
  vertices: number;
  triangles: number;
  objects: number;
}

export const MAX_OBJECTS = 100_000;
const UNITS = new Map(
  Object.entries({ micron: 1e-3, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1e3 }),
);
/** Extensions that leave the shape to the triangles. */
const HARMLESS_EXTENSION = /\/(?:production|material|trianglesets|slice)\//;

export async function readModelPart(path: string, chunks: AsyncIterable<Uint8Array>, tally: Tally): Promise<ModelPart> {
  const reader = new ModelReader(path, tally);
  await readElements(path, chunks, (name, attributes) => reader.visit(name, attributes));
  reader.endObject();
  return reader.part;
}

class ModelReader {
  readonly part: ModelPart = { unit: 1, objects: new Map(), items: [] };
  private readonly positions = new Growing(Float32Array);
  private readonly indices = new Growing(Uint32Array);
  private readonly path: string;
  private readonly tally: Tally;
  private object: ReadObject | undefined;
  /** The root's prefix. Extensions have `vertex` and `triangle` elements too, under other prefixes. */
  private prefix: string | undefined;

  constructor(path: string, tally: Tally) {
    this.path = path;
    this.tally = tally;
  }

  visit(tag: string, attributes: Attributes): void {
    this.prefix ??= tag.slice(0, tag.indexOf(':') + 1);
    const name = tag.startsWith(this.prefix) ? tag.slice(this.prefix.length) : '';
    if (name === 'triangle') this.addTriangle(attributes);
    else if (name === 'vertex') this.addVertex(attributes);
    else if (name === 'model') this.readRoot(attributes);
    else if (name === 'object') this.startObject(attributes);
    else if (name === 'component') this.object?.components.push(this.reference(attributes));
    else if (name === 'item') this.part.items.push(this.reference(attributes));
  }

  endObject(): void {
    const mesh = { positions: this.positions.take(), indices: this.indices.take() };
    if (this.object?.components.length === 0) this.object.mesh = mesh;
  }

  private readRoot(attributes: Attributes): void {
    const unit = UNITS.get(attributes.unit ?? 'millimeter');
    if (!unit)
      throw this.wrong(`the unit ${quoted(attributes.unit)}, which is none of ${[...UNITS.keys()].join(', ')}`);
    this.part.unit = unit;
    for (const prefix of attributes.requiredextensions?.match(/\S+/g) ?? []) {
      const uri = attributes[`xmlns:${prefix}`] ?? prefix;
      if (HARMLESS_EXTENSION.test(uri)) continue;
      throw badFile(`its shape needs the extension ${quoted(uri)}, which slicers may drop. Export it as triangles.`);
    }
  }

  private startObject(attributes: Attributes): void {
    const { id = '', name, type = 'model' } = attributes;
    const sliced = Object.keys(attributes).some((key) => key.endsWith(':slicestackid'));
    this.endObject();
    this.countObject();
    if (this.part.objects.has(id.trim())) throw this.wrong(`two objects with the id ${quoted(id)}`);
    this.object = {
      name: name || `object ${id}`,
      solid: type !== 'support' && type !== 'surface',
      sliced,
      components: [],
    };
    this.part.objects.set(id.trim(), this.object);
  }

  private addVertex({ x, y, z }: Attributes): void {
    limitCount(++this.tally.vertices, 'vertices');
    this.positions.push(this.number(x));
    this.positions.push(this.number(y));
    this.positions.push(this.number(z));
  }

  private addTriangle({ v1, v2, v3 }: Attributes): void {
    limitCount(++this.tally.triangles, 'triangles');
    this.indices.push(this.index(v1));
    this.indices.push(this.index(v2));
    this.indices.push(this.index(v3));
  }

  private reference(attributes: Attributes): Reference {
    this.countObject();
    const given = attributes.transform?.trim();
    const transform = given ? given.split(/\s+/, 13).map((text) => this.number(text)) : scaling(1);
    if (transform.length !== 12) throw this.wrong(`the transform ${quoted(given)}, which needs 12 numbers`);
    const path = Object.entries(attributes).find(([key]) => key.endsWith(':path'))?.[1];
    return { id: attributes.objectid?.trim() ?? '', path, transform };
  }

  private countObject(): void {
    if (++this.tally.objects > MAX_OBJECTS) throw this.wrong(`over ${MAX_OBJECTS} objects, components and items`);
  }

  private number(text: string | undefined): number {
    const value = parseDecimal(text);
    if (!Number.isFinite(value)) throw this.wrong(`${quoted(text)} where a number such as -1.5 should be`);
    return value;
  }

  private index(text: string | undefined): number {
    const value = parseDecimal(text);
    if (Number.isInteger(value) && value >= 0 && value < this.positions.length / 3) return value;
    throw this.wrong(`a triangle on vertex ${quoted(text)} of a mesh with ${this.positions.length / 3} vertices`);
  }

  private wrong(what: string): LenswrightError {
    return badFile(`${this.path} has ${what}. Export it again.`);
  }
}

const quoted = (text = ''): string => `"${text.slice(0, 100)}"`;
