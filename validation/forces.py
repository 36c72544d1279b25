#!/usr/bin/env python3
"""Checks magnets, forces and relaxation: against Elk's numbers, and against the slope of our own energy."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import runs
from runs import BARE, PBE, Checks, Input, batch, mesh, run_parts, solid, write

HARTREE_EV = 27.211386245988
FORCES: Input = PBE | BARE | {"output.forces": True}
TIGHT: Input = {"basis.precision": "tight"}
Vector = list[float]


def cell(lattice: list[Vector], *atoms: list[Any]) -> Input:
    return {"structure.lattice": lattice, "structure.atoms": list(atoms)}


def fcc(a: float) -> list[Vector]:
    return [[0, a / 2, a / 2], [a / 2, 0, a / 2], [a / 2, a / 2, 0]]


def box(a: float, c: float) -> list[Vector]:
    return [[a, 0, 0], [0, a, 0], [0, 0, c]]


def antiferromagnet(metal: str, a: float, moment: float) -> Input:
    """A rock-salt oxide whose (111) planes alternate."""
    keys = solid("nio", (a / 4.17) ** 3)
    for atom in keys["structure.atoms"][:2]:
        atom[0] = metal
    return keys | {"magnetism.moments": [moment, -moment, 0, 0]}


def magnets(checks: Checks) -> None:
    """The references are from Elk 8.4 in PBE, on the same meshes."""
    silicon = solid("si") | mesh(4) | {"scf.tolerance": 1e-6}
    inputs = {
        "Fe": solid("fe"),
        "NiO": solid("nio") | {"basis.radii": {"Ni": 1.176}},
        "Ni": solid("ni") | mesh(14) | {"magnetism.moments": [0.6]},
        "MnO": antiferromagnet("Mn", 4.445, 4),
        "Cr": cell(box(2.884, 2.884), ["Cr", 0, 0, 0], ["Cr", 0.5, 0.5, 0.5])
        | mesh(10)
        | {"magnetism.moments": [0.6, -0.6]},
        "Fe-flipped": solid("fe") | {"magnetism.moments": [-2.5]},
        "Si": silicon,
        "Si-moments": silicon | {"magnetism.moments": [1, 0.5]},
    }
    found = batch({name: keys | PBE | BARE for name, keys in inputs.items()})
    if not all([checks.converged(name, result) for name, result in found.items()]):
        return
    checks.near("Fe: moment", found["Fe"]["total_moment_muB"], 2.264, 0.04)
    checks.near("NiO: gap", found["NiO"]["mesh_gap_eV"], 0.962, 0.05)
    checks.near("NiO: moment", found["NiO"]["sphere_moments_muB"][0], 1.396, 0.04)
    checks.near("Ni: moment", found["Ni"]["total_moment_muB"], 0.606, 0.04)
    for name in "MnO", "Cr":
        first, second = found[name]["sphere_moments_muB"][:2]
        opposed = first > 0.5 and abs(first + second) < 0.01
        checks.that(f"{name} stays an antiferromagnet", opposed, f"{first:.3f} μB")
    for one, other in ("Fe", "Fe-flipped"), ("Si", "Si-moments"):
        change = found[other]["total_energy_Ha"] - found[one]["total_energy_Ha"]
        checks.near(f"{other}: energy less {one}'s, in μHa", 1e6 * change, 0, 0.1)


def elk(checks: Checks) -> None:
    """The references are from Elk 8.4 in PBE with a tight basis, on the same meshes."""
    silicon = solid("si") | mesh(4)
    silicon["structure.atoms"][1][1:] = [0.2525] * 3
    inputs = {"SiC": solid("sic-displaced"), "Si": silicon}
    found = batch({name: keys | FORCES for name, keys in inputs.items()})
    for axis, ours, theirs in zip(
        "xyz", found["SiC"]["forces_eV_per_A"][1], (0.489, -0.879, -0.489)
    ):
        checks.near(f"SiC: force on C along {axis}", ours, theirs, 0.015)
    ratio = math.sqrt(found["Si"]["forces_eV_per_A"][1][0] / -0.1867)
    checks.near("Si: optical phonon at Γ over Elk's", ratio, 1, 0.01)


def slopes(checks: Checks) -> None:
    """Moves the second atom both ways, with the spheres that fit the middle with some room."""
    solids = {
        "SiC": cell(fcc(4.36), ["Si", 0, 0, 0], ["C", 0.27, 0.24, 0.256]) | mesh(3),
        "CaO": cell(fcc(4.81), ["Ca", 0, 0, 0], ["O", 0.53, 0.48, 0.51]) | mesh(3),
        "ZnO": cell(fcc(4.6), ["Zn", 0, 0, 0], ["O", 0.27, 0.24, 0.256]) | mesh(3),
        "Al": cell(box(2.86, 4.05), ["Al", 0, 0, 0], ["Al", 0.53, 0.48, 0.54])
        | mesh(4)
        | {"scf.smearing": 0.1},
        "FeCo": cell(box(2.85, 2.85), ["Fe", 0, 0, 0], ["Co", 0.53, 0.48, 0.51])
        | mesh(4)
        | {"scf.smearing": 0.1, "magnetism.moments": [2.5, 2]},
    }
    move = [0.0008, -0.0004, 0.0006]
    for precision, limit in ("normal", 0.003), ("tight", 0.003):
        shared = FORCES | {"basis.precision": precision, "basis.radius_scale": 0.97}
        middles = batch({name: keys | shared for name, keys in solids.items()})
        inputs = {}
        for name, keys in solids.items():
            radii = middles[name]["settings"]["basis"]["radii"]
            first, (element, *place) = keys["structure.atoms"]
            for sign in 1, -1:
                moved = [element, *(x + sign * d for x, d in zip(place, move))]
                inputs[f"{name}{sign}"] = (
                    keys
                    | shared
                    | {"basis.radii": radii}
                    | {"structure.atoms": [first, moved]}
                )
        ends = batch(inputs)
        for name, keys in solids.items():
            step = [
                sum(d * row[i] for d, row in zip(move, keys["structure.lattice"]))
                for i in range(3)
            ]
            length = math.hypot(*step)
            fall = (
                ends[f"{name}-1"]["total_energy_Ha"]
                - ends[f"{name}1"]["total_energy_Ha"]
            )
            force = middles[name]["forces_eV_per_A"][1]
            along = sum(f * x for f, x in zip(force, step)) / length
            checks.near(
                f"{name}, {precision}: force and slope",
                along,
                fall * HARTREE_EV / (2 * length),
                limit,
            )
            drift = math.hypot(*middles[name]["force_drift_eV_per_A"])
            checks.near(f"{name}, {precision}: sum of the forces", drift, 0, limit)


def relaxed(checks: Checks, name: str, keys: Input) -> list[Any]:
    """The steps of a relaxation."""
    with tempfile.TemporaryDirectory() as folder:
        source = write(keys, Path(folder, "input.toml"))
        done = subprocess.run(
            [runs.PROGRAM, "relax", str(source), "--out", folder],
            stdout=sys.stderr,
            check=False,
        )
        steps: list[Any] = json.loads(
            Path(folder, "relax.json").read_text(encoding="utf-8")
        )["steps"]
    checks.that(
        f"{name} relaxes",
        done.returncode == 0,
        f"iterations {[step['iterations'] for step in steps]}",
    )
    return steps


def wurtzite(checks: Checks) -> None:
    found = []
    for start in 0.36, 0.40:
        keys = solid("zno")
        atoms = keys["structure.atoms"]
        for zinc, oxygen in zip(atoms[:2], atoms[2:]):
            oxygen[3] = zinc[3] + start
        steps = relaxed(checks, f"ZnO from u = {start}", keys)
        checks.that("in at most 8 steps", len(steps) <= 8, str(len(steps)))
        found.append(steps[-1]["positions"][2][2] - steps[-1]["positions"][0][2])
    checks.near("ZnO: u from both sides", found[0], found[1], 0.0005)


def alloy(checks: Checks) -> None:
    first, *later = (
        step["iterations"] for step in relaxed(checks, "zno-mg-16", solid("zno-mg-16"))
    )
    checks.that("later steps take at most half the iterations", 2 * max(later) <= first)


if __name__ == "__main__":
    PARTS = {
        "magnets": magnets,
        "elk": elk,
        "slopes": slopes,
        "wurtzite": wurtzite,
        "alloy": alloy,
    }
    sys.exit(run_parts(__doc__, PARTS))
