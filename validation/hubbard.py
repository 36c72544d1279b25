#!/usr/bin/env python3
"""Checks PBE+U against Debian's Elk, at Elk's muffin-tin radii and on the same mesh."""

import re
import sys
import tempfile
from pathlib import Path

from elk import BOHR, run_elk
from forces import HARTREE_EV, cell, fcc
from runs import BARE, PBE, Checks, Input, batch, mesh, run_parts, solid


def compare(checks: Checks, name: str, keys: Input, shell: int, u: float) -> None:
    """The first element gets the U, in the shell of this l."""
    elements = list(dict.fromkeys(atom[0] for atom in keys["structure.atoms"]))
    # Without spinpol, Elk would put the electrons of both spins into one occupation matrix.
    blocks = {
        "spinpol": ".true.",
        "nxoapwlo": "1",
        "dft+u": f"1 1\n1 {shell} {u / HARTREE_EV} 0",
        "rgkmax": "8.5",
        "gmaxvr": "16",
        "lradstp": "2",
        "epspot": "1e-4",
        "epsengy": "1e-3",
    }
    with tempfile.TemporaryDirectory() as folder:
        run_elk(keys, folder, blocks)
        info = Path(folder, "INFO.OUT").read_text(encoding="latin-1")
    radii = [BOHR * float(r) for r in re.findall(r"muffin-tin radius :\s*(\S+)", info)]
    own = {
        "method.hubbard_u": {elements[0]: u},
        "basis.radii": dict(zip(elements, radii)),
    }
    result = batch({name: keys | PBE | BARE | own})[name]
    if not checks.converged(name, result):
        return
    gap = float(re.findall(r"indirect band gap :\s*(\S+)", info)[-1]) * HARTREE_EV
    checks.near(f"{name}: the mesh's gap", result["mesh_gap_eV"], gap, 0.1)
    if "magnetism.moments" in keys:
        moment = re.findall(r"atom\s+1\s+:\s*(\S+)", info.split("Moments :")[-1])[0]
        checks.near(
            f"{name}: the moment",
            result["sphere_moments_muB"][0],
            abs(float(moment)),
            0.03,
        )


def nickel_oxide(checks: Checks) -> None:
    compare(checks, "NiO", solid("nio") | mesh(3), 2, 6.2)


def ceria(checks: Checks) -> None:
    atoms = ["Ce", 0, 0, 0], ["O", 0.25, 0.25, 0.25], ["O", 0.75, 0.75, 0.75]
    compare(checks, "CeO2", cell(fcc(5.41), *atoms) | mesh(4), 3, 5.0)


if __name__ == "__main__":
    sys.exit(run_parts(__doc__, {"nio": nickel_oxide, "ceo2": ceria}))
