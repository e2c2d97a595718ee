"""Solves a Lenswright scene in openEMS.

    python3 openems_model.py [--cells N] [--write-only]

Reads scene.json and its STL files from this folder, and writes openems-result.json there. The solver's own files go
into openems-run, where AppCSXCAD can show the model. Lengths are in mm.
"""

import argparse
import json
import sys
from pathlib import Path

import numpy as np

# Debian's openEMS 0.0.35 uses names that NumPy 1.24 has dropped.
for old, kind in {"float": float, "int": int, "complex": complex}.items():
    np.__dict__.setdefault(old, kind)

try:
    from CSXCAD import ContinuousStructure
    from openEMS import openEMS
    from openEMS.nf2ff import nf2ff
    from openEMS.physical_constants import C0, EPS0, Z0
except ImportError:
    sys.exit("This Python has no openEMS. On Debian: apt install python3-openems")

FOLDER = Path(__file__).resolve().parent
ABSORBER_CELLS = 8
TE11_ROOT = 1.841184


def lines_through(fixed, step):
    """Grid lines at most `step` apart, through each fixed place that is not too near an earlier one."""
    kept = []
    for place in fixed:
        if all(abs(place - other) > step / 2 for other in kept):
            kept.append(place)
    kept.sort()
    spans = [np.linspace(a, b, int(np.ceil((b - a) / step - 1e-6)) + 1)[:-1] for a, b in zip(kept, kept[1:])]
    return np.append(np.concatenate(spans), kept[-1])


def add_grid(csx, scene, step, wavelength):
    """The guide runs out through the absorber at the back. Returns the lines along each axis."""
    port, bounds = scene["port"], scene["bounds"]
    margin = wavelength / 4 + (ABSORBER_CELLS + 1) * step
    # In the very plane of a face, openEMS cannot tell inside from outside. So the feed's lines lie just within its
    # metal, and all are moved off round numbers.
    hair = step / 100
    axes = []
    for axis in range(2):
        inner, outer = port["size"][axis] / 2 + hair, port["size"][axis] / 2 + port["wall"] - hair
        ends = [bounds["min"][axis] - margin, bounds["max"][axis] + margin]
        axes.append(lines_through([-inner, inner, -outer, outer, *ends], step))
    board = [port["board"]["face"] - hair] if "board" in port else []
    axes.append(lines_through([*board, port["mouth"] - hair, port["z"] + hair, bounds["max"][2] + margin], step))
    axes = [lines + hair / np.pi**2 for lines in axes]
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for name, lines in zip("xyz", axes):
        grid.SetLines(name, lines)
    return axes


def add_solids(csx, scene, hertz):
    for priority, solid in enumerate(scene["solids"], 1):
        name, material = Path(solid["file"]).stem, solid["material"]
        if material == "metal":
            stuff = csx.AddMetal(name)
        else:
            conductivity = 2 * np.pi * hertz * EPS0 * material["permittivity"] * material["lossTangent"]
            stuff = csx.AddMaterial(name, epsilon=material["permittivity"], kappa=conductivity)
        shape = stuff.AddPolyhedronReader(str(FOLDER / solid["file"]), priority=priority)
        shape.ReadFile()


def first_mode(port):
    """TE10 or TE11: its electric field along x and y as formulas, and its cut-off wavenumber in 1/m."""
    along_y = port["polarization"] == "y"
    across, along = ("x", "y") if along_y else ("y", "x")
    half = port["size"][0 if along_y else 1] / 2
    if port["shape"] == "rectangular":
        cutoff, main, other = np.pi / 2 / half, f"cos({np.pi / 2 / half}*{across})", "0"
    else:
        cutoff = TE11_ROOT / half
        squared = "(x*x+y*y+1e-12)"
        argument, inside = f"({cutoff}*sqrt{squared})", f"({squared}<{half * half})"
        second = f"(2*j1{argument}/{argument}-j0{argument})"
        main = f"{inside}*(j0{argument}-{second}*({across}*{across}-{along}*{along})/{squared})"
        other = f"{inside}*(2*{second}*x*y/{squared})"
    return ([other, main] if along_y else [main, other]), 1e3 * cutoff


def add_port(fdtd, port, heights, wavelength):
    (ex, ey), cutoff = first_mode(port)
    x, y = (side / 2 for side in port["size"])
    source = heights[ABSORBER_CELLS + 2]
    probe = heights[np.searchsorted(heights, source + wavelength / 2)]
    return fdtd.AddWaveGuidePort(0, [-x, -y, source], [x, y, probe], "z", [ex, ey, "0"], [f"-({ey})", ex, "0"], cutoff, 1)


def main():
    parser = argparse.ArgumentParser(description="Solves this folder's scene in openEMS.")
    parser.add_argument("--cells", type=float, help="cells to a wavelength (default: 20, and 2 to the thinnest wall)")
    parser.add_argument("--write-only", action="store_true", help="only write openems-run/model.xml")
    options = parser.parse_args()
    scene = json.loads((FOLDER / "scene.json").read_text(encoding="utf-8"))
    if scene.get("version") != 1:
        sys.exit(f"scene.json has version {scene.get('version')}, but this script reads version 1.")
    hertz = 1e9 * scene["frequency"]
    wavelength = 1e3 * C0 / hertz
    step = wavelength / options.cells if options.cells else min(wavelength / 20, scene.get("thinnestWall", np.inf) / 2)

    fdtd = openEMS(EndCriteria=1e-4)
    # Waves near the guide's cut-off crawl, so the pulse keeps clear of it.
    cutoff = first_mode(scene["port"])[1] * C0 / (2 * np.pi)
    fdtd.SetGaussExcite(hertz, np.clip(0.7 * (hertz - cutoff), 0.05 * hertz, 0.25 * hertz))
    fdtd.SetBoundaryCond([f"PML_{ABSORBER_CELLS}"] * 6)
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    axes = add_grid(csx, scene, step, wavelength)
    add_solids(csx, scene, hertz)
    port = add_port(fdtd, scene["port"], axes[2], wavelength)
    start, stop = [[lines[at] for lines in axes] for at in (ABSORBER_CELLS + 1, -ABSORBER_CELLS - 2)]
    # The back is left open, since the guide passes through it.
    box = nf2ff(csx, "far", start, stop, directions=[1, 1, 1, 1, 0, 1], frequency=[hertz])

    run = FOLDER / "openems-run"
    run.mkdir(exist_ok=True)
    csx.Write2XML(str(run / "model.xml"))
    if options.write_only:
        return
    fdtd.Run(str(run))
    port.CalcPort(str(run), np.array([hertz]))
    angles = np.arange(-90, 90.25, 0.5)
    far = box.CalcNF2FF(str(run), hertz, angles, [0, 90])
    gain = 10 * np.log10(4 * np.pi * far.E_norm[0] ** 2 / (2 * Z0) / port.P_acc[0])
    result = {
        "version": 1,
        "gainDbi": float(gain[len(angles) // 2, 0]),
        "feedReflectionDb": float(20 * np.log10(abs(port.uf_ref[0] / port.uf_inc[0]))),
        "cuts": {"angleDeg": angles.tolist(), "xzDbi": gain[:, 0].tolist(), "yzDbi": gain[:, 1].tolist()},
    }
    (FOLDER / "openems-result.json").write_text(json.dumps(result), encoding="utf-8")
    print(f"Gain on the axis: {result['gainDbi']:.2f} dBi. The cuts are in openems-result.json.")


if __name__ == "__main__":
    main()
