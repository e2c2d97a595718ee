import { badOption } from '../core/errors.ts';
import { parseQuantity } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Overrides } from '../design/overrides.ts';
import { loadDesign } from '../node/load-design.ts';
import { parseYaml } from '../pipeline/design-document.ts';
import { SHORTCUTS } from '../report/commands.ts';

/** The flags of every command that takes a design. */
export type DesignOptions = { [Flag in keyof typeof SHORTCUTS]?: string } & { set?: string[]; json?: boolean };

export function overridesFrom(options: DesignOptions): Overrides {
  const overrides = new Map<string, unknown>();
  for (const setting of options.set ?? []) {
    const equals = setting.indexOf('=');
    if (equals < 1)
      throw badOption(undefined, `--set ${setting} is not path=value. Write it like --set lens.diameter=30.`);
    const [path, typed] = [setting.slice(0, equals).trim(), setting.slice(equals + 1).trim()];
    if (typed === '')
      throw badOption(undefined, `--set ${setting} has no value. Give one, or null to take the key out.`);
    // The schema reads numbers and flags from text, so only lists, mappings and null need YAML. A name stays as typed.
    overrides.set(path, /^([[{]|null$)/.test(typed) && path !== 'name' ? parseYaml(typed, `--set ${setting}`) : typed);
  }
  for (const [flag, path] of Object.entries(SHORTCUTS)) {
    const typed = options[flag as keyof typeof SHORTCUTS];
    const filaments = flag === 'material' && /,\s*[a-z]/i.test(typed ?? '');
    if (typed !== undefined) overrides.set(path, filaments ? typed?.split(',') : typed);
  }
  return Object.fromEntries(overrides);
}

export const designFrom = (source: string | undefined, options: DesignOptions): Promise<Design> =>
  loadDesign(source, overridesFrom(options));

/** Where a design's files go when -o is not given. */
export function defaultFolder(design: Pick<Design, 'name'>): string {
  return `exports/${
    design.name
      .replace(/[^\p{L}\p{N}._-]+/gu, '-')
      .replace(/^[.-]+|[.-]+$/g, '')
      .slice(0, 80) || 'lens'
  }`;
}

export function numberFlag(
  flag: string,
  typed: string | undefined,
  units?: ReadonlyMap<string, number>,
): number | undefined {
  const value = typed === undefined ? undefined : parseQuantity(typed, units);
  if (typed !== undefined && !Number.isFinite(value))
    throw badOption(undefined, `${flag} is "${typed}", which is not a number. Write it like 0.5.`);
  return value;
}
