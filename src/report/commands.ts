// An action in the words of the command line, for the command itself and for the report page.

import type { Action } from '../core/errors.ts';

/** The settings that have a flag of their own. */
export const SHORTCUTS = {
  frequency: 'frequency',
  material: 'material',
  process: 'process',
  cell: 'cell.type',
  pitch: 'cell.pitch',
  levels: 'cell.levels',
} as const;

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function settingFlags(path: string, value: unknown): string[] {
  const typed = typeof value === 'string' ? value : JSON.stringify(value);
  const [flag] = Object.entries(SHORTCUTS).find(([, own]) => own === path) ?? [];
  return flag ? [flagOf(flag), typed] : ['--set', `${path}=${typed}`];
}

/** The flags that an action adds. An option that is false adds none. */
export const flagsOf = ({ set = {}, options = {} }: Action): string[] => [
  ...Object.entries(set).flatMap(([path, value]) => settingFlags(path, value)),
  ...Object.entries(options).flatMap(([option, value]) =>
    value === false ? [] : [flagOf(option), ...(value === true ? [] : [String(value)])],
  ),
];

const quoted = (word: string): string => (/^[\w./=+,:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export const commandLine = (words: readonly string[]): string => ['lenswright', ...words].map(quoted).join(' ');
