// Turns the advice in a warning or an error into commands that can be pasted.

import type { Command } from 'commander';
import type { Action, LenswrightError, Warning } from '../core/errors.ts';
import { commandLine, flagOf, flagsOf, SHORTCUTS, settingFlags } from '../report/commands.ts';
import type { DesignOptions } from './options.ts';

/** The command that is running: all of its words, and those that name its design. */
let running = { words: [] as string[], design: [] as string[] };

export function remember(command: Command): void {
  const options = command.opts<DesignOptions & { output?: string }>();
  const flags = Object.keys(SHORTCUTS).flatMap((flag) => {
    const typed = options[flag as keyof typeof SHORTCUTS];
    return typed === undefined ? [] : [flagOf(flag), typed];
  });
  const given = [...command.args, ...(options.set ?? []).flatMap((setting) => ['--set', setting]), ...flags];
  // What `design` has written holds all that it was given.
  running = { words: process.argv.slice(2), design: command.name() === 'design' ? [options.output ?? ''] : given };
}

export function commandFor(action: Action, ...more: string[]): string {
  const { run = running.words[0], options = {} } = action;
  const dropped = Object.keys(options)
    .filter((option) => options[option] === false)
    .map(flagOf);
  const again = running.words.filter((word) => !dropped.includes(word));
  const words =
    run === again[0] ? again : [run, ...running.design, ...(run === 'design' ? ['-o', 'designed.yaml'] : [])];
  // The aim's own flags come after any --set, so they are what must change.
  const aimed = Object.entries(action.set ?? {}).filter(([path]) => run === 'design' && path.startsWith('aim.'));
  const set = Object.fromEntries(
    Object.entries(action.set ?? {}).filter(([path]) => !aimed.some(([own]) => own === path)),
  );
  const aims = aimed.flatMap(([path, value]) => [flagOf(path.slice(4)), String(value)]);
  const added = [...aims, ...flagsOf({ set, options })];
  // A flag that gets a new value loses its old one.
  const replaced = added.filter((word, at) => /^--(?!set$)/.test(word) && /^(?!--)./.test(added[at + 1] ?? ''));
  const kept = words.filter((word, at) => !replaced.includes(word) && !replaced.includes(words[at - 1]));
  return commandLine([...kept, ...added, ...more]);
}

export const tries = ({ actions = [] }: Pick<Warning, 'actions'>): string =>
  actions.map((action) => `\n  Try: ${commandFor(action)}`).join('');

/** How to give what an error asks for. */
export function hintFor(error: LenswrightError): string {
  const { code, path, option, actions = [] } = error;
  if (actions.length > 0) return tries(error);
  if (option) return `\nThe flag for that is ${option === 'output' ? '-o' : flagOf(option)}.`;
  if (!path || (code !== 'missing-setting' && code !== 'file-needs-setting')) return '';
  const flag =
    running.words[0] === 'design' && path.startsWith('aim.')
      ? [flagOf(path.slice(4)), 'VALUE']
      : settingFlags(path, 'VALUE');
  return `\nA setting goes in the design file, or on the command line as ${flag.join(' ')}.`;
}
