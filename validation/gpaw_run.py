#!/usr/bin/python3
"""Runs GPAW in PBE at 520 eV, and prints its filled levels at Γ as JSON, from the highest down.

The arguments are the structure of a result.json and a mesh, as JSON.
"""

import json
import sys

from ase import Atoms
from gpaw import GPAW, PW, FermiDirac
from gpaw.mpi import world


def main() -> None:
    structure, mesh = map(json.loads, sys.argv[1:])
    symbols = [row[0] for row in structure["positions"]]
    places = [row[1:] for row in structure["positions"]]
    atoms = Atoms(
        symbols, scaled_positions=places, cell=structure["lattice_A"], pbc=True
    )
    atoms.calc = calc = GPAW(
        mode=PW(520),
        xc="PBE",
        kpts={"size": mesh, "gamma": True},
        occupations=FermiDirac(0.027),
        txt=None,
    )
    atoms.get_potential_energy()
    gamma = abs(calc.get_ibz_k_points()).sum(axis=1).argmin()
    levels = calc.get_eigenvalues(int(gamma))
    if world.rank == 0:
        print(json.dumps(levels[levels < calc.get_fermi_level()][::-1].tolist()))


if __name__ == "__main__":
    main()
