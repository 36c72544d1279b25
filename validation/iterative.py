#!/usr/bin/env python3
"""Checks the iterative solver of large cells against the dense one. See validation/README.md.

It needs Debian's openmpi-bin and libscalapack-openmpi-dev.
"""

import argparse
import sys
from typing import Any

from runs import PBE, Checks, Input
from supercells import at_gamma, copper, nickel_oxide, without_symmetry
from timing import build_of, ours

LIMIT_EV = 1e-4
DENSE = {"MFBSDFT_EIGENSOLVER": "dense"}

# Three poles need so many bands that the program would choose the dense solver.
ITERATIVE = {"MFBSDFT_EIGENSOLVER": "iterative"}

# At the default tolerance, where the loop happens to stop moves a gap by about the limit.
SETTLED: Input = {"scf.tolerance": 1e-5}


def iterated(checks: Checks, name: str, keys: Input, **workers: Any) -> Any:
    result = ours(keys, **workers)
    solver = result["parallel"]["eigensolver"]
    good = result["converged"] and solver == "davidson"
    checks.that(name, good, f"{result['iterations']} iterations, by {solver}")
    return result


def layouts(checks: Checks) -> None:
    """Γ is real, and the other point complex."""
    mesh: Input = {"kpoints.mesh": [3, 1, 1]} | SETTLED
    cells = {
        "16 atoms": at_gamma(16) | mesh,
        "16 atoms in P1": without_symmetry(at_gamma(16)) | mesh,
    }
    shared = ["--ranks-per-kpoint=4"]
    workers: dict[str, dict[str, Any]] = {
        "one core": {"threads": 1},
        "two threads": {"threads": 2},
        "2 slabs": {"threads": 1, "ranks": 2, "options": ["--ranks-per-kpoint=2"]},
        "2 groups of 2 slabs": {
            "threads": 1,
            "ranks": 4,
            "options": ["--ranks-per-kpoint=2"],
        },
        "2 slabs × 2 band groups": {
            "threads": 1,
            "ranks": 4,
            "options": shared,
            "variables": {"MFBSDFT_BAND_GROUPS": "2"},
        },
    }
    for cell, keys in cells.items():
        dense = ours(keys, variables=DENSE)["gap_eV"]
        for layout, own in workers.items():
            gap = iterated(checks, f"{cell}, {layout}", keys, **own)["gap_eV"]
            checks.near("  its gap", gap, dense, LIMIT_EV)


def methods(checks: Checks) -> None:
    cell = without_symmetry(at_gamma(16)) | SETTLED
    cases: dict[str, Input] = {
        "mBJ": cell | {"method.name": "mbj"},
        "three poles": cell | {"method.model": "three-pole"},
        "PBE with forces": cell | PBE | {"output.forces": True},
        "NiO with forces": nickel_oxide() | SETTLED | {"output.forces": True},
    }
    for name, keys in cases.items():
        dense = ours(keys, variables=DENSE)
        result = iterated(checks, name, keys, threads=1, ranks=2, variables=ITERATIVE)
        checks.near("  its gap", result["gap_eV"], dense["gap_eV"], LIMIT_EV)
        if "forces_eV_per_A" in dense:
            checks.near(
                "  its energy, Ha",
                result["total_energy_Ha"],
                dense["total_energy_Ha"],
                2e-5,
            )
            pairs = zip(
                sum(result["forces_eV_per_A"], []), sum(dense["forces_eV_per_A"], [])
            )
            checks.near(
                "  its forces, eV/Å", max(abs(a - b) for a, b in pairs), 0, 1e-3
            )


def iterations(checks: Checks, commit: str) -> None:
    older = build_of(commit)
    cells = {
        "rattled Cu₃₁": copper(),
        "rattled NiO, 16 atoms": nickel_oxide(),
        "16 atoms in P1, tight": without_symmetry(at_gamma(16))
        | {"basis.precision": "tight"},
    }
    for name, keys in cells.items():
        count = iterated(checks, name, keys, threads=1)["iterations"]
        before = ours(keys, threads=1, program=older)["iterations"]
        checks.that("  its iterations", count <= before + 2, f"{before} in {commit}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", action="append", choices=["layouts", "methods", "iterations"]
    )
    parser.add_argument(
        "--against",
        metavar="COMMIT",
        default="5e2c588",
        help="whose iterations to compare with; default: release 0.2.0",
    )
    arguments = parser.parse_args()
    checks = Checks()
    for part in arguments.only or ["layouts", "methods", "iterations"]:
        if part == "iterations":
            iterations(checks, arguments.against)
        else:
            {"layouts": layouts, "methods": methods}[part](checks)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
