import type { AimReport, Envelope } from '../../beam/aim.ts';
import { checkAim, describeMisses, wantedCuts } from '../../beam/aim.ts';
import type { Cuts } from '../../beam/beam.ts';
import { loadFeed } from '../../beam/feeds/load-feed.ts';
import type { FeedPattern } from '../../beam/feeds/pattern.ts';
import { widthOf } from '../../beam/outline.ts';
import { filledCells } from '../../core/cells.ts';
import type { Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import type { Design } from '../../design/design.ts';
import { isMetalFeed } from '../../design/feed.ts';
import type { Beams } from './beams.ts';
import type { PartSet } from './parts.ts';

export function envelopeOf({ design, plan }: Pick<PartSet, 'design' | 'plan'>): Envelope {
  const { bounds } = filledCells(plan.body.cells);
  const mouth = isMetalFeed(design.feed) ? design.feed.phaseCentre : 0;
  return { diameter: widthOf({ bounds }), depth: bounds.max[2] - mouth };
}

/** The pattern that an aim names. It is read as a feed's would be. */
export async function wantedPattern(
  { aim, frequency }: Pick<Design, 'aim' | 'frequency'>,
  host: Host,
): Promise<FeedPattern | undefined> {
  if (aim?.file === undefined) return undefined;
  const feed = { type: 'pattern', file: aim.file, polarization: 'y' } as const;
  return (await loadFeed({ feed, hardware: [], frequency, band: [frequency, frequency] }, host)).at(frequency);
}

export interface JudgedAim {
  report: AimReport;
  /** The aim's pattern on the beam's cuts, against the level where they cross. */
  wanted?: Cuts;
  warnings: Warning[];
}

export async function judgeAim(parts: PartSet, beams: Beams['figures'], host: Host): Promise<JudgedAim | undefined> {
  const { aim } = parts.design;
  if (!aim) return undefined;
  const beam = beams?.assembled ?? beams?.built;
  const pattern = await wantedPattern(parts.design, host);
  const wanted = pattern && beam && wantedCuts(pattern, beam.cuts.angleDeg, aim.tilt);
  const checks = checkAim(aim, beam, envelopeOf(parts), wanted);
  const met = checks.every((check) => check.met);
  const remedy = 'Run "lenswright design" on this file, with --free-form if a formula lens cannot do it.';
  return {
    report: { met, beam: beams?.assembled ? 'assembled' : beams ? 'built' : null, checks },
    wanted,
    warnings: met
      ? []
      : [{ code: 'aim-missed', message: `The lens misses its aim: ${describeMisses(checks)}.`, remedy }],
  };
}
