#!/usr/bin/python3
"""Checks the dielectric function against Elk's on the same mesh, and its cost.

It needs Debian's elk-lapw and openmpi-bin.
"""

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from elk import run_elk
from runs import PBE, Checks, Input, batch, run_parts, solid, table
from timing import at_most, ours

HARTREE = 27.211386245988
OPTICS: Input = {"output.optics": True}
# Our Gaussian and Elk's Lorentzian, in eV. Each spectrum is folded with the other's.
SIGMA, GAMMA = 0.1, 0.1
STEP = 0.02


def of_elk(keys: Input, mesh: list[int], axes: list[int]) -> list[tuple[float, Any]]:
    """ε(0) and ε₂ along some axes. Its basis gets local orbitals for the empty bands."""
    basis = {"rgkmax": "7.5"}
    spectrum = {
        "tasks": "1\n120\n121",
        "maxscl": "1",
        "lorbcnd": ".true.",
        "nempty": "20",
        "ngridk": "{} {} {}".format(*mesh),
        "swidth": str(GAMMA / HARTREE),
        "stype": "0",
        "wplot": f"1000 100 0\n0 {1000 * STEP / HARTREE}",
        "optcomp": "\n".join(f"{axis + 1} {axis + 1}" for axis in axes),
    }
    with tempfile.TemporaryDirectory() as folder:
        run_elk(keys, folder, basis)
        run_elk(keys, folder, basis | spectrum)
        tables = [
            np.loadtxt(Path(folder) / f"EPSILON_{axis + 1}{axis + 1}.OUT")[:, 1]
            for axis in axes
        ]
    return [(own[0], own[1000:]) for own in tables]


def peak(values: Any, kernel: Any) -> tuple[float, float]:
    """The energy and the height of the highest peak above 2 eV."""
    folded = np.convolve(values, kernel / kernel.sum(), "same")
    top = 100 + int(np.argmax(folded[100:750]))
    return top * STEP, float(folded[top])


def against_elk(checks: Checks) -> None:
    offsets = STEP * np.arange(-350, 351)
    for name, mesh, axes in [
        ("si", [16, 16, 16], [0]),
        ("gaas-spin-orbit", [16, 16, 16], [0]),
        ("zno", [9, 9, 6], [0, 2]),
    ]:
        keys = solid(name) | PBE | {"method.spin_orbit": False}
        with tempfile.TemporaryDirectory() as folder:
            own = keys | OPTICS | {"output.optics_mesh": mesh}
            result = batch({"solid": own}, Path(folder))["solid"]
            rows = table(Path(folder) / "solid.out" / "optics.csv")
        for axis, (constant, theirs) in zip(axes, of_elk(keys, mesh, axes)):
            along = "xyz"[axis]
            what = f"{name.split('-')[0]} along {along}"
            found = result["dielectric_constant"][axis][axis]
            checks.near(f"{what}: ε(0)", found, constant, round(0.03 * constant, 3))
            values = [float(row[f"eps2_{along}{along}"]) for row in rows]
            place, height = peak(values, 1 / (offsets**2 + GAMMA**2))
            expected = peak(theirs, np.exp(-0.5 * (offsets / SIGMA) ** 2))
            checks.near(f"{what}: the peak's energy", place, expected[0], 0.05)
            checks.near(f"{what}: its height over Elk's", height / expected[1], 1, 0.03)


def cost(checks: Checks) -> None:
    for name, keys in ("si", solid("si")), ("si in PBE", solid("si") | PBE):
        ratios = [ours(keys | OPTICS)["wall"] / ours(keys)["wall"] for _ in range(3)]
        at_most(checks, f"{name}: a run with optics over one without", ratios, 5)


if __name__ == "__main__":
    sys.exit(run_parts(__doc__, {"elk": against_elk, "cost": cost}))
