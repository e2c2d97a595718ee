/** Every name that a build may write, report.json aside. */
export const BUILD_FILE_NAMES =
  /^(((lens|lens-2|mount|clamp)(-supported)?|(shim|zone|tab)-\d+)\.stl|print(\.prusa)?\.3mf|(cells|zones)\.csv|built\.npy|report\.html)$/;
