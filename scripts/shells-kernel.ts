// The mesh checker is synchronous and has no host, so its small kernel is kept in the source, as text.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

export async function buildShellsKernel(): Promise<void> {
  const flags = '-O3 --noAssert --runtime stub --use abort= -o shells.wasm'.split(' ');
  const writeFile = (_: string, bytes: string | Uint8Array): void =>
    writeFileSync(
      'src/mesh/shells-wasm.ts',
      `// Written by "npm run assets" from kernel/shells.ts.\nexport const SHELLS_WASM: string =\n  '${Buffer.from(bytes).toString('base64')}';\n`,
    );
  const { error } = await asc.main(['kernel/shells.ts', ...flags], { writeFile, stderr: process.stderr });
  if (error) throw error;
}
