#!/usr/bin/python3
"""Prints, as JSON, how far GPAW's vacuum levels in PBE lie above the highest filled level.

The argument is an input's keys, as JSON. The sheet lies in the middle of the third vector.
"""

import json
import sys

import numpy as np
from ase import Atoms
from gpaw import GPAW, PW, FermiDirac

CUTOFF_EV = 550


def main() -> None:
    keys = json.loads(sys.argv[1])
    rows = keys["structure.atoms"]
    atoms = Atoms(
        [row[0] for row in rows],
        scaled_positions=[row[1:] for row in rows],
        cell=keys["structure.lattice"],
        pbc=[True, True, False],
    )
    atoms.calc = calc = GPAW(
        mode=PW(CUTOFF_EV),
        xc="PBE",
        kpts={"size": keys["kpoints.mesh"], "gamma": True},
        occupations=FermiDirac(keys.get("scf.smearing", 0.027)),
        poissonsolver={"dipolelayer": "xy"},
        convergence={"density": 1e-5},
        txt=None,
    )
    atoms.get_potential_energy()
    fermi = calc.get_fermi_level()
    points = range(len(calc.get_ibz_k_points()))
    levels = np.array([calc.get_eigenvalues(k) for k in points])
    filled = (levels < fermi).sum(axis=1)
    top = levels[levels < fermi].max() if len(set(filled)) == 1 else fermi
    potential = calc.get_electrostatic_potential().mean(axis=(0, 1))
    # The dipole layer lies on the cell's face.
    inside = len(potential) // 10
    print(json.dumps([round(potential[i] - top, 4) for i in (inside, -inside)]))


if __name__ == "__main__":
    main()
