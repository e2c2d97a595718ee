import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { slabPermittivity } from '../../src/cells/slab.ts';
import { readTouchstone } from '../../src/formats/touchstone/read.ts';
import { scratchFolders } from '../support/cli.ts';
import { scientificPython } from '../support/numpy.ts';

const scratch = scratchFolders();

/** Permittivity, loss tangent, thickness, air before and after, the guide's width or 0, GHz, and the file's number form. */
const SLABS = [
  [2.8, 0.0046, 10.7, 0, 0, 7.112, 28, 'ri'],
  [1.3, 0.002, 7.2, 2, 5, 7.112, 35, 'ma'],
  [9.2, 0.003, 4, 0, 0, 3.099, 77, 'db'],
  [2.72, 0.025, 30, 0, 0, 22.86, 10, 'db'],
  [2.2, 0.015, 3.9, 0, 0, 0, 77, 'ma'],
  // Three half waves thick, where S11 vanishes.
  [2.25, 0.001, 10.707, 20, 30, 0, 28, 'ri'],
];

// scikit-rf gives each medium's wavenumber, turns the slab's chain matrix into S-parameters, and joins the lines.
const SCRIPT = `import json, sys, numpy as np
for name, kind in dict(complex=complex, float=float, int=int, bool=bool).items(): np.__dict__.setdefault(name, kind)
import skrf
from skrf.media import Freespace, RectangularWaveguide
for n, (eps, tand, d, before, after, a, f, form) in enumerate(json.loads(sys.argv[1])):
    band = skrf.Frequency(0.9 * f, 1.1 * f, 101, "ghz")
    medium = lambda e: RectangularWaveguide(band, a=a / 1e3, ep_r=e, rho=None) if a else Freespace(band, ep_r=e)
    air, solid = medium(1), medium(eps * (1 - 1j * tand))
    # Its guide drops a filling's loss from gamma, so that is taken from its own two wavenumbers.
    gamma = np.sqrt(solid.kc**2 - solid.k0**2 + 0j) if a else solid.gamma
    gamma = gamma * np.sign(gamma.imag)
    z, cosh, sinh = 50 * air.gamma / gamma, np.cosh(gamma * d / 1e3), np.sinh(gamma * d / 1e3)
    chain = np.array([[cosh, z * sinh], [sinh / z, cosh]]).transpose(2, 0, 1)
    slab = skrf.Network(frequency=band, s=skrf.network.a2s(chain, 50), z0=50)
    lines = [air.line(length / 1e3, "m") for length in (before, after)]
    for line in lines: line.z0 = 50
    (lines[0] ** slab ** lines[1]).write_touchstone(f"slab{n}", form=form)`;

test("scikit-rf's slabs give back their permittivity and loss, from an expectation that is 15% off", () => {
  const folder = scratch();
  scientificPython(['-c', SCRIPT, JSON.stringify(SLABS)], folder);
  for (const [n, [permittivity, loss, thickness, before, after, width, frequency]] of SLABS.entries()) {
    const found = slabPermittivity(
      readTouchstone(readFileSync(join(folder, `slab${n}.s2p`)), 'slab'),
      { thickness, holder: before + thickness + after, width: width || Infinity },
      { frequency, expected: 1.15 * permittivity, name: 'slab' },
    );
    expect(Math.abs(found.permittivity / permittivity - 1)).toBeLessThan(0.001);
    expect(Math.abs(found.lossTangent / loss - 1)).toBeLessThan(0.02);
    expect(found.warnings).toEqual([]);
  }
});
