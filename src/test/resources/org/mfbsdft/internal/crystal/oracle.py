"""Prints what spglib and ASE know, one JSON object to a line, for the tests to compare with.

Usage: oracle.py settings | crystals SEED | paths SEED. Lengths are in angstroms.
"""

import json
import sys
from typing import Any, Iterator

import ase.lattice
import numpy as np
import spglib
from ase.dft.kpoints import parse_path_string

Record = dict[str, Any]


def settings() -> Iterator[Record]:
    """The operations of each of the 530 settings."""
    for hall in range(1, 531):
        group = spglib.get_symmetry_from_database(hall)
        yield {key: value.tolist() for key, value in group.items()}


def disguise(random: Any, cell: Any, supercell: bool) -> tuple[Any, Any]:
    """A turned and skewed cell, maybe left-handed or doubled, and its whole multiples."""
    multiples = np.diag([random.choice([-1, 1]), 1, 2 if supercell else 1])
    for _ in range(4):
        i, j = random.choice(3, 2, replace=False)
        multiples[i] += random.choice([-1, 1]) * multiples[j]
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    return multiples @ cell @ (turn * np.linalg.det(turn)), multiples


def crystals(random: Any) -> Iterator[Record]:
    """A noisy crystal for each setting, with its group and its irreducible k-points."""
    for group in settings():
        rotations, shifts = np.array(group["rotations"]), group["translations"]
        seed = np.diag(random.uniform(6, 12, 3)) + random.uniform(-2, 2, (3, 3))
        metric = np.mean([r.T @ seed @ seed.T @ r for r in rotations], axis=0)
        cell = np.linalg.cholesky(metric) * max(1, len(rotations) / 24) ** (1 / 3)
        while True:
            sites = np.vstack([rotations @ x + shifts for x in random.random((3, 3))])
            apart = (sites[:, None] - sites[:: len(rotations)] + 0.5) % 1 - 0.5
            if np.sum(np.linalg.norm(apart @ cell, axis=2) < 0.6) == 3:
                break
        numbers = np.repeat([6, 8, 14], len(rotations))
        doubled = len(sites) < 50 and random.random() < 0.3
        if doubled:
            sites, numbers = np.vstack([sites, sites + [0, 0, 1]]), np.tile(numbers, 2)
        skewed, multiples = disguise(random, cell, doubled)
        noise = random.uniform(-1, 1, sites.shape) * 1e-4 / 3**0.5
        sites = (
            sites + random.random(3) + noise @ np.linalg.inv(cell)
        ) @ np.linalg.inv(multiples)
        order = random.permutation(len(sites))
        strain = np.eye(3) + random.uniform(-1, 1, (3, 3)) * 2e-6
        crystal = (skewed @ strain, sites[order] % 1, numbers[order])
        found = spglib.get_symmetry_dataset(crystal, symprec=1e-3)
        mesh = spglib.get_ir_reciprocal_mesh([4, 4, 4], crystal, symprec=1e-3)[0]
        yield {
            "cell": crystal[0].tolist(),
            "positions": crystal[1].tolist(),
            "numbers": crystal[2].tolist(),
            "group": found["number"],
            "symbol": found["international"],
            "operations": len(found["rotations"]),
            "primitiveAtoms": len(set(found["mapping_to_primitive"])),
            "irreducible": len(set(mesh)),
        }


def paths(random: Any) -> Iterator[Record]:
    """Each variant of each Bravais lattice, with the Cartesian points of its path."""
    kinds = ase.lattice
    sine = np.sin(np.radians(80))
    cosine = np.cos(np.radians(80))
    lattices = [
        *(kinds.CUB(3), kinds.FCC(4), kinds.BCC(3), kinds.TET(3, 5), kinds.HEX(3, 5)),
        *(kinds.BCT(5, 3), kinds.BCT(3, 5), kinds.RHL(4, 50), kinds.RHL(4, 100)),
        *(kinds.ORC(3, 4, 5), kinds.ORCI(3, 4, 5.5), kinds.ORCC(3, 4, 2.7)),
        *(kinds.ORCF(3, 5, 7), kinds.ORCF(4, 5, 6), kinds.ORCF(2.4, 3, 4)),
        *(
            kinds.MCL(3, 4, 5, 75),
            kinds.MCLC(3, 4, 5, 80),
            kinds.MCLC(4 * sine, 4, 5, 80),
        ),
        *(kinds.MCLC(6, 4, 5, 80), kinds.MCLC(4.1, 4, 5, 80)),
        kinds.MCLC(4 * sine / (1 - 0.8 * cosine) ** 0.5, 4, 5, 80),
    ]
    for angles in ([105, 100, 95], [75, 80, 85], [105, 100, 90]):
        cell = ase.cell.Cell.new([0.25, 0.27, 0.3, *angles]).reciprocal()
        lattices.append(kinds.TRI(*cell.cellpar()))
    for lattice in lattices:
        cell, points = lattice.tocell(), lattice.get_special_points()
        branches = parse_path_string(lattice.special_path)
        yield {
            "cell": disguise(random, cell[:], False)[0].tolist(),
            "variant": lattice.variant,
            "labels": branches,
            "points": [
                (2 * np.pi * points[name] @ cell.reciprocal()).tolist()
                for branch in branches
                for name in branch
            ],
        }


def main() -> None:
    if sys.argv[1] == "settings":
        records = settings()
    else:
        source = crystals if sys.argv[1] == "crystals" else paths
        records = source(np.random.default_rng(int(sys.argv[2])))
    for record in records:
        print(json.dumps(record))


if __name__ == "__main__":
    main()
