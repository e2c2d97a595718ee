// Which setting a warning or an error should stand beside.
import type { Warning } from '../../core/errors.ts';
import type { Failure } from '../jobs.ts';

export interface Remark {
  severity: 'error' | 'warning' | 'note';
  message: string;
  remedy?: string;
  /** The field that cures it, if the form has one. */
  path?: string;
}

/** By a warning's code, where its remedy names no setting. */
const USUAL: [code: RegExp, ...paths: string[]][] = [
  [/^aim/, 'aim.gain'],
  [/^(material|high-loss|several-filaments)/, 'material'],
  [/^(clamped|fill|slender|pins|pieces|sheet|beam-degraded|phase-error)/, 'cell.type'],
  [/^(narrow|coarse-nozzle|sensitive|build-volume|bed|densities)/, 'process'],
  [/^(coarse-pitch|large-file|static-cell|near-stop)/, 'cell.pitch'],
  [/^anisotropic/, 'cell.formula'],
  [/^(pattern|guide|band|no-standard|feed|horn|board)/, 'feed.file', 'feed.guide', 'feed.type'],
  [/^(flange|screws|mount)/, 'mount.flange'],
  [/^(grid)/, 'lens.file'],
  [/^calibration/, 'calibration.file'],
  [/^(needs-supports|small-footprint)/, 'supports'],
  [/^(lens-adds|beam-not|prediction)/, 'lens.diameter'],
  [/^(spacing|scan)/, 'lens.focalLength'],
];

/** For remedies that name a command, where the page has a button. */
const BUTTONS: [RegExp, string][] = [
  [/^Run "lenswright design" on this file.*/, 'Press “Find a lens”, or “Free form” if a formula lens cannot do it.'],
  [/^Build it without --quick,/, 'Press “Full wave”'],
  [/"lenswright design --free-form"/, '“Free form”'],
  [/"lenswright simulate"/, '“Full wave”'],
];

const FLAGS: Record<string, string> = { '--pitch': 'cell.pitch', '--cell': 'cell.type', '--levels': 'cell.levels' };

/** The settings that a text names: by their paths, as flags, or as `key:`. */
const pathsIn = (text: string): string[] =>
  (text.match(/\b[a-z]+\.[a-zA-Z]+|--[a-z]+|\b[a-z]+(?=: |=)/g) ?? []).flatMap((word) => {
    const path = FLAGS[word] ?? word.replace(/^--/, '');
    return [path, `${path}.type`];
  });

/** An error from the schema is a line for each bad value, and starts with its path. */
function errors({ message, kind }: Failure, has: (path: string) => boolean): Remark[] {
  return message.split('\n').map((line) => {
    const start = /^\w+(?:\.[a-zA-Z]+)?/.exec(line)?.[0] ?? '';
    const unread = /^Cannot read|^\S+\.\w+[:,] /.test(line) ? ['lens.file', 'feed.file'] : [];
    const named = line.includes('YAML or JSON')
      ? []
      : [start, `${start}.type`, `${start}.flange`, ...pathsIn(line), ...unread];
    return {
      severity: 'error',
      message: line,
      path: [...named, ...(kind === 'unprintable' ? ['process'] : [])].find(has),
    };
  });
}

export function remarksOn(
  failure: Failure | undefined,
  warnings: readonly Warning[],
  has: (path: string) => boolean,
): Remark[] {
  const placed = warnings.map(({ code, severity = 'warning', message, remedy }): Remark => {
    const [, ...usual] = USUAL.find(([pattern]) => pattern.test(code)) ?? [];
    return {
      severity,
      message,
      remedy: BUTTONS.reduce((text, [command, button]) => text.replace(command, button), remedy),
      path: [...pathsIn(remedy), ...usual].find(has),
    };
  });
  return [...(failure ? errors(failure, has) : []), ...placed];
}
