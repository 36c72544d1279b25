#!/usr/bin/python3
"""Converges each element from H to Bi in a simple crystal, and some hard compounds, on defaults.

It needs ASE, whose table of reference states gives the crystals.
"""

import argparse
import sys
from pathlib import Path
from typing import Any

from ase.build import bulk
from ase.data import chemical_symbols, reference_states

from runs import BARE, BOTH_METHODS, Checks, Input, batch, solid, without_mesh

# Cubic cells for elements whose ground state is molecular or large: structure, lattice constant in Å.
SIMPLER = {
    "B": ("fcc", 2.87), "Mn": ("fcc", 3.55), "Ga": ("fcc", 4.22), "He": ("fcc", 4.24), "P": ("sc", 2.45),
    "S": ("sc", 2.58), "As": ("sc", 2.73), "Se": ("sc", 2.85), "Sb": ("sc", 3.13), "Te": ("sc", 3.2),
    "Bi": ("sc", 3.3), "In": ("fcc", 4.72), "Sn": ("diamond", 6.49), "Hg": ("fcc", 4.6), "Sm": ("fcc", 5.1),
    "Pm": ("fcc", 5.12),
}  # fmt: skip
SALTS = {
    "H": ("LiH", 4.08),
    "N": ("ScN", 4.5),
    "O": ("MgO", 4.21),
    "F": ("LiF", 4.03),
    "Cl": ("NaCl", 5.64),
    "Br": ("KBr", 6.6),
    "I": ("NaI", 6.47),
}


def keys_of(atoms: Any) -> Input:
    positions = zip(atoms.get_chemical_symbols(), atoms.get_scaled_positions().tolist())
    return {
        "structure.lattice": atoms.cell[:].tolist(),
        "structure.atoms": [[symbol, *at] for symbol, at in positions],
    }


def crystal_of(number: int) -> Input:
    """Hexagonal metals become face-centred cubic at the same volume."""
    symbol = chemical_symbols[number]
    if symbol in SALTS:
        return keys_of(bulk(SALTS[symbol][0], "rocksalt", a=SALTS[symbol][1]))
    if symbol in SIMPLER:
        # ASE refuses a structure that contradicts its table, so build it of copper.
        cell = bulk("Cu", SIMPLER[symbol][0], a=SIMPLER[symbol][1])
        cell.numbers[:] = number
        return keys_of(cell)
    atoms = bulk(symbol)
    if reference_states[number]["symmetry"] == "hcp":
        volume = atoms.get_volume() / len(atoms)
        # ASE gives c/a of the double-hexagonal lanthanides for four layers.
        volume /= 2 if reference_states[number]["c/a"] > 3 else 1
        atoms = bulk(symbol, "fcc", a=(4 * volume) ** (1 / 3))
    return keys_of(atoms)


def compounds() -> dict[str, Input]:
    sites = [
        ["Sb", 0, 0, 0],
        ["Cs", 0.5, 0.5, 0.5],
        ["K", 0.25, 0.25, 0.25],
        ["K", 0.75, 0.75, 0.75],
    ]
    inputs = {
        "NiO": keys_of(bulk("NiO", "rocksalt", a=4.17)),
        "TlI": keys_of(bulk("TlI", "cesiumchloride", a=4.2)),
        "K2CsSb": keys_of(bulk("Sb", "fcc", a=8.61)) | {"structure.atoms": sites},
    }
    for name in ["cao", "zno"]:
        for stretch in [0.85, 1.15]:
            inputs[f"{name}-{round(100 * stretch)}"] = without_mesh(
                solid(name, stretch)
            )
    return inputs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these, such as Fe or NiO")
    parser.add_argument("--keep", type=Path, help="a folder for the runs")
    args = parser.parse_args()
    crystals = {chemical_symbols[z]: crystal_of(z) for z in range(1, 84)} | compounds()
    inputs = {
        f"{name}-{label}": keys | BARE | method
        for name, keys in crystals.items()
        if name in args.names or not args.names
        for label, method in BOTH_METHODS
    }
    checks = Checks()
    for name, result in batch(inputs, args.keep).items():
        checks.converged(name, result)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
