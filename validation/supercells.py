"""The large cells of the benchmarks and the checks."""

import itertools
import random

from runs import BARE, PBE, Input, solid

GAMMA: Input = BARE | {"kpoints.mesh": [1, 1, 1]}


def at_gamma(atoms: int) -> Input:
    """ZnO with one Mg."""
    return solid(f"zno-mg-{atoms}") | GAMMA


def without_symmetry(keys: Input) -> Input:
    """Makes the first atom a magnesium that is off its site."""
    (_, x, y, z), *others = keys["structure.atoms"]
    return keys | {
        "structure.atoms": [["Mg", x + 0.004, y - 0.002, z + 0.002], *others]
    }


def repeated(keys: Input, times: tuple[int, int, int]) -> Input:
    """A supercell, in which only the first cell keeps any magnesium."""
    atoms = [
        ["Zn" if name == "Mg" and any(cell) else name]
        + [(x + shift) / count for x, shift, count in zip(place, cell, times)]
        for cell in itertools.product(*map(range, times))
        for name, *place in keys["structure.atoms"]
    ]
    lattice = [
        [count * x for x in row] for count, row in zip(times, keys["structure.lattice"])
    ]
    return keys | {"structure.lattice": lattice, "structure.atoms": atoms}


def rattled(keys: Input, share: float) -> Input:
    """Moves each atom by up to a share of each lattice vector."""
    generator = random.Random(1)
    atoms = [
        [name, *(x + generator.uniform(-share, share) for x in place)]
        for name, *place in keys["structure.atoms"]
    ]
    return keys | {"structure.atoms": atoms}


def copper() -> Input:
    """31 atoms and a vacancy, each moved by up to 0.07 Å along each axis."""
    sites = [(0, 0, 0), (0, 0.5, 0.5), (0.5, 0, 0.5), (0.5, 0.5, 0)]
    cube: Input = {
        "structure.lattice": [[3.61, 0, 0], [0, 3.61, 0], [0, 0, 3.61]],
        "structure.atoms": [["Cu", x, y, z] for x, y, z in sites],
    }
    keys = rattled(repeated(cube, (2, 2, 2)), 0.01)
    return keys | {"structure.atoms": keys["structure.atoms"][1:]} | GAMMA | PBE


def nickel_oxide() -> Input:
    """The antiferromagnet in 16 rattled atoms."""
    keys = rattled(repeated(solid("nio"), (2, 2, 1)), 0.004)
    return keys | {"magnetism.moments": 4 * keys["magnetism.moments"]} | GAMMA
