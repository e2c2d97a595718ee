// The models that say what a lens as printed really does. The search is corrected to them, round by round.

import type { Model } from '../../../beam/beam.ts';
import { mediumBody } from '../../../beam/body.ts';
import { polarAngles } from '../../../beam/figures.ts';
import { fullWaveFields, fullWaveSolver } from '../../../beam/full-wave/solver.ts';
import { gainsAt } from '../../../beam/one-way/beam.ts';
import type { Directions } from '../../../beam/one-way/predictor.ts';
import { antennaIn } from '../../../beam/one-way/solver.ts';
import type { Scene } from '../../../beam/scene.ts';
import { bareScene } from '../../../beam/scene.ts';
import { directivityOf } from '../../../beam/sheets.ts';
import type { Host } from '../../../core/host.ts';
import { isMetalFeed } from '../../../design/feed.ts';
import { assembledVariant, sceneOf } from '../../assembly.ts';
import { gridFor, planAssembled } from '../../build/assembled.ts';
import type { PartSet } from '../../build/parts.ts';

/** For each frequency, the level in each direction. */
export type Judge = (parts: PartSet, frequencies: number[], directions: readonly Directions[]) => Promise<number[][]>;

/** Cells times steps for one check of every wall: under a minute on two cores. */
const CHECK_COST = 24e9;
/** Cells to a wavelength, from the finest. */
const CHECK_FINENESS = [32, 24, 20, 15];

const assembledScene = (parts: PartSet, model: Model): Scene => sceneOf(parts, assembledVariant(parts.design, model));

const fullWaveJudge =
  (model: Model, resolution: number, host: Host): Judge =>
  async (parts, frequencies, directions) => {
    const fields = await fullWaveFields(assembledScene(parts, model), resolution, frequencies, host);
    return fields.map((field) => directions.flatMap(polarAngles).map((at) => Math.sqrt(directivityOf(field(...at)))));
  };

const oneWayJudge =
  (host: Host): Judge =>
  async (parts, frequencies, directions) => {
    const scene = { ...bareScene(parts.design, parts.profile, mediumBody(parts.medium)), ...parts.mount?.metal };
    const antenna = await antennaIn(scene, host, frequencies);
    return frequencies.map((frequency) =>
      gainsAt(antenna, frequency, directions)
        .flat()
        .map((gain) => 10 ** (gain / 20)),
    );
  };

/** The one that `build` will use, and a finer full-wave one where that is affordable. */
export async function judgesFor(parts: PartSet, host: Host): Promise<Judge[]> {
  const { design, plan } = parts;
  const inBuild = await planAssembled(parts, host);
  const judges = [inBuild ? fullWaveJudge(inBuild.model, inBuild.resolution, host) : oneWayJudge(host)];
  for (const fineness of isMetalFeed(design.feed) ? CHECK_FINENESS : []) {
    const { model, resolution } = gridFor(plan, fineness, true);
    if (resolution <= (inBuild?.resolution ?? 0)) break;
    const { cells, steps, bytes, refusal } = await fullWaveSolver(host, { resolution }).plan(
      assembledScene(parts, model),
    );
    if (cells * steps <= CHECK_COST && !refusal && bytes < host.memory)
      return [...judges, fullWaveJudge(model, resolution, host)];
  }
  return judges;
}
