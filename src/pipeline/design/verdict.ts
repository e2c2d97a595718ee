// What `build` will say of a lens that a search has found.

import { type AimReport, checkAim, type Envelope } from '../../beam/aim.ts';
import type { Beam } from '../../beam/beam.ts';
import { aimMissed, type Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import { envelopeOf, judgeAim, judgedBeams } from '../build/aim.ts';
import { solveBeams } from '../build/beams.ts';
import type { PartSet } from '../build/parts.ts';

export interface Verdict extends AimReport {
  design: Design;
  envelope: Envelope;
  /** The assembled beam if there is one, then the built one. The first is the one that is judged. */
  beams: Beam[];
  metByAll: boolean;
  /** How far it is from the aim: a dB, or a tenth of a width or a size, counts 1. */
  miss: number;
  warnings: Warning[];
}

export async function verdictOn(parts: PartSet, host: Host, onProgress?: Progress): Promise<Verdict> {
  const { design } = parts;
  const { figures, warnings } = await solveBeams(parts, host, { onProgress });
  const judged = await judgeAim(parts, figures, host);
  if (!figures || !judged) throw aimMissed('aim.gain', `${warnings[0].message} Ask for less gain, or a wider beam.`);
  const envelope = envelopeOf(parts);
  const { checks, met } = judged.report;
  const misses = checks.map(({ name, wanted, found, met }) =>
    met ? 0 : Math.abs((found ?? 0) - wanted) / (/^(beamwidth|max|tilt)/.test(name) ? 0.1 * wanted : 1),
  );
  return {
    ...judged.report,
    design,
    envelope,
    beams: [judgedBeams(figures)[0], ...(figures.assembled ? [figures.built] : [])],
    metByAll:
      met &&
      (!figures.assembled ||
        checkAim(design.aim ?? {}, figures.built, envelope, judged.wanted).every((check) => check.met)),
    miss: Math.hypot(...misses),
    warnings: [...parts.warnings, ...warnings],
  };
}

/** A lens that both of `build`'s beams pass, then one that its best beam does, then the smaller or the nearer. */
export const isBetter = (a: Verdict, b: Verdict): boolean =>
  (Number(b.met) - Number(a.met) ||
    Number(b.metByAll) - Number(a.metByAll) ||
    (a.met ? a.envelope.diameter - b.envelope.diameter : a.miss - b.miss)) < 0;
