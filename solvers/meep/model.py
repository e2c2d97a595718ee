"""Builds the Meep simulation that a job describes: the dielectric, the feed's metal and its source."""

import meep as mp
import numpy as np

ELECTRIC = (mp.Ex, mp.Ey, mp.Ez)
MAGNETIC = (mp.Hx, mp.Hy, mp.Hz)

# The first zero of the derivative of J1, which sets the TE11 mode.
TE11_ROOT = 1.8411837813


def place(low, high):
    """The `center` and `size` of the box between two corners."""
    low, high = np.array(low, dtype=float), np.array(high, dtype=float)
    return {"center": mp.Vector3(*(low + high) / 2), "size": mp.Vector3(*(high - low))}


def dielectric(job, folder):
    """The lens and mount as one block, whose permittivity differs for each component of the field.

    Meep's material grid is a scalar, but Ex, Ey and Ez lie at different points of the Yee cell. So a grid with half
    the step hands each its own value, which makes a diagonal tensor without a call to Python for every voxel.
    """
    spec = job["dielectric"]
    step = 1 / job["resolution"]
    arrays = [np.load(folder / f"{name}.npy") for name in ("ex", "ey", "ez")]
    densest = max(1.001, *(float(array.max()) for array in arrays))
    weights = np.zeros([2 * count for count in arrays[0].shape])
    absorbing = 0.0
    for axis, array in enumerate(arrays):
        share = np.clip((array - 1) / (densest - 1), 0, 1)
        weights[tuple(slice(int(other == axis), None, 2) for other in range(3))] = share
        absorbing += float((array * share).sum(dtype=float)) * step**3 / 3
    # The grid scales conductivity with the weight, so that ε″ = ε · weight · tangent. This keeps the integral of ε″.
    tangent = spec["lossVolume"] / absorbing if absorbing > 0 else 0
    solid = mp.Medium(epsilon=densest, D_conductivity=2 * np.pi * job["frequency"] * tangent)
    grid = mp.MaterialGrid(mp.Vector3(*weights.shape), mp.air, solid, weights=weights, do_averaging=False)
    low = np.array(spec["origin"]) - step / 4
    return mp.Block(material=grid, **place(low, low + np.array(arrays[0].shape) * step))


def prism(is_round, half, ends, material, centre=(0, 0)):
    box = place([*np.subtract(centre, half), ends[0]], [*np.add(centre, half), ends[1]])
    if is_round:
        return mp.Cylinder(radius=half[0], height=ends[1] - ends[0], center=box["center"], material=material)
    return mp.Block(material=material, **box)


def metal(feed):
    """The feed as a stack of short tubes, which the Yee grid would make of a flare in any case. Later shapes win."""
    plates = [prism(plate["round"], plate["outer"], plate["z"], mp.metal, plate["centre"]) for plate in feed["plates"]]
    walls = [prism(feed["round"], tube["outer"], tube["z"], mp.metal) for tube in feed["tubes"]]
    bore = [prism(feed["round"], tube["inner"], tube["z"], mp.air) for tube in feed["tubes"]]
    return plates + walls + bore


def bessel(order, argument):
    """By Bessel's integral, which 16 points give to rounding for arguments under 4."""
    angle = (np.arange(16) + 0.5) * np.pi / 16
    return np.cos(order * angle - np.multiply.outer(argument, np.sin(angle))).mean(axis=-1)


def guide_mode(feed, component, x, y):
    """Component 0 (x) or 1 (y) of the electric field of the guide's first mode: TE11 or TE10."""
    half = feed["tubes"][0]["inner"]
    along = feed["polarization"]
    u, v = np.broadcast_arrays(*((y, x) if along == 0 else (x, y)))  # v lies along the field.
    if not feed["round"]:
        inside = (np.abs(u) < half[1 - along]) & (np.abs(v) < half[along])
        return np.cos(np.pi / 2 * u / half[1 - along]) * inside * (component == along)
    radius, angle = np.hypot(u, v) / half[0], 2 * np.arctan2(v, u)
    j0, j2 = bessel(0, TE11_ROOT * radius), bessel(2, TE11_ROOT * radius)
    return (j0 - j2 * np.cos(angle) if component == along else j2 * np.sin(angle)) * (radius < 1)


def sheet_source(sheet, pulse, step):
    """One component of the currents above a board. They are given at the grid's own points, about the axis."""
    xs, ys = sheet["xs"], sheet["ys"]
    values = np.pad(np.array(sheet["values"], dtype=float).view(complex).reshape(len(xs), len(ys)), 2)
    return mp.Source(
        pulse,
        (MAGNETIC if sheet["magnetic"] else ELECTRIC)[sheet["axis"]],
        amp_func=lambda at: complex(values[round((at.x - xs[0]) / step) + 2, round((at.y - ys[0]) / step) + 2]),
        **place([xs[0], ys[0], sheet["z"]], [xs[-1], ys[-1], sheet["z"]]),
    )


def sources(job):
    feed = job["feed"]
    pulse = mp.GaussianSource(job["frequency"], width=job["pulse"]["width"], cutoff=job["pulse"]["cutoff"])
    if "source" in feed:
        return [sheet_source(sheet, pulse, 1 / job["resolution"]) for sheet in feed["source"]["sheets"]]
    x, y = feed["tubes"][0]["inner"]
    return [
        mp.Source(
            pulse,
            ELECTRIC[axis],
            amp_func=lambda at, axis=axis: complex(guide_mode(feed, axis, at.x, at.y)),
            **place([-x, -y, feed["sourceZ"]], [x, y, feed["sourceZ"]]),
        )
        for axis in (0, 1)
    ]


def build_simulation(job, folder):
    cell = place(job["cell"]["min"], job["cell"]["max"])
    # The field is odd under the mirror that it points across.
    mirrors = [
        mp.Mirror(direction, phase=-1 if axis == job["feed"]["polarization"] else 1)
        for axis, direction in enumerate((mp.X, mp.Y))
        if job["mirrors"][axis]
    ]
    return mp.Simulation(
        cell_size=cell["size"],
        geometry_center=cell["center"],
        resolution=job["resolution"],
        Courant=job["courant"],
        boundary_layers=[mp.PML(job["absorber"])],
        geometry=[dielectric(job, folder), *metal(job["feed"])],
        sources=sources(job),
        symmetries=mirrors,
        eps_averaging=False,  # The arrays are averaged already, and Meep's own averaging diverges on a lattice.
    )
