// Errors and warnings are data. Their text names settings by their paths and never a flag or a button, which each front
// end adds for itself from `path`, `option` and `actions`.

/** Something that the user could do next. */
export interface Action {
  /** The job to run on the design. If it is left out, the job that gave the advice is run again. */
  run?: 'build' | 'design' | 'simulate' | 'coupons';
  /** Settings to change, by their paths. Null takes one out. */
  set?: Record<string, unknown>;
  /** Options of the job, by their names in the library. */
  options?: Record<string, string | number | boolean>;
}

/** The settings of some alternatives, as a design file has them. */
export const listSettings = (actions: readonly Action[]): string =>
  actions
    .map(({ set = {} }) =>
      Object.entries(set)
        .map(([path, value]) => `${path}: ${value}`)
        .join(' with '),
    )
    .join('; ');

interface Advice {
  /** Stable and kebab-case, for programs. */
  code: string;
  /** The setting that fixes it, where there is one. */
  path?: string;
  /** Each is an alternative. */
  actions?: Action[];
}

/** Something the user should know before printing. */
export interface Warning extends Advice {
  /** `warning`: as it stands, this will not work as it should. `note`: worth knowing. */
  severity: 'warning' | 'note';
  /** What was found, with its figures. */
  message: string;
  /** What to change. */
  remedy: string;
}

const headOf =
  (severity: Warning['severity']) =>
  (code: string, path?: string, ...actions: Action[]): Omit<Warning, 'message' | 'remedy'> => ({
    code,
    severity,
    ...(path && { path }),
    ...(actions.length > 0 && { actions }),
  });
export const warningOf = headOf('warning');
export const noteOf = headOf('note');

/**
 * `bad-input`: the design, a file or an option is wrong. `unprintable`: the input is sound, but the printer cannot make
 * it as asked. `failed`: anything else, such as a full disk or a missing solver.
 */
export type ErrorKind = 'bad-input' | 'unprintable' | 'failed';

export interface Cause extends Advice {
  /** The option of the job that fixes it, by its name in the library. */
  option?: string;
  /** Where several settings are wrong at once, each line of the message with its setting. */
  faults?: { path?: string; message: string }[];
}

/** A failure that the user can act on. Its message names the cause and the fix. */
export class LenswrightError extends Error implements Cause {
  override readonly name = 'LenswrightError';
  readonly kind: ErrorKind;
  readonly code: string = 'failed';
  readonly path?: string;
  readonly option?: string;
  readonly actions?: Action[];
  readonly faults?: Cause['faults'];

  constructor(kind: ErrorKind, message: string, cause: Cause = { code: kind }) {
    super(message);
    Object.assign(this, cause);
    this.kind = kind;
  }

  /** A copy with some of its data changed. */
  with({ message = this.message, ...cause }: Partial<Cause> & { message?: string }): LenswrightError {
    return new LenswrightError(this.kind, message, { ...this, ...cause });
  }

  offering(...actions: Action[]): LenswrightError {
    return this.with({ actions });
  }
}

const inSetting = (kind: ErrorKind, code: string) => (path: string | undefined, message: string) =>
  new LenswrightError(kind, message, { code, path });
const anywhere = (kind: ErrorKind, code: string) => (message: string, path?: string) =>
  inSetting(kind, code)(path, message);

// This is the whole list of codes. docs/library.md has it too.
export const badValue = inSetting('bad-input', 'bad-value');
export const missing = inSetting('bad-input', 'missing-setting');
export const conflict = inSetting('bad-input', 'conflicting-settings');
export const belowCutOff = inSetting('bad-input', 'below-cut-off');
export const noRoom = inSetting('bad-input', 'no-room');
export const notSolvable = inSetting('bad-input', 'not-solvable');
export const needsSetting = inSetting('bad-input', 'file-needs-setting');
export const badFile = anywhere('bad-input', 'bad-file');
export const overLimit = anywhere('bad-input', 'over-limit');
export const beyondPrinter = inSetting('unprintable', 'beyond-printer');
export const fallsApart = inSetting('unprintable', 'falls-apart');
export const feedsCollide = inSetting('unprintable', 'feeds-collide');
export const aimMissed = inSetting('unprintable', 'aim-missed');
export const solverFailed = anywhere('failed', 'solver-failed');
export const systemFailed = anywhere('failed', 'system-failed');
export const unsound = anywhere('failed', 'unsound-mesh');

export const badOption = (option: string | undefined, message: string): LenswrightError =>
  new LenswrightError('bad-input', message, { code: 'bad-option', option });
export const wouldOverwrite = (message: string): LenswrightError =>
  new LenswrightError('bad-input', message, { code: 'would-overwrite', option: 'output' });

/** For `catch`: hands back a refusal, so that a search can go on, and throws any other error again. */
export function asRefusal(error: unknown): LenswrightError {
  if (error instanceof LenswrightError) return error;
  throw error;
}

/** The result of some work, or undefined if it is refused. `onRefusal` is told why. */
export function attempt<T>(work: () => T, onRefusal?: (refusal: LenswrightError) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    const refusal = asRefusal(error);
    onRefusal?.(refusal);
    return undefined;
  }
}

/** For `catch`: throws a refusal again, with the setting that named its file, and with its message reworded. */
export const blame =
  (path: string | undefined, reword = (message: string): string => message) =>
  (error: unknown): never => {
    const refusal = asRefusal(error);
    throw refusal.with({ path: refusal.path ?? path, message: reword(refusal.message) });
  };
