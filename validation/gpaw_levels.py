#!/usr/bin/python3
"""Prints, as JSON, GPAW's filled levels at Γ in PBE, from the highest down.

The argument is the structure of a result.json, as JSON.
"""

import json
import sys

from ase import Atoms
from gpaw import GPAW, PW, FermiDirac
from gpaw.mpi import world

CUTOFF_EV = 520


def main() -> None:
    structure = json.loads(sys.argv[1])
    rows = structure["positions"]
    atoms = Atoms(
        [row[0] for row in rows],
        scaled_positions=[row[1:] for row in rows],
        cell=structure["lattice_A"],
        pbc=True,
    )
    atoms.calc = calc = GPAW(
        mode=PW(CUTOFF_EV),
        xc="PBE",
        occupations=FermiDirac(0.027),
        convergence={"density": 1e-3, "energy": 0.01, "eigenstates": 1e-5},
        txt=None,
    )
    atoms.get_potential_energy()
    levels = calc.get_eigenvalues()
    if world.rank == 0:
        print(json.dumps(levels[levels < calc.get_fermi_level()][::-1].tolist()))


if __name__ == "__main__":
    main()
