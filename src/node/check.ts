import { type CheckOptions, checkMeshFile, type FileCheck } from '../pipeline/check.ts';
import type { GcodeCheck, GcodeOptions } from '../pipeline/check-gcode.ts';
import { nodeHost } from './host.ts';

/** Checks an STL or 3MF on disk. */
export const checkFile = (path: string, options?: CheckOptions): Promise<FileCheck> =>
  checkMeshFile(path, nodeHost, options);

/** Weighs a slicer's G-code against the infill lens that was built in `folder`. */
export const checkGcode = async (path: string, folder: string, options?: GcodeOptions): Promise<GcodeCheck> =>
  (await import('../pipeline/check-gcode.ts')).checkGcodeFile(path, folder, nodeHost, options);
