// The assembled antenna as solids with materials, and what a solver needs besides.

import type { Model } from '../../beam/beam.ts';
import { withBeamwidths } from '../../beam/driven-scene.ts';
import { platesOf } from '../../beam/full-wave/feed.ts';
import type { FileRecord } from '../../core/bytes.ts';
import { type Box, boxAround, boxSize, type Vec2, type Vec3, vec3 } from '../../core/geometry.ts';
import type { GridFrame, Medium } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { significant, wavelength } from '../../core/units.ts';
import { drivenBody } from '../../design/feed-body.ts';
import { feedShape } from '../../mount/feed-shapes.ts';
import { block } from '../../mount/shape.ts';
import { solidify } from '../../mount/solidify.ts';
import type { Report } from '../../report/report.ts';
import { assemblyOf, finelySampled, type PlacedPart } from '../assembly.ts';
import type { PartSet } from '../build/parts.ts';
import { boardHorn } from './board-horn.ts';
import { cutsOf } from './cuts.ts';
import type { OwnBeam } from './far-field.ts';
import { nestedSolids, type UniformSolid } from './nested-solids.ts';

export interface Solid {
  /** An STL, in the design frame. */
  file: string;
  material: 'metal' | UniformSolid['material'];
  part: 'lens' | 'mount' | 'feed' | 'cover';
  /** The files of the later solids that a solver must subtract from this one, before anything is subtracted from them. */
  cutBy: string[];
}

/** scene.json. Lengths are in mm and frequencies in GHz. */
export interface ExportedScene {
  version: 1;
  generator: Report['generator'];
  model: Model;
  frequency: number;
  band: Vec2;
  /** Where two overlap, the later one holds. */
  solids: Solid[];
  /** Around them all. */
  bounds: Box;
  /** The open end of the feed's guide, on the axis. `size` is inside, along x and y, and `mouth` is the z of the feed's front. */
  port?: {
    shape: 'rectangular' | 'circular';
    size: Vec2;
    wall: number;
    z: number;
    mouth: number;
    polarization: 'x' | 'y';
    /** Where to draw a wave port: a little inside the guide, and half-way into its wall, so that no rounding leaves a gap. */
    sheet: { z: number; size: Vec2 };
    /** On a board, the guide is that of a horn which stands in for the chip. These are the beamwidths that it was sized for, and the z of the board's face. */
    board?: { beamwidth: Vec2; face: number };
  };
  /** The lens's permittivity as `[x][y][z]`, in place of its solids. `origin` is the first voxel's low corner. */
  map?: GridFrame & { file: string };
  /** A lattice's. A solver's grid should put two cells across it. */
  thinnestWall?: number;
  /** The printed antenna's beam by Lenswright, whatever the model. */
  beam?: { solver: OwnBeam['solver']; files: string[] };
  files: FileRecord[];
}

export interface SceneParts extends Pick<ExportedScene, 'bounds' | 'port'> {
  solids: (Solid & { mesh: Mesh })[];
  map?: Medium;
}

type Drawn = Omit<Solid, 'cutBy'> & { mesh: Mesh };

/** In wavelengths: straight guide before the port, for an absorber, a source and a probe. */
const PORT_GUIDE = 2;
const MOST_ACROSS = 100;

/** The lens's permittivity, with a rim of air. The built lens keeps its own cells, or whole blocks of them. */
function mapOf({ design, profile, plan, medium, dielectric }: PartSet, model: Model): Medium {
  const lambda = wavelength(design.frequency);
  const body = model === 'ideal' ? finelySampled(profile, design.frequency) : dielectric();
  const size = boxSize(body.bounds);
  const step = vec3((axis) => {
    const wanted = Math.max(lambda / 10, size[axis] / MOST_ACROSS);
    const own = medium.permittivity.step[axis];
    return model === 'ideal' || plan.exactly
      ? size[axis] / Math.ceil(size[axis] / wanted)
      : own * Math.ceil(wanted / own);
  });
  const shape: Vec3 = vec3((axis) => Math.ceil(size[axis] / step[axis] - 1e-6) + 2);
  const origin = vec3((axis) => body.bounds.min[axis] + (size[axis] - shape[axis] * step[axis]) / 2);
  return body.average({ origin, step, shape });
}

export async function scenePartsOf(parts: PartSet, model: Model, host: Host): Promise<SceneParts> {
  const { design } = parts;
  const { lenses, holders, metal, cover } = assemblyOf(parts, model);
  const { setBack, hardware = [] } = parts.mount?.metal ?? {};
  const fed =
    design.feed !== 'none' && (await withBeamwidths({ ...design, feed: design.feed, setBack, hardware }, host));
  const body = fed && drivenBody(fed);
  const printed = (part: Solid['part'], placed: PlacedPart[]): Drawn[] =>
    placed.map(({ name, mesh, material: { permittivity, lossTangent } }) => ({
      file: `${name}.stl`,
      material: { permittivity, lossTangent },
      part,
      mesh,
    }));
  const map = model === 'lattice' ? undefined : mapOf(parts, model);
  const nested = map && (await nestedSolids(map));
  const solids: Drawn[] = [
    ...(nested?.map((solid, at) => ({ file: `lens-level-${at + 1}.stl`, part: 'lens' as const, ...solid })) ??
      printed('lens', lenses())),
    ...printed('mount', holders),
  ];
  if (cover) {
    const { permittivity, lossTangent } = cover.material;
    const mesh = await solidify(block(cover.box.min, cover.box.max));
    solids.push({ file: 'cover.stl', material: { permittivity, lossTangent }, part: 'cover', mesh });
  }
  let port: ExportedScene['port'];
  if (parts.places || !body) {
    for (const { name, mesh } of metal) solids.push({ file: `${name}.stl`, material: 'metal', part: 'feed', mesh });
  } else {
    const { board, beamwidth } = body;
    const feed = beamwidth ? boardHorn(body, beamwidth, design.frequency) : body;
    const own = platesOf(body, hardware).filter(({ kind }) => kind !== 'screw');
    const { round, guide, wall, z, length } = feed;
    const behind = Math.max(feed.guideLength ?? 0, ...own.map((piece) => z - length - piece.z[0]));
    const mesh = await solidify(feedShape(feed, behind + PORT_GUIDE * wavelength(design.frequency), own, 0));
    for (const piece of [{ name: 'feed', mesh }, ...metal.filter(({ role }) => role !== 'feed')])
      solids.push({ file: `${piece.name}.stl`, material: 'metal', part: 'feed', mesh: piece.mesh });
    const end = meshBounds(mesh).min[2];
    port = {
      shape: round ? 'circular' : 'rectangular',
      size: [2 * guide[0], 2 * guide[1]],
      wall,
      z: significant(end, 7),
      mouth: z,
      polarization: feed.polarization === 0 ? 'x' : 'y',
      sheet: {
        z: significant(end + wavelength(design.frequency) / 10, 7),
        size: [significant(2 * guide[0] + wall, 7), significant(2 * guide[1] + wall, 7)],
      },
      ...(board && beamwidth && { board: { beamwidth, face: z - board.height } }),
    };
  }
  const { min, max } = boxAround(solids.map(({ mesh }) => meshBounds(mesh)));
  const bounds = { min: vec3((axis) => significant(min[axis], 7)), max: vec3((axis) => significant(max[axis], 7)) };
  const cuts = await cutsOf(solids.map(({ mesh }) => mesh));
  const cut = solids.map((solid, at) => ({ ...solid, cutBy: cuts[at].map((later) => solids[later].file) }));
  return { solids: cut, bounds, port, map };
}
