import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxSize } from '../../src/core/geometry.ts';
import { exportProfile } from '../../src/node/export-profile.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadGridProfile } from '../../src/profile/grid/load.ts';
import { scratchFolders } from '../support/cli.ts';
import { lopsided, pointsOf, readGrid, TEXT_GRIDS } from '../support/grids.ts';
import { scientificPython } from '../support/numpy.ts';

const scratch = scratchFolders();
const points = pointsOf(lopsided);

/** Each leaves the values in `eps[x][y][z]`, and the first voxel's centre and the step in `place`. */
const READERS = {
  npy: 'eps = np.load(name); place = None; assert eps.dtype == np.float32',
  csv: `rows = np.genfromtxt(name, delimiter=",", names=True); eps = rows["permittivity"].reshape(5, 4, 3)
place = [rows[axis][0] for axis in "xyz"] + [np.diff(np.unique(rows[axis]))[0] for axis in "xyz"]`,
  h5: `data = h5py.File(name)["permittivity"]; eps = data[()]
place = [*(data.attrs["origin"] + data.attrs["step"] / 2), *data.attrs["step"]]`,
  vtk: `head, body = open(name, "rb").read().split(b"LOOKUP_TABLE default\\n", 1)
keys = {line.split()[0]: line.split()[1:] for line in head.decode().splitlines()}
eps = np.frombuffer(body[:-1], ">f4").reshape([int(n) for n in keys["DIMENSIONS"]], order="F")
place = [float(n) for n in keys["ORIGIN"] + keys["SPACING"]]`,
};

test.each(Object.entries(READERS))('Python finds each value of our .%s in its place', async (extension, reader) => {
  const file = join(scratch(), `eps.${extension}`);
  await exportProfile(await readGrid(TEXT_GRIDS.csv), file);
  const script = `import sys, json, h5py, numpy as np\nname = sys.argv[1]\n${reader}\nprint(json.dumps([eps.shape, eps.ravel().tolist(), place]))`;
  expect(JSON.parse(scientificPython(['-c', script, file]))).toEqual([
    [5, 4, 3],
    points.map((point) => point[3]),
    extension === 'npy' ? null : [-4, -3, 1, 2, 2, 2],
  ]);
});

test("Meep takes our .h5 as a block's material at its own size, and we read its own, with no axis swapped or mirrored", async () => {
  const folder = scratch();
  await exportProfile(await readGrid(TEXT_GRIDS.csv), join(folder, 'lens.h5'));
  const recipe = /```python\n([^`]*)```/.exec(readFileSync(new URL('../../docs/grids.md', import.meta.url), 'utf8'))[1];
  // The cell is twice the lens, and centred on the design frame's origin.
  const script = `${recipe}
mp.verbosity(0)
sim = mp.Simulation(cell_size=mp.Vector3(20, 16, 16), resolution=4, geometry=[lens], eps_averaging=False, filename_prefix="")
sim.init_sim()
mp.output_epsilon(sim)`;
  scientificPython(['-c', script], folder);
  const { profile } = await loadGridProfile(
    { type: 'grid', file: join(folder, 'eps-000000.00.h5'), step: 0.25 },
    2.8,
    nodeHost,
  );
  // Meep's staggered grid blurs each face by up to a voxel.
  for (const [axis, side] of [10, 8, 6].entries())
    expect(Math.abs(boxSize(profile.bounds)[axis] - side)).toBeLessThan(0.6);
  // Meep averages 1/ε over its staggered grid. A mirror of x, the gentlest axis, would be off by 2.
  for (const [x, y, z] of [
    [2, -1, 3],
    [-2, 1, 4],
  ])
    expect(
      Math.abs(
        profile.permittivity(x, y, z + profile.bounds.min[2] + boxSize(profile.bounds)[2] / 2 - 3) -
          lopsided.at(x, y, z),
      ),
    ).toBeLessThan(0.2);
});

test('scattered points are interpolated as SciPy does', async () => {
  const folder = scratch();
  const make = `import numpy as np
rng = np.random.default_rng(1); xyz = np.vstack([rng.uniform(-10, 10, (3000, 3)), [[-10] * 3, [10] * 3]])
eps = 3 + np.sin(xyz[:, 0]) * np.cos(xyz[:, 1] / 2) + xyz[:, 2] / 20
np.save("cloud.npy", np.column_stack([xyz, eps]))
from scipy.interpolate import griddata
print(griddata(xyz, eps, [[t - 0.5, 0.5 - t, 2.5] for t in range(-6, 7)]).tolist())`;
  const wanted: number[] = JSON.parse(scientificPython(['-c', make], folder));
  const { profile } = await loadGridProfile({ type: 'grid', file: join(folder, 'cloud.npy'), step: 1 }, 2.8, nodeHost);
  expect(wanted.map((_, at) => profile.permittivity(at - 6.5, 6.5 - at, 2.5))).toEqual(
    wanted.map((value) => expect.closeTo(value, 5)),
  );
});
