"""Builds a Lenswright scene in Ansys HFSS, through PyAEDT.

    python hfss_model.py [--student] [--solve]

Reads scene.json and its STL files from this folder, and saves antenna.aedt there. It follows PyAEDT's source, and
has not been run in HFSS. Check the port's field and the mesh before you trust a result.
"""

import argparse
import inspect
import json
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent


def done(result, what):
    """PyAEDT reports most failures by returning False."""
    if not result:
        sys.exit(f"HFSS could not {what}. Its message window has the cause.")
    return result


def import_solid(hfss, solid):
    """Returns the names of its bodies."""
    options = {"create_group": False, "merge_planar_faces": True}
    # Older releases leave the unit to HFSS, whose guess is then held to the scene's bounds.
    if "input_file_unit" in inspect.signature(hfss.modeler.import_3d_cad).parameters:
        options["input_file_unit"] = "mm"
    known = set(hfss.modeler.object_names)
    hfss.modeler.import_3d_cad(str(FOLDER / solid["file"]), **options)
    bodies = done([name for name in hfss.modeler.object_names if name not in known], f"import {solid['file']}")
    name = "pec"
    if solid["material"] != "metal":
        name = Path(solid["file"]).stem.replace("-", "_")
        material = done(hfss.materials.add_material(name), f"add the material {name}")
        material.permittivity = solid["material"]["permittivity"]
        material.dielectric_loss_tangent = solid["material"]["lossTangent"]
    done(hfss.assign_material(bodies, name), f"give {solid['file']} its material")
    return bodies


def check_bounds(hfss, bounds):
    wanted = bounds["min"] + bounds["max"]
    found = [float(value) for value in hfss.modeler.get_model_bounding_box()]
    if any(abs(a - b) > 0.01 * max(map(abs, wanted)) for a, b in zip(found, wanted)):
        sys.exit(
            f"HFSS did not read the STL files in mm: the model spans {found}, and should span {wanted}. "
            "Update PyAEDT (pip install --upgrade pyaedt), remove antenna.aedt, and run this again."
        )


def add_solids(hfss, scene):
    """Returns the bodies of each file."""
    bodies = {solid["file"]: import_solid(hfss, solid) for solid in scene["solids"]}
    check_bounds(hfss, scene["bounds"])
    for solid in scene["solids"]:
        for later in solid["cutBy"]:
            cut = hfss.modeler.subtract(bodies[solid["file"]], bodies[later], keep_originals=True)
            done(cut, f"subtract {later} from {solid['file']}")
    return bodies


def add_port(hfss, port, feed):
    """A sheet across the guide. It lies inside the open region, so a metal cap backs it, and takes in the guide's end."""
    x, y, z = port["size"][0] / 2, port["size"][1] / 2, port["sheet"]["z"]
    reach, back = [x + 2 * port["wall"], y + 2 * port["wall"]], port["z"] - port["wall"]
    cap = hfss.modeler.create_box([-reach[0], -reach[1], back], [2 * reach[0], 2 * reach[1], z - back], name="cap", material="pec")
    done(hfss.modeler.unite(feed + [done(cap, "draw the port's cap").name]), "join the cap to the feed")

    width, height = port["sheet"]["size"]
    round_guide = port["shape"] == "circular"
    if round_guide:
        sheet = hfss.modeler.create_circle("XY", [0, 0, z], width / 2, name="port")
    else:
        sheet = hfss.modeler.create_rectangle("XY", [-width / 2, -height / 2, z], [width, height], name="port")
    done(sheet, "draw the port")
    along_x, along_y = [[-x, 0, z], [x, 0, z]], [[0, -y, z], [0, y, z]]
    first, second = (along_y, along_x) if port["polarization"] == "y" else (along_x, along_y)
    wave = hfss.wave_port(sheet.name, integration_line=first, modes=2 if round_guide else 1, renormalize=False, name="feed")
    done(wave, "assign the port")
    if round_guide:
        # Its two TE11 modes are degenerate, so each is held to a line. HFSS must get both changes at once.
        wave.auto_update = False
        modes = wave.props["Modes"]
        start, end = ([f"{value}mm" for value in point] for point in second)
        modes["Mode2"]["UseIntLine"] = True
        modes["Mode2"]["IntLine"] = {"Start": start, "End": end}
        modes["Mode1"]["AlignmentGroup"] = modes["Mode2"]["AlignmentGroup"] = 1
        wave.props["UseLineModeAlignment"] = True
        done(wave.update(), "align the port's modes")


def add_far_field(hfss):
    """The angles are set by HFSS's own names, because some releases of PyAEDT swap the arguments for theta and phi."""
    sphere = done(hfss.insert_infinite_sphere(name="sphere"), "add the far field")
    sphere.auto_update = False
    for angle, limits in {"Theta": (0, 180, 1), "Phi": (0, 360, 5)}.items():
        for limit, degrees in zip(("Start", "Stop", "Step"), limits):
            sphere.props[angle + limit] = f"{degrees}deg"
    done(sphere.update(), "set the far field's angles")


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
    bodies = add_solids(hfss, scene)
    add_port(hfss, scene["port"], bodies["feed.stl"])
    done(hfss.create_open_region(frequency), "make the open region")
    add_far_field(hfss)
    done(hfss.create_setup("setup", Frequency=frequency, MaximumPasses=12), "add the solution setup")
    done(hfss.save_project(), f"save {project}")
    if options.solve:
        done(hfss.analyze(), "solve the model")
    hfss.release_desktop(False, False)


if __name__ == "__main__":
    main()
