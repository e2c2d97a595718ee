// The files of `export` that every target shares.

import type { Model } from '../../beam/beam.ts';
import { widthOf } from '../../beam/outline.ts';
import type { Output, OutputFile } from '../../core/bytes.ts';
import { GENERATOR } from '../../core/generator.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { wavelength } from '../../core/units.ts';
import { encodeNpy } from '../../formats/npy.ts';
import { encodeFarFieldCsv, encodeFfd } from '../../formats/patterns/write.ts';
import { encodeStl } from '../../formats/stl/write.ts';
import type { PartSet } from '../build/parts.ts';
import { CST_MAP, cstMacro, encodeCstMap } from './cst.ts';
import { ownBeam } from './far-field.ts';
import { type ExportedScene, scenePartsOf } from './scene.ts';

export const TARGETS = ['stl', 'openems', 'meep', 'cst', 'hfss'] as const;
export type Target = (typeof TARGETS)[number];

export interface ExportSettings {
  to: Target;
  model: Model;
  quick?: boolean;
  /** The target's own files, where the host holds them. */
  scripts: OutputFile[];
  onProgress?: Progress;
}

const NAMES =
  /^(?:(?:lens|mount|clamp|shim|feed|screws|cover)[\w-]*\.stl|beam\.(?:csv|ffd)|permittivity(?:\.npy|-cst\.txt)|e[xyz]\.npy|job\.json|(?:run|model|monitors|(?:openems|hfss)_model)\.py|cst_model\.bas)$/;

export async function exportOutput(
  parts: PartSet,
  host: Host,
  settings: ExportSettings,
): Promise<Output<ExportedScene>> {
  const { to, model, quick, scripts, onProgress } = settings;
  const { frequency, band } = parts.design;
  onProgress?.('Drawing the scene');
  const { solids, bounds, port, map } = await scenePartsOf(parts, model, host);
  onProgress?.('Solving the beam');
  const beam = await ownBeam(parts, host, quick);
  const steps = { theta: widthOf(parts.profile) > 15 * wavelength(frequency) ? 0.25 : 1, phi: 5 };
  const beamFiles = Object.entries({ 'beam.csv': encodeFarFieldCsv, 'beam.ffd': encodeFfd }).flatMap(
    ([name, encode]) => (beam ? [{ name, contents: () => encode(frequency, beam.field, steps) }] : []),
  );
  const { values: _, ...frame } = map?.permittivity ?? { values: undefined };
  const scene: Omit<ExportedScene, 'files'> = {
    version: 1,
    generator: GENERATOR,
    model,
    frequency,
    band,
    solids: solids.map(({ mesh: _, ...solid }) => solid),
    bounds,
    port,
    ...('origin' in frame
      ? { map: { file: 'permittivity.npy', ...frame } }
      : { thinnestWall: parts.plan.print.thinnestWall }),
    ...(beam && { beam: { solver: beam.solver, files: beamFiles.map(({ name }) => name) } }),
  };
  const files: OutputFile[] = [
    ...solids.map(({ file, mesh }) => ({ name: file, contents: () => encodeStl(mesh) })),
    ...(map ? [{ name: 'permittivity.npy', contents: () => encodeNpy(map.permittivity) }] : []),
    ...beamFiles,
    ...scripts,
    ...(to === 'cst' && port ? [{ name: 'cst_model.bas', contents: () => cstMacro({ ...scene, port }) }] : []),
    ...(to === 'cst' && map ? [{ name: CST_MAP, contents: () => encodeCstMap(map.permittivity) }] : []),
  ];
  // A build's lens.stl is ours too, but lies on the bed. Only what scene.json lists may be replaced.
  const isOurs = (): boolean => false;
  return {
    files,
    manifestName: 'scene.json',
    manifest: (written) => ({ ...scene, files: written }),
    names: NAMES,
    isOurs,
  };
}
