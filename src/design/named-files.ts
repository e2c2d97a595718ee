import { isMapping, type Mapping } from './tidy.ts';

/** A copy of a design document, with the path of every file that it names changed. */
export function mapFiles(document: Mapping, change: (path: string) => string): Mapping {
  const entries = Object.entries(document).map(([key, given]) => {
    const section = key === 'calibration' && typeof given === 'string' ? { file: given } : given;
    const named = key === 'cell' ? 'table' : 'file';
    return [
      key,
      isMapping(section) && typeof section[named] === 'string'
        ? { ...section, [named]: change(section[named]) }
        : section,
    ];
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
