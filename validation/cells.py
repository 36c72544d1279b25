#!/usr/bin/python3
"""Checks the stress against the slope of the energy, and relaxed cells against its minimum and published volumes."""

import json
import math
import subprocess
import sys
import tempfile
from itertools import combinations_with_replacement
from pathlib import Path
from typing import Any

import numpy as np
from forces import HARTREE_EV, TIGHT, box, cell, fcc
from runs import (
    BARE,
    PBE,
    PROGRAM,
    REFERENCES,
    Checks,
    Input,
    batch,
    cubic,
    mesh,
    run_parts,
    solid,
    without_mesh,
    write,
)

GPA_PER_HARTREE_A3 = HARTREE_EV * 160.21766
STRESS: Input = PBE | BARE | {"output.stress": True}
CELL: Input = {"relax.cell": True}
# No symmetry is left but inversion.
SKEW = np.array([[10, 4, -6], [4, -15, 8], [-6, 8, 5]]) / 1000


def wurtzite(metal: str, anion: str, a: float, c: float, u: float) -> Input:
    return cell(
        [[a, 0, 0], [-a / 2, a * math.sqrt(0.75), 0], [0, 0, c]],
        [metal, 1 / 3, 2 / 3, 0],
        [metal, 2 / 3, 1 / 3, 0.5],
        [anion, 1 / 3, 2 / 3, u],
        [anion, 2 / 3, 1 / 3, u + 0.5],
    )


def rutile(a: float, c: float, u: float) -> Input:
    return cell(
        box(a, c),
        ["Ti", 0, 0, 0],
        ["Ti", 0.5, 0.5, 0.5],
        *(["O", s * u, s * u, 0] for s in (1, -1)),
        *(["O", 0.5 + s * u, 0.5 - s * u, 0.5] for s in (1, -1)),
    )


def strained(keys: Input, strain: Any) -> Input:
    lattice = np.array(keys["structure.lattice"]) @ (np.eye(3) + strain)
    return keys | {"structure.lattice": lattice.tolist()}


def pinned(keys: Input) -> Input:
    """The input in one tight basis, whose spheres leave room for a strain of 1 %."""
    with tempfile.TemporaryDirectory() as folder:
        source = write(keys | PBE | TIGHT, Path(folder, "input.toml"))
        text = subprocess.check_output([PROGRAM, "inspect", source, "--json"])
    basis = json.loads(text)["settings"]["basis"]
    fixed = "precision", "plane_wave_cutoff", "density_cutoff", "lmax", "radii", "cores"
    # The energy's error is of second order in the residual.
    return (
        keys
        | PBE
        | BARE
        | {f"basis.{key}": basis[key] for key in fixed}
        | {"scf.tolerance": 2e-4}
    )


def energies(keys: Input, strains: list[Any]) -> Any:
    base = pinned(keys)
    found = batch({f"strain{i}": strained(base, own) for i, own in enumerate(strains)})
    return np.array([result["total_energy_Ha"] for result in found.values()])


def slopes(checks: Checks) -> None:
    """The stress is that of a default run, and the energies are tight, on the same mesh."""
    aluminium = cell(fcc(4.04), ["Al", 0, 0, 0]) | {"scf.smearing": 0.2}
    solids = {
        "Si": solid("si") | mesh(3),
        "Al": aluminium | mesh(8),
        "ZnO": solid("zno") | {"kpoints.mesh": [3, 3, 2]},
        "NiO": solid("nio") | mesh(3),
    }
    step = 0.004
    pairs = list(combinations_with_replacement(range(3), 2))
    shears = [np.outer(np.eye(3)[i], np.eye(3)[j]) for i, j in pairs]
    strains = [sign * step * (s + s.T) / 2 for s in shears for sign in (1, -1)]
    for name, plain in solids.items():
        keys = strained(plain, SKEW)
        result = batch({name: keys | STRESS})[name]
        seconds = result["timings_s"]
        cost = seconds["stress"] / (seconds["total"] - seconds["stress"])
        checks.that(f"{name}: the stress over its SCF run", cost <= 1, f"{cost:.2f}")
        ends = energies(keys, strains)
        scale = GPA_PER_HARTREE_A3 / (2 * step * result["structure"]["volume_A3"])
        for (i, j), slope in zip(pairs, scale * (ends[::2] - ends[1::2])):
            limit = max(0.2, round(0.02 * abs(slope), 2))
            what = f"{name}: {'xyz'[i]}{'xyz'[j]} in GPa"
            checks.near(what, result["stress_GPa"][i][j], slope, limit)


