/**
 * Sets to NaN the `open` voxels that can be reached, face to face, from the grid's border or from an open NaN. An axis
 * one voxel long has no border, so a hole in a 2D map is not reached through its faces. Uses up `open`.
 */
export function eraseReached(values: Float32Array, shape: readonly number[], open: Uint8Array): void {
  const [nx, ny, nz = 1] = shape;
  // Whole runs along z are filled at once, which keeps the stack small.
  const stack: number[] = [];
  const flood = (seed: number): void => {
    for (let at: number | undefined = seed; at !== undefined; at = stack.pop()) {
      if (!open[at]) continue;
      const row = Math.floor(at / nz);
      let [start, end] = [at, at + 1];
      while (start > row * nz && open[start - 1]) start--;
      while (end < (row + 1) * nz && open[end]) end++;
      open.fill(0, start, end);
      values.fill(Number.NaN, start, end);
      for (const offset of [
        row % ny > 0 ? -nz : 0,
        row % ny < ny - 1 ? nz : 0,
        row >= ny ? -ny * nz : 0,
        row < (nx - 1) * ny ? ny * nz : 0,
      ]) {
        for (let next = start + offset; next < end + offset; next++) {
          if (open[next] && (next === start + offset || !open[next - 1])) stack.push(next);
        }
      }
    }
  };
  const onBorder = (index: number, count: number): boolean => count > 1 && (index === 0 || index === count - 1);
  for (let row = 0; row < nx * ny; row++) {
    const side = onBorder(Math.floor(row / ny), nx) || onBorder(row % ny, ny);
    for (let k = 0, at = row * nz; k < nz; k++, at++) {
      if (open[at] && (side || onBorder(k, nz) || Number.isNaN(values[at]))) flood(at);
    }
  }
}
