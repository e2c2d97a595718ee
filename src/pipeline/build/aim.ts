import { type AimReport, checkAim, describeMisses, type Envelope, wantedCuts } from '../../beam/aim.ts';
import type { Beam, Cuts } from '../../beam/beam.ts';
import { loadFeed } from '../../beam/feeds/load-feed.ts';
import type { FeedPattern } from '../../beam/feeds/pattern.ts';
import { hundredths } from '../../beam/figures.ts';
import { widthOf } from '../../beam/outline.ts';
import { filledBounds } from '../../core/cells.ts';
import { asRefusal, type Warning, warningOf } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { type Aim, needsFreeForm } from '../../design/aim.ts';
import type { Design } from '../../design/design.ts';
import { mouthOf } from '../../design/feed.ts';
import type { PrintedBeams } from './beams.ts';
import type { PartSet } from './parts.ts';

export function envelopeOf({ design, plan }: Pick<PartSet, 'design' | 'plan'>): Envelope {
  const bounds = filledBounds(plan.body.cells);
  return { diameter: widthOf({ bounds }), depth: bounds.max[2] - mouthOf(design) };
}

/** The pattern that an aim names. It is read as a feed's would be. */
export async function wantedPattern(
  { aim, frequency }: Pick<Design, 'aim' | 'frequency'>,
  host: Host,
): Promise<FeedPattern | undefined> {
  if (aim?.file === undefined) return undefined;
  const feed = { type: 'pattern', file: aim.file, polarization: 'y' } as const;
  const model = await loadFeed({ feed, hardware: [], frequency, band: [frequency, frequency] }, host).catch((error) => {
    throw asRefusal(error).with({ path: 'aim.file' });
  });
  return model.at(frequency);
}

/** The best that a build has. Of several feeds every beam counts, and the weakest comes first. */
export const judgedBeams = ({ beams, assembled, built }: NonNullable<PrintedBeams['figures']>): Beam[] =>
  beams?.toSorted((a, b) => a.gainDbi - b.gainDbi) ?? [assembled ?? built];

export interface JudgedAim {
  report: AimReport;
  /** The aim's pattern on the beam's cuts, against the level where they cross. */
  wanted?: Cuts;
  warnings: Warning[];
}

/** A lens may have been designed for its flange and mount, so the BPM alone cannot say that it misses. */
const missWarning = (aim: Aim, misses: string, skipped?: boolean): Warning =>
  skipped
    ? {
        ...warningOf('aim-missed', 'aim', { run: 'build', options: { quick: false } }),
        message: `The beam-propagation method (BPM), which leaves out the flange and the mount, finds that the lens misses its aim: ${misses}.`,
        remedy: 'Run the built-in FDTD solver, which judges the antenna as assembled.',
      }
    : {
        ...warningOf('aim-missed', 'aim', { run: 'design', options: { freeForm: needsFreeForm(aim) } }),
        message: `The lens misses its aim: ${misses}.`,
        remedy: 'Search for a lens that meets it.',
      };

export async function judgeAim(
  parts: PartSet,
  beams: PrintedBeams['figures'],
  host: Host,
  skipped?: boolean,
): Promise<JudgedAim | undefined> {
  const { aim } = parts.design;
  if (!aim) return undefined;
  const beam = beams && judgedBeams(beams)[0];
  const pattern = await wantedPattern(parts.design, host);
  const wanted = pattern && beam && wantedCuts(pattern, beam.cuts.angleDeg, aim.tilt);
  const each = (beams ? judgedBeams(beams) : [undefined]).map((one) => checkAim(aim, one, envelopeOf(parts), wanted));
  const checks = each[0].map((check, at) => each.find((other) => !other[at].met)?.[at] ?? check);
  const met = checks.every((check) => check.met);
  const gain = checks.find(({ name }) => name === 'gain');
  const margin = beams && !beams.assembled && gain?.found && { marginDb: hundredths(gain.found - gain.wanted) };
  return {
    report: { met, beam: beams?.assembled ? 'assembled' : beams ? 'built' : null, checks, ...margin },
    wanted,
    warnings: met ? [] : [missWarning(aim, describeMisses(checks, beams?.ePlane), skipped)],
  };
}
