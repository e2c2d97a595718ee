"""Runs a Lenswright job in Meep.

    python3 run.py FOLDER
    mpirun -np 16 python3 run.py FOLDER    (needs a parallel Meep, such as Debian's python3-meep-openmpi)

Reads job.json and three .npy arrays from FOLDER, and writes result.json there.
Lengths are in mm and c = 1, so a frequency is in 1/mm. Time goes as exp(-iwt).
"""

import json
import os
import sys
from pathlib import Path

import meep as mp
import numpy as np

sys.dont_write_bytecode = True  # This folder may be a user's, or inside an installed package.
from model import build_simulation
from monitors import FieldPlane, HuygensBox, Port, SourceBox

JOB_VERSION = 1

# The run ends when two periods change the far field on the axis, and the wave in the guide, by less than this share,
# twice in a row. It is 0.03 dB.
SETTLED = 3e-3


def say(line):
    if mp.am_master():
        print(f"lenswright {line}", flush=True)


def run_until_settled(sim, job, probe):
    """Steps the fields until what `probe` returns has stopped changing. False if the time limit came first."""
    period = 1 / job["frequency"]
    before, calm = None, 0
    while sim.meep_time() < job["time"]["limit"]:
        sim.run(until=2 * period)
        say(f"time {sim.meep_time():.6g}")
        if sim.meep_time() < job["time"]["least"]:
            continue
        now = probe()
        if not np.all(np.isfinite(now)):
            sys.exit("The fields diverged.")
        still = before is not None and np.all(np.abs(now - before) < SETTLED * np.abs(now))
        before, calm = now, calm + 1 if still else 0
        if calm == 2:
            return True
    return False


def directions(theta_deg, phi_deg):
    theta, phi = np.broadcast_arrays(np.radians(theta_deg), np.radians(phi_deg))
    return np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], axis=-1)


def measure(job, box, port, planes):
    sights = {name: directions(*np.degrees(angles).T) for name, angles in job["sights"].items()}
    band = []
    for index, frequency in enumerate(job["frequencies"]):
        surface = box.surface(index)
        band.append(
            {
                "directivity": float(surface.directivity(sights["peak"])),
                "efficiency": surface.power / port.power(index),
                "reflection": abs(port.reflection(index)),
            }
        )
        if frequency == job["frequency"]:
            angles = job["angles"]
            cuts = {name: surface.directivity(sights[name]).tolist() for name in ("xz", "yz")}
            pattern = surface.directivity(directions(np.array(angles["theta"])[:, None], angles["phi"])).tolist()
    field = {name: plane.samples() for name, plane in planes.items()}
    return {"band": band, "cuts": cuts, "pattern": pattern, "field": field}


def refuse_copies():
    """Under mpirun a serial Meep would run the whole job once in every process."""
    sizes = [os.environ.get(name, "1") for name in ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")]
    asked = max(int(size) for size in sizes if size.isdigit())
    if asked > 1 and mp.count_processors() == 1:
        sys.exit(
            f"This Meep is serial, so {asked} processes would each run the whole job. Install a parallel one, "
            "such as Debian's python3-meep-openmpi with python3-mpi4py, or run without mpirun."
        )


def main(folder):
    refuse_copies()
    job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    if job.get("version") != JOB_VERSION:
        sys.exit(f"job.json has version {job.get('version')}, but this script reads version {JOB_VERSION}.")
    mp.verbosity(0)
    sim = build_simulation(job, folder)
    box = HuygensBox(sim, job, job["box"])
    port = (SourceBox if "source" in job["feed"] else Port)(sim, job)
    planes = {"xz": FieldPlane(sim, job, 0), "yz": FieldPlane(sim, job, 1)}
    working = job["frequencies"].index(job["frequency"])

    def probe():
        return np.array([box.forward_field(working), port.signal(working)])

    converged = run_until_settled(sim, job, probe)
    result = {"version": JOB_VERSION, "id": job["id"], "solver": f"Meep {mp.__version__}", "converged": converged}
    result.update(measure(job, box, port, planes))
    if mp.am_master():
        partial = folder / "result.json.part"
        partial.write_text(json.dumps(result, allow_nan=False), encoding="utf-8")
        partial.replace(folder / "result.json")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
