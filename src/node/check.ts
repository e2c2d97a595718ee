import type { FileCheck } from '../pipeline/check.ts';
import { checkMeshFile } from '../pipeline/check.ts';
import { nodeHost } from './host.ts';

/** Checks an STL or 3MF on disk. */
export const checkFile = (path: string): Promise<FileCheck> => checkMeshFile(path, nodeHost);
