#!/usr/bin/python3
"""Runs GPAW in PBE at 520 eV, with its own defaults otherwise, to be timed.

The argument is an input's keys, as JSON.
"""

import json
import sys

from ase import Atoms
from gpaw import GPAW, PW, FermiDirac


def main() -> None:
    keys = json.loads(sys.argv[1])
    rows = keys["structure.atoms"]
    atoms = Atoms(
        [row[0] for row in rows],
        scaled_positions=[row[1:] for row in rows],
        cell=keys["structure.lattice"],
        pbc=True,
    )
    atoms.calc = GPAW(
        mode=PW(520),
        xc="PBE",
        kpts={"size": keys["kpoints.mesh"], "gamma": True},
        occupations=FermiDirac(0.027),
        txt="gpaw.txt",
    )
    atoms.get_potential_energy()


if __name__ == "__main__":
    main()
