/**
 * `bad-input`: the design, a file or an option is wrong. `unprintable`: the input is sound, but the printer cannot make
 * it as asked. `failed`: anything else, such as a full disk or a missing solver.
 */
export type ErrorKind = 'bad-input' | 'unprintable' | 'failed';

/** A failure that the user can act on. Its message names the cause and the fix. */
export class LenswrightError extends Error {
  override readonly name = 'LenswrightError';
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export const badInput = (message: string): LenswrightError => new LenswrightError('bad-input', message);
export const unprintable = (message: string): LenswrightError => new LenswrightError('unprintable', message);
export const failed = (message: string): LenswrightError => new LenswrightError('failed', message);

/** Something the user should know before printing. */
export interface Warning {
  /** `warning`: as it stands, this will not work as it should. `note`: worth knowing. Everything that is returned or reported has one. */
  severity?: 'warning' | 'note';
  /** Stable and kebab-case, for programs. */
  code: string;
  /** What was found, with its figures. */
  message: string;
  /** What to change. */
  remedy: string;
}
