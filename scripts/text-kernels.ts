// The mesh checker and the BPM are synchronous and have no host, so their small kernels are kept in the source, as text.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDERS = { shells: 'mesh', waves: 'beam' };

export async function buildTextKernels(): Promise<void> {
  const flags = '-O3 --noAssert --disableWarning 201 --runtime stub --use abort= --enable simd -o kernel.wasm'.split(
    ' ',
  );
  for (const [name, folder] of Object.entries(FOLDERS)) {
    const writeFile = (_: string, bytes: string | Uint8Array): void =>
      writeFileSync(
        `src/${folder}/${name}-wasm.ts`,
        `// Written by "npm run assets" from kernel/${name}.ts.\nexport const ${name.toUpperCase()}_WASM: string =\n  '${Buffer.from(bytes).toString('base64')}';\n`,
      );
    const { error } = await asc.main([`kernel/${name}.ts`, ...flags], { writeFile, stderr: process.stderr });
    if (error) throw error;
  }
}
