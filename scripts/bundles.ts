// What the report's and the studio's bundles share.
import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';

export const BROWSERS = { bundle: true, minify: true, target: ['chrome111', 'firefox121', 'safari16.4'] };

/** The licence of every package that has code in a bundle, as one comment. Those with the same text are listed once. */
export function licences({ outputs }: Metafile): string {
  const inputs = Object.values(outputs).flatMap((output) =>
    Object.keys(output.inputs).filter((path) => output.inputs[path].bytesInOutput > 0),
  );
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const holders = new Map<string, string[]>();
  for (const folder of [...packages].sort()) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file.`);
    const text = readFileSync(`${folder}/${file}`, 'utf8').trim();
    holders.set(text, [...(holders.get(text) ?? []), folder.replace(/^.*node_modules\//, '')]);
  }
  return `/*!\n${[...holders].map(([text, names]) => `${names.join(', ')}\n\n${text}`).join('\n\n----\n')}\n*/\n`;
}
