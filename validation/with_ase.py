#!/usr/bin/env python3
"""Checks the calculator under ASE's cell filter, with D3 dispersion and with phonopy.

Run it with a Python that has conda-forge's ase, dftd3-python and phonopy.
"""

import os
import re
import subprocess
import sys
import tempfile

import numpy as np
from ase import Atoms
from ase.filters import FrechetCellFilter
from ase.optimize import BFGS
from cells import CELL, relaxed, wurtzite
from runs import ROOT, Checks, run_parts


def example(name: str) -> list[float]:
    """The numbers of the last line that one of the manual's examples prints."""
    with tempfile.TemporaryDirectory() as folder:
        text = subprocess.check_output(
            [sys.executable, ROOT / "docs" / "examples" / name],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(ROOT / "python")},
            encoding="utf-8",
        )
    print(text, file=sys.stderr)
    return [float(x) for x in re.findall(r"= (\S+)", text.splitlines()[-1])]


def cell_filter(checks: Checks) -> None:
    sys.path.append(str(ROOT / "python"))
    from mfbsdft import Mfbsdft

    start = wurtzite("Al", "N", 3.129 * 1.04, 5.016 * 0.98, 0.381)
    rows = start["structure.atoms"]
    atoms = Atoms(
        [row[0] for row in rows],
        scaled_positions=[row[1:] for row in rows],
        cell=start["structure.lattice"],
        pbc=True,
    )
    with tempfile.TemporaryDirectory() as folder:
        atoms.calc = Mfbsdft(xc="PBE", directory=folder)
        done = BFGS(FrechetCellFilter(atoms), logfile=sys.stderr).run(
            fmax=0.003, steps=30
        )
    checks.that("ASE relaxes AlN", bool(done))
    own = np.linalg.norm(
        relaxed(checks, "AlN", start | CELL)[0]["structure.lattice"], axis=1
    )
    for axis in 0, 2:
        checks.near(
            f"AlN: ASE's {'abc'[axis]} against that of relax",
            atoms.cell.lengths()[axis],
            own[axis],
            0.002,
        )


def dispersion(checks: Checks) -> None:
    """The measured lattice is 2.504 and 6.66 Å. PBE alone leaves c above 8 Å."""
    a, c = example("layered_crystal.py")
    checks.near("hBN: a", a, 2.504, 0.02)
    checks.near("hBN: c", c, 6.66, 0.15)


def phonon(checks: Checks) -> None:
    """Neutrons give 15.5 and 4.5 THz, and PBE's lattice is a little softer."""
    optical, acoustic = example("silicon_phonon.py")
    checks.near("Si: the optical phonon at Γ", optical, 15.5, 0.5)
    checks.near("Si: the transverse acoustic one at X", acoustic, 4.5, 0.3)


if __name__ == "__main__":
    sys.exit(
        run_parts(
            __doc__, {"filter": cell_filter, "dispersion": dispersion, "phonon": phonon}
        )
    )
