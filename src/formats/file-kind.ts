/** The last three are not read, but get an answer that says so. */
const GRID_FILE = /\.(?:csv|tsv|tab|txt|dat|asc|xyz|fld|npy|npz|mat|h5|hdf5|hdf|he5|vtk|xls|xlsx)$/i;

/** What a file's name says that it is, when it is given in place of a design. */
export function kindOfFile(path: string): 'grid' | 'pattern' | 'design' {
  if (/\.(?:ffs|ffd|ffe|cut|msi|pln)$/i.test(path)) return 'pattern';
  return GRID_FILE.test(path) ? 'grid' : 'design';
}

export const isTouchstoneName = (name: string): boolean => /\.(?:s\dp|ts)$/i.test(name);

/** A file's name without its folders. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');
