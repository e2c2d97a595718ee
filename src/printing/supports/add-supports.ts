// A slicer's own supports would fill the lattice, so a part that needs any is given these, fused on.
import type { Box, Vec3 } from '../../core/geometry.ts';
import { concatMeshes, type Mesh, meshBounds, triangleCount } from '../../core/mesh.ts';
import { moveMesh, translation } from '../../core/pose.ts';
import { type Process, spanLimits } from '../../design/process.ts';
import { checkMesh } from '../../mesh/check-mesh.ts';
import { fuse, splitBySlab } from '../../mesh/fuse.ts';
import { fuseBelow } from '../../mesh/fuse-below.ts';
import { dropShells } from '../../mesh/shells.ts';
import { compact } from '../../mesh/weld.ts';
import { Crowd } from '../crowd.ts';
import { type Survey, surveyLayers } from '../layers/survey.ts';
import { lonePillars, neckWidth, pillarMesh, planPillar, type Ring, type Site } from './pillar.ts';
import { plumbOf } from './plumb.ts';
import { RAFT, raftUnder } from './raft.ts';

export interface Supported {
  /** The part with its supports. */
  mesh: Mesh;
  bounds: Box;
  survey: Survey;
  /** Each support by itself, and any raft. */
  solids: Mesh[];
  pillars: number;
  /** How far a raft raises the part, in mm. */
  lift: number;
}

/** A later round catches what the one before left, or made. */
const MAX_ROUNDS = 3;
/** A larger part is left overlapping its supports, which slicers unite: a boolean would take gigabytes. */
const MOST_FUSED_TRIANGLES = 3_000_000;
/** In mm. Where a support meets a corner so nearly that rounding spoils the joint, all are moved by the next of these. */
const NUDGES = [0, 0.0023, -0.0037];

/** Undefined if the part needs no supports, or none can reach what does. `survey` is that of the bare part. */
export async function addSupports(
  bare: Mesh,
  survey: Survey,
  { process, inLens, raft }: Pick<Site, 'process' | 'inLens'> & { raft: boolean },
): Promise<Supported | undefined> {
  const lift = raft ? Math.round(RAFT.lift / process.layer) * process.layer : 0;
  const part = raft ? moveMesh(translation([0, 0, lift]), bare) : bare;
  let left = raft ? surveyLayers(part, process) : survey;
  const { overhang } = spanLimits(process);
  // Supports change nothing above the highest place that wants one, which on a sphere spares most of the mesh.
  const wanting = [...left.findings.filter(({ kind }) => kind === 'island'), ...left.unheld];
  if (wanting.length === 0) return undefined;
  const top = wanting.reduce((most, { at }) => Math.max(most, at[2]), 0) + 2 * overhang;
  const whole = left;
  const site: Site = {
    process,
    inLens: (x, y, z) => inLens(x, y, z - lift),
    plumb: plumbOf(part, top + process.layer),
  };
  const [pillars, tips] = [[] as Ring[][], new Crowd(overhang)];
  const place = (at: Vec3, spacing: number): void => {
    // A point far above or below a support's tip is on another face, which that support does not hold.
    const key: Vec3 = [at[0], at[1], 2 * at[2]];
    const rings = tips.within(key, spacing).length === 0 && planPillar(at, site);
    if (!rings) return;
    pillars.push(rings);
    tips.add(key);
  };

  let done: (Omit<Supported, 'mesh' | 'bounds'> & { meshes: Mesh[] }) | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const { kind, at } of left.findings) if (kind === 'island') place(at, neckWidth(process) / 20);
    for (const { at, layer } of left.unheld) place([at[0], at[1], (layer - 0.5) * process.layer], overhang);
    if (pillars.length === (done?.pillars ?? 0)) break;
    const feet = pillars.map((rings) => rings[rings.length - 1]).filter(({ z }) => z === 0);
    const solids = [...pillars.map(pillarMesh), ...(raft ? [raftUnder(feet)] : [])];
    const fused = triangleCount(part) <= MOST_FUSED_TRIANGLES ? await unite(part, solids) : undefined;
    const onlyIslands = whole.unheld.length === 0;
    const apart = fused && !onlyIslands ? [] : [await joined(solids, raft ? [] : lonePillars(pillars))];
    const meshes = fused ? [fused] : [part, ...apart];
    left = (onlyIslands && surveyOfHeld(whole, apart[0], process)) || surveyUpTo(top, meshes, process, whole);
    done = { meshes, survey: left, solids, pillars: pillars.length, lift };
  }
  if (!done) return undefined;
  const { meshes, ...rest } = done;
  const mesh = meshes.length > 1 ? concatMeshes(meshes) : meshes[0];
  return { ...rest, mesh, bounds: meshBounds(mesh) };
}

/** The union of some solids. Those that are known to be `lone` need no boolean. */
async function joined(solids: Mesh[], lone: boolean[]): Promise<Mesh> {
  const [first, ...rest] = solids.filter((_, at) => !lone[at]);
  return concatMeshes([...(first ? [await fuse(first, rest)] : []), ...solids.filter((_, at) => lone[at])]);
}

/**
 * The survey of a supported part of which only islands hung, without cutting it again. More plastic cannot leave any more of
 * the part hanging, so it is enough that the supports stand by themselves, and that one is under each island. Undefined if not.
 */
function surveyOfHeld(bare: Survey, supports: Mesh, process: Process): Survey | undefined {
  const plumb = plumbOf(supports);
  const findings = bare.findings.filter(
    ({ kind, at: [x, y, z] }) => kind !== 'island' || plumb(x, y, z - process.layer) < Infinity,
  );
  if (findings.some(({ kind }) => kind !== 'cup')) return undefined;
  const own = surveyLayers(supports, process, { sparing: true });
  if (own.unheld.length > 0 || own.findings.some(({ kind }) => kind !== 'cup')) return undefined;
  return { ...bare, findings, bedArea: bare.bedArea + own.bedArea };
}

/** Surveys a supported part up to a height. Nothing hangs above that, and its cups are those of the bare part. */
function surveyUpTo(top: number, meshes: Mesh[], process: Process, bare: Survey): Survey {
  const under = meshes.map((mesh) => compact(splitBySlab(mesh, -Infinity, top + process.layer)[0]));
  const low = surveyLayers(concatMeshes(under), process, { top });
  const findings = [
    ...low.findings.filter(({ kind }) => kind !== 'cup'),
    ...bare.findings.filter(({ kind }) => kind === 'cup'),
  ];
  return {
    ...low,
    layers: bare.layers,
    largestArea: bare.largestArea,
    findings: findings.sort((a, b) => a.layer - b.layer),
  };
}

/** Undefined if rounding spoils every try. */
async function unite(part: Mesh, solids: Mesh[]): Promise<Mesh | undefined> {
  for (const nudge of NUDGES) {
    const fused = await fuseBelow(
      part,
      solids.map((solid) => moveMesh(translation([nudge, 0.7 * nudge, 0]), solid)),
    );
    if (checkMesh(fused).sound) return fused;
    // Feet that run together can wall in a pocket.
    const filled = dropShells(fused, 0);
    if (filled !== fused && checkMesh(filled).sound) return filled;
  }
  return undefined;
}
