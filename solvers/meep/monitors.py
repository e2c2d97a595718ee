"""What is measured: the far field from a closed box, the waves in the feed's guide, and the field on two planes."""

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from model import ELECTRIC, MAGNETIC, guide_mode, place


class Face:
    """The tangential fields on a rectangle of the Yee grid, at their own points, where the flux is exactly conserved."""

    def __init__(self, sim, job, normal, low, high):
        self.sim, self.normal, self.low, self.high = sim, normal, low, high
        self.step = 1 / job["resolution"]
        self.axes = [axis for axis in range(3) if axis != normal]
        components = [field[axis] for field in (ELECTRIC, MAGNETIC) for axis in self.axes]
        self.monitor = sim.add_dft_fields(components, job["frequencies"], yee_grid=True, **place(low, high))

    def pairs(self, index):
        """Yields, for each tangential E: its axis, that of the H at the same points, both arrays, points and areas."""
        for e_axis, h_axis in (self.axes, self.axes[::-1]):
            e = self.sim.get_dft_array(self.monitor, ELECTRIC[e_axis], index)
            h = self.sim.get_dft_array(self.monitor, MAGNETIC[h_axis], index)
            points, widths = [], []
            for axis, count in zip(self.axes, e.shape):
                offsets = (np.arange(count) - (count - 1) / 2) * self.step
                half = (self.high[axis] - self.low[axis]) / 2
                points.append(self.low[axis] + half + offsets)
                widths.append(np.clip(half - np.abs(offsets) + self.step / 2, 0, self.step))
            yield e_axis, h_axis, e, h, points, np.outer(*widths)

    def handedness(self, e_axis):
        """The sign of (E × H) along the normal, for the pair with this E."""
        return 1 if e_axis == (self.normal + 1) % 3 else -1


def onto_nodes(points, wavenumber):
    """A few nodes, and the matrix that moves currents onto them without changing what they radiate."""
    centre, half = (points[-1] + points[0]) / 2, (points[-1] - points[0]) / 2
    degree = int(1.1 * wavenumber * half) + 12  # Chebyshev interpolation of exp(ikx) converges past degree k·half.
    nodes = chebpts1(degree + 1)
    spread = np.linalg.solve(chebvander(nodes, degree).T, chebvander((points - centre) / half, degree).T)
    return centre + half * nodes, spread


class Surface:
    """Equivalent currents on a closed surface, at one frequency."""

    def __init__(self, frequency):
        self.wavenumber = 2 * np.pi * frequency
        self.power = 0.0
        self.sheets = []

    def add(self, face, outward, pair):
        e_axis, h_axis, e, h, points, area = pair
        sign = outward * face.handedness(e_axis)
        self.power += sign * float((e * h.conj() * area).real.sum())
        (first, left), (second, right) = (onto_nodes(line, self.wavenumber) for line in points)
        # J = n × H lies along this E, and M = E × n along this H.
        currents = [-sign * left @ (field * area) @ right.T for field in (h, e)]
        self.sheets.append((face, first, second, list(zip((e_axis, h_axis), currents))))

    def directivity(self, directions):
        unit = directions.reshape(-1, 3)
        electric, magnetic = np.zeros((2, *unit.shape), dtype=complex)
        for face, first, second, currents in self.sheets:
            places = zip((*face.axes, face.normal), (first, second, face.low[face.normal]))
            a, b, c = (np.exp(-1j * self.wavenumber * np.multiply.outer(unit[:, axis], at)) for axis, at in places)
            for total, (axis, current) in zip((electric, magnetic), currents):
                total[:, axis] += ((a @ current) * b).sum(axis=1) * c
        field = np.cross(unit, np.cross(unit, electric) + magnetic)
        intensity = (np.abs(field) ** 2).sum(axis=1) * self.wavenumber**2 / (4 * np.pi)
        return (intensity / self.power).reshape(directions.shape[:-1])


