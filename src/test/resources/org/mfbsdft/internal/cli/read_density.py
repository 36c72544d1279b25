"""Reads a folder's files of output.density with ASE, and prints its findings as JSON."""

import json
import sys
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import spglib
from ase.io.xsf import read_xsf
from ase.units import Bohr, Hartree


def read(path: Path) -> tuple[Any, Any]:
    """The atoms, and the values without the last planes, which repeat the first."""
    with path.open(encoding="ascii") as file:
        values, *_, atoms = read_xsf(file, read_data=True)
    return atoms, values[:-1, :-1, :-1]


def laplacian(values: Any, cell: Any) -> Any:
    """By central differences on a skew grid."""
    inverse = np.linalg.inv(cell / np.array(values.shape)[:, None])
    metric = inverse.T @ inverse
    total = np.zeros_like(values)
    for i, j in product(range(3), repeat=2):
        forward = np.roll(values, -1, i) - values
        backward = values - np.roll(values, 1, i)
        total += metric[i, j] / 2 * (forward - np.roll(forward, 1, j))
        total += metric[i, j] / 2 * (np.roll(backward, -1, j) - backward)
    return total


def poisson_error(atoms: Any, density: Any, potential: Any) -> float:
    """The median miss of ∇²V = −4π e² n, which cannot hold in the caps."""
    source = 4 * np.pi * Hartree * Bohr * density
    return float(np.median(abs(laplacian(potential, atoms.cell.array) / source + 1)))


def asymmetries(atoms: Any, density: Any) -> list[float]:
    """The largest relative change under each operation of the space group."""
    group = spglib.get_symmetry(
        (atoms.cell.array, atoms.get_scaled_positions(), atoms.numbers)
    )
    points = np.moveaxis(np.indices(density.shape), 0, -1) / density.shape
    changes = []
    for rotation, shift in zip(group["rotations"], group["translations"]):
        images = np.rint((points @ rotation.T + shift) * density.shape).astype(int)
        moved = density[tuple(np.moveaxis(images % density.shape, -1, 0))]
        changes.append(float(abs(moved / density - 1).max()))
    return changes


def main(folder: Path) -> None:
    atoms, density = read(folder / "density.xsf")
    changes = asymmetries(atoms, density)
    found = {
        "operations": len(changes),
        "asymmetry": max(changes),
        "protons": int(atoms.numbers.sum()),
        "electrons": density.mean() * atoms.get_volume(),
        "poisson_error": poisson_error(
            atoms, density, read(folder / "potential.xsf")[1]
        ),
    }
    if (folder / "magnetisation.xsf").exists():
        spin = read(folder / "magnetisation.xsf")[1]
        found["moment_muB"] = spin.mean() * atoms.get_volume()
    print(json.dumps(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
