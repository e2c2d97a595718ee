"""Saves a 256³ Luneburg lens in one format: python3 make-grids.py PATH, whose name picks the format."""
import os
import sys

import h5py
import numpy as np
from scipy.io import savemat

N = 256
path = sys.argv[1]
ticks = (np.arange(N) - (N - 1) / 2) / 2
lens = lambda x, y, z: np.maximum(1, 2 - (x * x + y * y + z * z) / 64**2)
eps = lens(*np.meshgrid(ticks, ticks, ticks, indexing="ij", sparse=True))


def spelt(array, form):
    """Formats each distinct value once."""
    distinct, places = np.unique(array, return_inverse=True)
    return np.array([form % value for value in distinct], dtype=object)[places].reshape(array.shape)


def rows(header, coordinate, scale, value):
    names, values = spelt(ticks * scale, coordinate), spelt(eps, value)
    plane = names[:, None] + names[None, :]
    with open(path, "w") as file:
        file.write(header)
        for i in range(N):
            file.write("".join((names[i] + plane + values[i]).ravel()))


def comsol():
    with open(path, "w") as file:
        file.write("% Length unit: mm\n% Grid\n" + 3 * (" ".join(map(str, ticks)) + "\n") + "% Data\n% emw.epsrAv (1)\n")
        file.writelines(" ".join(row) + "\n" for row in spelt(eps, "%.15g").reshape(-1, N))


def hdf5():
    with h5py.File(path, "w") as file:
        file["eps"] = eps


def scattered():
    xyz = np.random.default_rng(1).uniform(-64, 64, (200_000, 3))
    np.save(path, np.column_stack([xyz, lens(*xyz.T)]))


extent = "Grid Output Min: [-63.75mm -63.75mm -63.75mm] Max: [63.75mm 63.75mm 63.75mm] Grid Size: [0.5mm 0.5mm 0.5mm]"
{
    "array.npy": lambda: np.save(path, eps),
    "packed.npz": lambda: np.savez_compressed(path, eps=eps),
    "packed.mat": lambda: savemat(path, {"eps": eps}, do_compression=True),
    "meep.h5": hdf5,
    "list.csv": lambda: rows("x,y,z,eps\n", "%g,", 1, "%.8f\n"),
    "comsol-grid.txt": comsol,
    "ansys.fld": lambda: rows(f'{extent}\nX, Y, Z, Scalar data "eps"\n', "%.16e ", 1e-3, " %.16e\n"),
    "scattered.npy": scattered,
}[os.path.basename(path)]()