def relaxed(checks: Checks, name: str, keys: Input) -> tuple[Input, Any]:
    """The relaxed structure and the last result. A fresh run must find it relaxed too."""
    with tempfile.TemporaryDirectory() as folder:
        source = write(keys | PBE, Path(folder, "input.toml"))
        subprocess.run(
            [PROGRAM, "relax", source, "--out", folder], stdout=sys.stderr, check=False
        )
        again = Path(folder, "again")
        wanted = "stress" if keys.get("relax.cell") else "forces"
        options = [
            f"--set=output.{key}"
            for key in (f"{wanted}=true", "spectra=false", "band_edges=false")
        ]
        subprocess.run(
            [PROGRAM, "run", Path(folder, "relaxed.toml"), "--out", again, *options],
            stdout=sys.stderr,
            check=False,
        )
        result, fresh = (
            json.loads(Path(own, "result.json").read_bytes())
            for own in (Path(folder), again)
        )
    steps = result["relax_steps"]
    checks.that(
        f"{name} relaxes in at most 12 steps",
        result["relaxed"] and steps <= 12,
        str(steps),
    )
    force = np.linalg.norm(fresh["forces_eV_per_A"], axis=1).max()
    checks.near(f"{name}: a fresh run's force", force, 0, 0.01)
    if wanted == "stress":
        checks.near(
            f"{name}: a fresh run's stress", np.abs(fresh["stress_GPa"]).max(), 0, 0.05
        )
    structure = result["structure"]
    return cell(structure["lattice_A"], *structure["positions"]), result


def minima(checks: Checks) -> None:
    """The least energy is that of a quadratic form through tight energies about the relaxed cell."""
    solids = {
        "Si": without_mesh(solid("si", (1.04 * 5.47 / 5.431) ** 3)),
        "MgO": without_mesh(solid("mgo", (0.96 * 4.255 / 4.212) ** 3)),
        "AlN": wurtzite("Al", "N", 3.129 * 1.04, 5.016 * 0.98, 0.381),
        "rutile": rutile(4.645 * 0.96, 2.968 * 1.02, 0.305),
    }
    step = 0.008
    places: list[list[float]]
    for name, start in solids.items():
        keys, result = relaxed(checks, name, start | CELL)
        keys["kpoints.mesh"] = result["kpoints"]["mesh"]
        if len(keys["structure.atoms"]) == 2:
            axes, places = {"a": np.eye(3)}, [[0], [1], [-1]]
        else:
            axes = {"a": np.diag([1, 1, 0]), "c": np.diag([0, 0, 1])}
            places = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [0.7, -0.7]]
        x = step * np.array(places)
        ends = energies(keys, list(np.tensordot(x, list(axes.values()), 1)))
        squares = np.einsum("ni,nj->nij", x, x).reshape(len(x), -1)
        fit = np.linalg.lstsq(
            np.column_stack([x, squares / 2])[1:], ends[1:] - ends[0], rcond=None
        )[0]
        count = len(axes)
        shifts = np.linalg.solve(fit[count:].reshape(count, count), fit[:count])
        for axis, shift in zip(axes, shifts):
            checks.near(
                f"{name}: {axis} above the least energy's, in %", 100 * shift, 0, 0.1
            )


def volumes(checks: Checks) -> None:
    """Default relaxations, against the all-electron mean of Bosoni et al., Nat. Rev. Phys. 6, 45 (2024)."""
    for name, row in REFERENCES["equation-of-state"].items():
        start = strained(cubic(row), 0.02 * np.eye(3))
        volume = relaxed(checks, name, start | CELL)[1]["structure"]["volume_A3"]
        checks.near(
            f"{name}: the volume's error in %",
            100 * (volume / row["fit"][0] - 1),
            0,
            0.3,
        )


def molecule(checks: Checks) -> None:
    relaxed(
        checks, "CO", cell(box(5, 6), ["C", 0, 0, 0], ["O", 0, 0, 1.16 / 6]) | mesh(1)
    )


if __name__ == "__main__":
    PARTS = {
        "slopes": slopes,
        "minima": minima,
        "volumes": volumes,
        "molecule": molecule,
    }
    sys.exit(run_parts(__doc__, PARTS))
