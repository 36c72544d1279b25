"""Runs Debian's Elk on one of our inputs."""

import sys
from collections.abc import Mapping
from pathlib import Path

from runs import Input
from timing import Cost, measured, mpirun

BOHR = 0.529177210903


def run_elk(keys: Input, folder: str, blocks: Mapping[str, str]) -> Cost:
    """A PBE run on two ranks, with Elk's default basis and Broyden mixing."""
    atoms = keys["structure.atoms"]
    elements = list(dict.fromkeys(atom[0] for atom in atoms))
    moments = keys.get("magnetism.moments") or [0] * len(atoms)
    species = [str(len(elements))]
    for element in elements:
        places = [
            f"{x} {y} {z} 0 0 {-0.2 * moment}"
            for (symbol, x, y, z), moment in zip(atoms, moments)
            if symbol == element
        ]
        species += [f"'{element}.in'", str(len(places)), *places]
    vectors = [
        f"{x / BOHR} {y / BOHR} {z / BOHR}" for x, y, z in keys["structure.lattice"]
    ]
    every = {
        "tasks": "0",
        "xctype": "20",
        "mixtype": "3",
        "epspot": "1e-5",
        "sppath": "'/usr/share/elk-lapw/species/'",
        "ngridk": "{} {} {}".format(*keys["kpoints.mesh"]),
        "avec": "\n".join(vectors),
        "atoms": "\n".join(species),
        # Fields that fade away start a magnet's moments.
        **({"spinpol": ".true.", "reducebf": "0.5"} if any(moments) else {}),
        **blocks,
    }
    text = "".join(f"{name}\n{value}\n\n" for name, value in every.items())
    (Path(folder) / "elk.in").write_text(text, encoding="ascii")
    cost = measured([*mpirun(2), "elk-lapw"], folder)
    info = (Path(folder) / "INFO.OUT").read_text(encoding="latin-1")
    if "tasks" not in blocks and "Convergence targets achieved" not in info:
        sys.exit("Elk did not converge.")
    return cost
