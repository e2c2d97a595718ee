import { fileURLToPath } from 'node:url';

/** Small files in the layouts of other programs, and as people write them. */
export const input = (name: string) => fileURLToPath(new URL(`../fixtures/inputs/${name}`, import.meta.url));
