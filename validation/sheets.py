#!/usr/bin/python3
"""Checks sheets and slabs: against the amount of vacuum, against GPAW, and beside published gaps.

The part gpaw needs Debian's gpaw and gpaw-data.
"""

import json
import subprocess
import sys
from typing import Any

from runs import AUTO, PBE, ROOT, Checks, Input, batch, run_parts

KEPT = ROOT / "target" / "sheets"
NO_SPECTRA: Input = {"output.spectra": False}
PLACES = {"A": (0.0, 0.0), "B": (1 / 3, 2 / 3), "C": (2 / 3, 1 / 3)}

# From C2DB (Haastrup et al., 2D Mater. 5, 042002), with spin-orbit coupling: a and the
# thickness in Å; the gaps in PBE, HSE06 and G0W0, and G0W0's ionisation energy, in eV.
PUBLISHED = {
    "B N": (2.510, 0.0, 4.667, 5.675, 7.117, 7.674),
    "Ga N": (3.269, 0.0, 1.877, 3.090, 4.465, 6.899),
    "B As": (3.391, 0.0, 0.757, 1.188, 1.477, 5.546),
    "Mo S S": (3.184, 3.127, 1.580, 2.087, 2.533, 5.961),
    "W Se Se": (3.319, 3.358, 1.238, 1.730, 2.104, 5.316),
    "Zr S S": (3.682, 2.891, 1.159, 2.167, 2.885, 7.501),
    "Hf S S": (3.652, 2.892, 1.221, 2.148, 2.938, 7.505),
    "Sn S S": (3.696, 2.955, 1.587, 2.361, 3.150, 7.942),
}


def hexagonal(a: float, height: float, layers: list[tuple[str, str, float]]) -> Input:
    """Each layer has an element, a place in the plane, and a height in Å."""
    return {
        "structure.lattice": [[a, 0, 0], [-a / 2, a * 3**0.5 / 2, 0], [0, 0, height]],
        "structure.atoms": [[e, *PLACES[at], 0.5 + z / height] for e, at, z in layers],
    }


def sheet(name: str, height: float) -> Input:
    """A honeycomb, or a dichalcogenide: trigonal prismatic with Mo or W, else octahedral."""
    a, thickness = PUBLISHED[name][:2]
    first, *others = name.split()
    places = "CC" if first in ("Mo", "W") else "CA"
    heights = (thickness / 2, -thickness / 2)
    return hexagonal(a, height, [(first, "B", 0), *zip(others, places, heights)])


def heights(checks: Checks) -> None:
    methods = {"pbe": AUTO | PBE, "mbj": AUTO | {"method.name": "mbj"}, "auto": AUTO}
    cases = [(name, method) for name in ("B N", "Mo S S") for method in methods]
    for name, method in [*cases, ("B N", "mfbsdft")]:
        label = f"{name.replace(' ', '')}-{method}"
        keys = methods.get(method, {}) | NO_SPECTRA
        runs = batch({f"{label}-{h}": sheet(name, h) | keys for h in (12, 20)}, KEPT)
        if not all(checks.converged(*run) for run in runs.items()):
            continue
        low, high = runs.values()
        most = max(low["iterations"], high["iterations"])
        checks.that(f"{label}: at most 25 iterations", most <= 25, str(most))
        for key, limit in ("gap_eV", 0.02), ("ionisation_energy_eV", 0.03):
            checks.near(f"{label}: {key} at 12 and 20 Å", low[key], high[key], limit)
        if label == "MoSS-pbe":
            holes = high["vbm"]["masses"]
            checks.that("MoS2 has two hole masses", len(holes) == 2, str(holes))
    coupled = sheet("Mo S S", 12) | AUTO | PBE | NO_SPECTRA | mesh(9)
    checks.near("MoS2: splitting at K", splitting(coupled), 0.147, 0.003)


def mesh(n: int) -> Input:
    return {"kpoints.mesh": [n, n, 1]}


def splitting(keys: Input) -> float:
    result = batch({"MoSS-splitting": keys}, KEPT)["MoSS-splitting"]
    top = result["vbm"]["energy_eV"]
    filled = (
        [level for level in levels if level < top + 0.01]
        for levels in result["mesh_levels"]["energies_eV"]
    )
    at_k = max(filled, key=max)
    return float(at_k[-1] - at_k[-2])


def gpaw(checks: Checks) -> None:
    step = 4.04 / 3**0.5
    aluminium = [("Al", "ABC"[i % 3], (i - 2) * step) for i in range(5)]
    janus = [("Mo", "B", 0), ("Se", "C", 1.70), ("S", "C", -1.53)]
    inputs = {
        "MoS2": sheet("Mo S S", 18) | mesh(9),
        "MoSSe": hexagonal(3.25, 20, janus) | mesh(9),
        "Al111": hexagonal(4.04 / 2**0.5, 24, aluminium)
        | mesh(16)
        | {"scf.smearing": 0.1},
    }
    runs = batch({name: keys | PBE | NO_SPECTRA for name, keys in inputs.items()}, KEPT)
    for name, result in runs.items():
        if checks.converged(name, result):
            command = [ROOT / "validation" / "gpaw_vacuum.py", json.dumps(inputs[name])]
            theirs = json.loads(subprocess.check_output([str(c) for c in command]))
            sides = zip(("below", "above"), result["vacuum_levels_eV"], theirs)
            for side, level, expected in sides:
                ours = level - result["spectrum_zero_eV"]
                checks.near(f"{name}: vacuum level {side}", ours, expected, 0.05)


def published(checks: Checks) -> None:
    """Prints the rows of the table in docs/vacuum.md. PBE shows that the sheets are the same."""
    for name, (_, thickness, pbe, hse, gw, ionisation) in PUBLISHED.items():
        label = name.replace(" ", "")
        keys = sheet(name, 10 + thickness) | AUTO | NO_SPECTRA
        runs: dict[str, Any] = batch({label: keys, f"{label}-pbe": keys | PBE}, KEPT)
        if all(checks.converged(*run) for run in runs.items()):
            local, plain = runs.values()
            checks.near(f"{label}: PBE gap", plain["gap_eV"], pbe, 0.1)
            own = local["ionisation_energy_eV"]
            unplaced = own - local["vacuum_alignment_eV"]
            row = [plain["gap_eV"], pbe, local["gap_eV"], hse, gw, own, unplaced]
            print(label, *(f"{x:.2f}" for x in [*row, ionisation]), sep=" | ")


if __name__ == "__main__":
    parts = {"heights": heights, "gpaw": gpaw, "published": published}
    sys.exit(run_parts(__doc__, parts))
