"""Builds a Lenswright scene in Ansys HFSS, through PyAEDT.

    python hfss_model.py [--student] [--solve]

Reads scene.json and its STL files from this folder, and saves antenna.aedt there. It follows PyAEDT's documents, and
has not been run. Check the port's field and the mesh before you trust a result.
"""

import argparse
import json
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent


def add_solids(hfss, scene):
    """Each takes its place out of those before it."""
    earlier = []
    for solid in scene["solids"]:
        known = set(hfss.modeler.object_names)
        hfss.modeler.import_3d_cad(str(FOLDER / solid["file"]), create_group=False, merge_planar_faces=True)
        bodies = [name for name in hfss.modeler.object_names if name not in known]
        name = "pec"
        if solid["material"] != "metal":
            name = Path(solid["file"]).stem.replace("-", "_")
            material = hfss.materials.add_material(name)
            material.permittivity = solid["material"]["permittivity"]
            material.dielectric_loss_tangent = solid["material"]["lossTangent"]
        hfss.assign_material(bodies, name)
        if earlier:
            hfss.modeler.subtract(earlier, bodies, keep_originals=True)
        earlier += bodies


def add_port(hfss, port):
    """A sheet across the guide's end. It lies inside the open region, so metal backs it."""
    x, y, z = port["size"][0] / 2, port["size"][1] / 2, port["z"]
    outer = [x + port["wall"], y + port["wall"]]
    round_guide = port["shape"] == "circular"
    if round_guide:
        sheet = hfss.modeler.create_circle("XY", [0, 0, z], x, name="port")
    else:
        sheet = hfss.modeler.create_rectangle("XY", [-x, -y, z], [2 * x, 2 * y], name="port")
    hfss.modeler.create_box([-outer[0], -outer[1], z - port["wall"]], [2 * outer[0], 2 * outer[1], port["wall"]], name="cap", material="pec")
    line = [[0, -y, z], [0, y, z]] if port["polarization"] == "y" else [[-x, 0, z], [x, 0, z]]
    wave = hfss.wave_port(sheet.name, integration_line=line, modes=2 if round_guide else 1, renormalize=False, name="feed")
    if round_guide:
        # Its two TE11 modes are alike, so the first is held to the line.
        wave.props["UseLineModeAlignment"] = True
        wave.props["Modes"]["Mode1"]["AlignmentGroup"] = 1
        wave.update()


def main():
    parser = argparse.ArgumentParser(description="Builds this folder's scene in HFSS.")
    parser.add_argument("--student", action="store_true", help="use the student version")
    parser.add_argument("--solve", action="store_true", help="solve it too")
    options = parser.parse_args()
    scene = json.loads((FOLDER / "scene.json").read_text(encoding="utf-8"))
    if scene.get("version") != 1:
        sys.exit(f"scene.json has version {scene.get('version')}, but this script reads version 1.")
    project = FOLDER / "antenna.aedt"
    if project.exists():
        sys.exit(f"{project} exists, and would be changed. Move it away.")
    try:
        from ansys.aedt.core import Hfss
    except ImportError:
        sys.exit("This Python has no PyAEDT. Install it: pip install pyaedt")

    frequency = f"{scene['frequency']}GHz"
    hfss = Hfss(project=str(project), design="antenna", solution_type="Modal", student_version=options.student)
    hfss.modeler.model_units = "mm"
    add_solids(hfss, scene)
    add_port(hfss, scene["port"])
    hfss.create_open_region(frequency)
    hfss.insert_infinite_sphere("Theta-Phi", 0, 180, 1, 0, 360, 5, name="sphere")
    hfss.create_setup("setup", Frequency=frequency, MaximumPasses=12)
    hfss.save_project()
    if options.solve:
        hfss.analyze()
    hfss.release_desktop(False, False)


if __name__ == "__main__":
    main()
