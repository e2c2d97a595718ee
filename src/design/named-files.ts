import { isMapping, type Mapping } from './tidy.ts';

/** The keys that name a file, in the sections where that is not `file` alone. */
const FILE_KEYS = new Map([
  ['cell', ['table']],
  ['measured', ['file', 's11']],
]);

/** A copy of a design document, with the path of every file that it names changed. */
export function mapFiles(document: Mapping, change: (path: string) => string): Mapping {
  const entries = Object.entries(document).map(([key, given]) => {
    const section = ['calibration', 'measured'].includes(key) && typeof given === 'string' ? { file: given } : given;
    if (!isMapping(section)) return [key, section];
    const changed = (FILE_KEYS.get(key) ?? ['file']).flatMap((named) =>
      typeof section[named] === 'string' ? [[named, change(section[named])]] : [],
    );
    return [key, { ...section, ...Object.fromEntries(changed) }];
  });
  return Object.fromEntries(entries);
}

export function namedFiles(document: Mapping): string[] {
  const paths = new Set<string>();
  mapFiles(document, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}