class HuygensBox:
    """Surrounds the antenna. Any guide passes through its back, and what is inside the guide is left out."""

    def __init__(self, sim, job, box):
        self.job = job
        self.faces = []
        for normal in range(3):
            for outward, side in ((-1, "min"), (1, "max")):
                low, high = list(box["min"]), list(box["max"])
                low[normal] = high[normal] = box[side][normal]
                self.faces.append((Face(sim, job, normal, low, high), outward))

    def surface(self, index):
        surface = Surface(self.job["frequencies"][index])
        for face, outward in self.faces:
            for *fields, points, area in face.pairs(index):
                if face.normal == 2 and outward < 0 and self.job["feed"]["tubes"]:
                    area = area * self.outside_guide(*points)
                surface.add(face, outward, (*fields, points, area))
        return surface

    def outside_guide(self, x, y):
        feed = self.job["feed"]
        half = np.add(feed["tubes"][0]["inner"], feed["tubes"][0]["outer"]) / 2
        u, v = np.abs(x)[:, None] / half[0], np.abs(y)[None, :] / half[1]
        return (np.hypot(u, v) if feed["round"] else np.maximum(u, v)) > 1

    def forward_field(self, index):
        """The co-polar field summed over the front face: most of the far field on the axis."""
        pairs = self.faces[-1][0].pairs(index)
        return next((e * area).sum() for axis, _, e, _, _, area in pairs if axis == self.job["feed"]["polarization"])


class Port:
    """Three evenly spaced planes across the guide, between the source and the aperture."""

    def __init__(self, sim, job):
        self.feed = job["feed"]
        step = 1 / job["resolution"]
        # Out to the first grid line in the wall, which is at least two cells thick.
        x, y = (np.ceil(half / step) * step for half in self.feed["tubes"][0]["inner"])
        self.planes = [Face(sim, job, 2, [-x, -y, z], [x, y, z]) for z in self.feed["portZ"]]

    def inside(self, x, y):
        """The corners of a plane lie outside a round guide."""
        limit = self.feed["tubes"][0]["outer"][0] if self.feed["round"] else np.inf
        return np.hypot(x[:, None], y[None, :]) < limit

    def voltages(self, index):
        return [
            sum(
                (e * guide_mode(self.feed, axis, x[:, None], y[None, :])).sum()
                for axis, _, e, _, (x, y), _ in plane.pairs(index)
            )
            for plane in self.planes
        ]

    def signal(self, index):
        """What is watched until it settles."""
        return self.voltages(index)[1]

    def reflection(self, index):
        """Splits the standing wave in two. The guide's wavelength is measured too, since the grid shifts it."""
        before, middle, after = self.voltages(index)
        cosine = np.clip(((before + after) / (2 * middle)).real, -0.9999, 0.9999)
        difference = (after - before) / (2j * np.sqrt(1 - cosine**2))
        return (middle - difference) / (middle + difference)

    def power(self, index):
        """What the antenna accepts."""
        plane = self.planes[1]
        return sum(
            plane.handedness(axis) * float((e * h.conj() * self.inside(*points)).real.sum()) * plane.step**2
            for axis, _, e, h, points, _ in plane.pairs(index)
        )


class SourceBox(HuygensBox):
    """Takes the place of the port around a board's source, which has no guide and so no reflection."""

    def __init__(self, sim, job):
        super().__init__(sim, job, job["feed"]["source"]["box"])

    def signal(self, index):
        return self.forward_field(index)

    def reflection(self, _index):
        return 0.0

    def power(self, index):
        return self.surface(index).power


class FieldPlane:
    """The co-polar field on the plane through z and one other axis."""

    def __init__(self, sim, job, across):
        self.sim, self.job, self.across = sim, job, across
        self.component = ELECTRIC[job["feed"]["polarization"]]
        low, high = list(job["box"]["min"]), list(job["box"]["max"])
        low[1 - across] = high[1 - across] = 0
        self.monitor = sim.add_dft_fields([self.component], [job["frequency"]], **place(low, high))

    def samples(self):
        field = self.sim.get_dft_array(self.monitor, self.component, 0)
        step, stride, box = 1 / self.job["resolution"], self.job["fieldStride"], self.job["box"]
        origin = [
            (box["min"][axis] + box["max"][axis] - (count - 1) * step) / 2
            for axis, count in zip((self.across, 2), field.shape)
        ]
        rows = field[::stride, ::stride].T
        return {"origin": origin, "step": [stride * step] * 2, "real": rows.real.tolist(), "imaginary": rows.imag.tolist()}
