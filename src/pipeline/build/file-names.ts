/** Every name that a build may write, report.json aside. */
export const BUILD_FILE_NAMES =
  /^(((lens|lens-2|mount|clamp)(-piece-\d+)?(-supported)?|(shim|zone|tab|dowel-(lens|lens-2|mount))-\d+)\.stl|print(-\d+)?(\.prusa)?\.3mf|(cells|zones)\.csv|built\.npy|report\.html)$/;
