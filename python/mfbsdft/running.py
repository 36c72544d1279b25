"""One whole run, as the command makes it."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from ase import Atoms
from ase.calculators.calculator import InputError

from ._input import dotted, text_of, toml, with_vacuum
from ._process import execute, raise_failure, words_of
from .result import Result

_SHORT = {"method": "method.name", "xc": "method.name", "kpts": "kpoints.mesh"}
# The numbers of atoms in these refer to the cell as it was given, and a charge belongs to it.
_OF_THE_CELL = {f"structure.{key}" for key in ("substitute", "remove", "add", "charge")}


def run(
    structure: Any,
    *,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    command: str | None = None,
    replace: bool = False,
    progress: bool = True,
    **keys: Any,
) -> Result:
    """Runs a file, ASE Atoms or a pymatgen Structure, and returns the result.

    `keys` are those of docs/input.md with an underscore for the dot, as in
    kpoints_mesh=(8, 8, 8), or whole sections as dicts. `method` is method.name.
    The folder `out` is NAME.out by default, after the file or the formula.
    """
    settings = _settings(keys)
    with tempfile.TemporaryDirectory() as scratch:
        if isinstance(structure, (str, os.PathLike)):
            source = Path(structure).absolute()
            options = [f"--set={key}={toml(value)}" for key, value in settings.items()]
        else:
            atoms = _atoms(structure)
            formula = atoms.get_chemical_formula("metal", empirical=atoms.pbc.any())
            source = Path(scratch, f"{formula}.toml")
            source.write_text(_text(atoms, settings), encoding="utf-8")
            options = []
        name = Path(source.name.removesuffix(".gz")).stem
        folder = Path(f"{name}.out" if out is None else out).absolute()
        options += [f"--threads={threads}"] * (threads is not None)
        options += ["--replace"] * replace
        words = [*words_of(command), "run", str(source), f"--out={folder}", *options]
        raise_failure(*execute(words, sys.stdout if progress else None))
    return Result(folder)


def _settings(keys: Mapping[str, Any]) -> dict[str, Any]:
    settings = {}
    for name, value in keys.items():
        if name in _SHORT and not isinstance(value, Mapping):
            name = _SHORT[name]
        elif "." not in name:
            name = name.replace("_", ".", 1)
        settings[name] = os.fspath(value) if isinstance(value, os.PathLike) else value
    return {
        key.lower() if key.count(".") < 2 else key: v for key, v in dotted(settings)
    }


def _text(atoms: Atoms, settings: Mapping[str, Any]) -> str:
    """The cell is reduced to a primitive one where that of a file would be."""
    charged = abs(atoms.get_initial_charges().sum()) > 1e-6
    changed = charged or not _OF_THE_CELL.isdisjoint(settings)
    defaults = {"structure.primitive": not changed or "structure.supercell" in settings}
    return text_of(atoms, {"settings": settings}, defaults)


def _atoms(structure: Any) -> Atoms:
    if isinstance(structure, Atoms):
        atoms = structure.copy()
    elif not hasattr(structure, "is_ordered"):
        raise InputError(
            "run takes a file's name, ASE Atoms or a pymatgen Structure, not a"
            f" {type(structure).__name__}."
        )
    elif not structure.is_ordered:
        raise InputError("The structure has partly occupied sites. Order it first.")
    else:
        lattice = getattr(structure, "lattice", None)
        atoms = Atoms(
            numbers=structure.atomic_numbers,
            positions=structure.cart_coords,
            cell=None if lattice is None else lattice.matrix,
            pbc=lattice is not None,
            magmoms=[_moment(site) for site in structure],
            charges=[structure.charge] + [0] * (len(structure) - 1),
        )
    atoms.cell = with_vacuum(atoms, np.zeros((3, 3)))
    return atoms


def _moment(site: Any) -> float:
    moment = site.properties.get("magmom") or getattr(site.specie, "spin", None) or 0
    if np.ndim(moment) > 0:
        raise InputError(
            "mfbsdft has only collinear spin: give one magmom for each site."
        )
    return float(moment)
