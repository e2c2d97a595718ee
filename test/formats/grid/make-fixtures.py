"""Saves one lopsided field in every binary layout, with NumPy, SciPy and h5py: python3 make-fixtures.py FOLDER."""
import os
import sys

import h5py
import numpy as np
from scipy.io import savemat

os.chdir(sys.argv[1])
i, j, k = np.indices((5, 4, 3))
eps = 2.0 + i + 5 * j + 20 * k
x, y, z = 2.0 * np.arange(5) - 4, 2.0 * np.arange(4) - 3, 2.0 * np.arange(3) + 1
X, Y, Z = np.meshgrid(x, y, z, indexing="ij")
swap = lambda array: array.transpose(1, 0, 2)

# A name that starts with "bare" has no spacing in it.
for name, dtype in [("f2", "<f2"), ("f4", "<f4"), ("f8-big", ">f8"), ("f16", np.longdouble), ("u1", "u1"), ("i2-big", ">i2"), ("i8", "<i8")]:
    np.save(f"bare-{name}.npy", eps.astype(dtype))
np.save("bare-fortran.npy", np.asfortranarray(eps))
np.save("bare-complex.npy", np.asfortranarray(eps - 0.01j).astype(np.complex64))
with open("bare-version-3.npy", "wb") as file:
    np.lib.format.write_array(file, eps, version=(3, 0))
np.save("points.npy", np.random.default_rng(1).permutation(np.stack([X, Y, Z, eps], -1).reshape(-1, 4)))

np.savez("bare-unnamed.npz", eps)
np.savez_compressed("vectors.npz", eps=eps, x=x, y=y, z=z, tand=0.01 + 0 * eps, note="text")
np.savez("vectors-zyx.npz", eps=eps.T, x=x, y=y, z=z)
np.savez_compressed("falling.npz", eps=eps[::-1, :, ::-1], x=x[::-1], y=y, z=z[::-1])
np.savez_compressed("index-step.npz", n=np.sqrt(eps), dx=2)
np.savez_compressed("two.npz", first=eps + 1, second=eps)

savemat("bare-v6.mat", {"A": eps, "title": "text"})
savemat("bare-struct.mat", {"lens": {"name": "text", "eps": (eps - 0.01j)}}, do_compression=True)
savemat("ndgrid.mat", {"eps_r": eps.astype(np.uint8), "x": x, "y": y, "z": z}, do_compression=True)
savemat("meshgrid.mat", {"eps_r": swap(eps), "x": x, "y": y, "z": z}, do_compression=True)
savemat("meshgrid-full.mat", {"er": swap(eps), "X": swap(X), "Y": swap(Y), "Z": swap(Z)}, do_compression=True)
with h5py.File("bare-v7.3.mat", "w", userblock_size=512) as file:
    file.create_dataset("eps", data=eps.T).attrs["MATLAB_class"] = np.bytes_("double")
with open("bare-v7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")

with h5py.File("bare-meep.h5", "w") as file:
    file["eps"] = eps
with h5py.File("bare-complex-big.h5", "w") as file:
    file["eps"] = (eps - 0.01j).astype(">c16")
with h5py.File("bare-gzip-big.h5", "w") as file:
    file.create_dataset("run/eps", data=eps.astype(">f4"), compression="gzip", shuffle=True)
with h5py.File("metres.h5", "w") as file:
    file.attrs["unit"] = "m"
    file.update({"permittivity": eps, "x": x / 1000, "y": y / 1000, "z": z / 1000})
with h5py.File("huge.h5", "w") as file:
    file.create_dataset("eps", shape=(100000, 100000, 100000), dtype="f4", chunks=(4, 4, 4))
