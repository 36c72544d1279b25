"""Turns ASE's atoms and keywords into an input in TOML."""

from __future__ import annotations

import difflib
import json
from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np
from ase import Atoms
from ase.calculators.calculator import InputError, kpts2sizeandoffsets
from ase.data import covalent_radii
from numpy.typing import NDArray

# ASE's keywords, each with the input keys that it stands in for. It sets the first.
KEYWORDS = {
    "xc": ("method.name",),
    "kpts": ("kpoints.mesh", "kpoints.spacing"),
    "smearing": ("scf.smearing",),
    "maxiter": ("scf.max_iterations",),
    "charge": ("structure.charge",),
    "spinpol": (),
}
# Any other key of [structure] would give the results of another cell than ASE's.
_STRUCTURE_KEYS = tuple(
    f"structure.{key}" for key in ("symmetry", "tolerance", "bulk", "charge")
)
# In Å between the covalent spheres of two images: a direction that is not periodic
# gets the second if it has less than the first.
_LEAST_VACUUM = 6.0
_ADDED_VACUUM = 8.0


def check_keyword(name: str, value: Any) -> None:
    known = ["settings", "threads", *KEYWORDS]
    if name not in known:
        near = difflib.get_close_matches(name, known, n=1)
        raise InputError(
            f"mfbsdft has no keyword {name}. "
            + (f"The nearest one is {near[0]}. " if near else "")
            + f"It takes {', '.join(KEYWORDS)}, and any input key in settings."
        )
    if value is None:
        return
    if name == "kpts":
        _mesh_options(value)
    if name == "smearing":
        _width(value)


def _mesh_options(kpts: Any) -> dict[str, Any]:
    """Any of ASE's ways to ask for a mesh, as arguments of kpts2sizeandoffsets."""
    if isinstance(kpts, Mapping):
        options = dict(kpts)
    else:
        options = {"density" if isinstance(kpts, Real) else "size": kpts}
    size = options.get("size")
    if (
        options.keys() - {"size", "density", "gamma", "even"}
        or (size is None) == (options.get("density") is None)
        or (size is not None and np.shape(size) != (3,))
        or options.get("gamma") not in (None, True)
    ):
        raise InputError(
            "mfbsdft needs a mesh that is centred on Γ: give kpts as three divisions,"
            " a density, or a dict of size or density, even, and gamma=True."
            " A band path is output.band_path in settings."
        )
    return options


def _width(smearing: Any) -> float:
    """The kT in eV of a number, of (name, width), or of a dict with these two keys."""
    if isinstance(smearing, Mapping) and smearing.keys() == {"name", "width"}:
        smearing = (smearing["name"], smearing["width"])
    if isinstance(smearing, (tuple, list)) and len(smearing) == 2:
        if str(smearing[0]).lower() == "fermi-dirac":
            smearing = smearing[1]
    if not isinstance(smearing, Real):
        raise InputError(
            'mfbsdft has only Fermi-Dirac smearing: give ("Fermi-Dirac", kT in eV).'
        )
    return float(smearing)


def dotted(settings: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The settings, with each whole section split into its keys."""
    for key, value in settings.items():
        if "." not in key and isinstance(value, Mapping):
            yield from ((f"{key}.{name}", entry) for name, entry in value.items())
        else:
            yield key, value


def settings_of(atoms: Atoms, parameters: Mapping[str, Any]) -> list[tuple[str, Any]]:
    settings = list(dotted(parameters["settings"] or {}))
    for name, keys in KEYWORDS.items():
        value = parameters.get(name)
        if value is None or not keys:
            continue
        if name == "kpts":
            value = kpts2sizeandoffsets(atoms=atoms, **_mesh_options(value))[0]
        elif name == "smearing":
            value = _width(value)
        settings = [entry for entry in settings if entry[0].lower() not in keys]
        settings.append((keys[0], value))
    return settings


def is_automatic(atoms: Atoms, parameters: Mapping[str, Any]) -> bool:
    given = {key.lower(): value for key, value in settings_of(atoms, parameters)}
    return str(given.get("method.name", "auto")).lower() == "auto"


def rules_out_spin(atoms: Atoms, parameters: Mapping[str, Any]) -> bool:
    given = {key.lower(): value for key, value in settings_of(atoms, parameters)}
    moments = given.get("magnetism.moments", _moments(atoms, parameters.get("spinpol")))
    return moments is False or str(given.get("method.name")).lower() == "mfbsdft"


def _moments(atoms: Atoms, spinpol: bool | None) -> Any:
    """The value of magnetism.moments, or None to leave it to the program."""
    moments = atoms.get_initial_magnetic_moments()
    if spinpol is not None and not spinpol:
        return False
    if not moments.any():
        return True if spinpol else None
    if moments.ndim > 1:
        raise InputError(
            "mfbsdft has only collinear spin: give one number for each atom's moment."
        )
    # Noise in the moments would lower the symmetry.
    return moments.round(2)


def with_vacuum(atoms: Atoms, last: NDArray[np.float64]) -> NDArray[np.float64]:
    """The cell, with enough vacuum along each direction that is not periodic.

    The last run's height stays while it serves, so that a relaxation has one cell.
    """
    if (atoms.pbc & ~atoms.cell.any(axis=1)).any():
        raise InputError("mfbsdft needs a lattice vector for each periodic direction.")
    cell = np.array(atoms.cell.complete())
    if abs(np.linalg.det(cell)) < 1e-6:
        raise InputError("The cell is flat: its three vectors span no volume.")
    radii = np.maximum(covalent_radii[atoms.numbers], 0.5)
    for axis in np.flatnonzero(~atoms.pbc):
        normal = np.linalg.inv(cell)[:, axis]
        normal /= np.linalg.norm(normal)
        heights = atoms.positions @ normal
        extent = (heights + radii).max() - (heights - radii).min()
        own, before = cell[axis] @ normal, last[axis] @ normal
        if own < extent + _LEAST_VACUUM:
            wanted = np.ceil(extent + _ADDED_VACUUM)
            keeps = extent + _LEAST_VACUUM <= before <= wanted + 1
            cell[axis] *= (before if keeps else wanted) / own
    return cell


def input_text(
    atoms: Atoms, parameters: Mapping[str, Any], defaults: Mapping[str, Any]
) -> str:
    """That of a calculator, whose cell is the one of the atoms."""
    for key, _ in settings_of(atoms, parameters):
        if key.lower().startswith("structure") and key.lower() not in _STRUCTURE_KEYS:
            raise InputError(
                f"{key} cannot be set: the structure is that of the Atoms."
            )
    return text_of(atoms, parameters, defaults)


def text_of(
    atoms: Atoms, parameters: Mapping[str, Any], defaults: Mapping[str, Any]
) -> str:
    charge = round(atoms.get_initial_charges().sum(), 6)
    if charge:
        defaults = {**defaults, "structure.charge": charge}
    positions = atoms.get_scaled_positions(wrap=False)
    settings = settings_of(atoms, parameters)
    given = {key.lower() for key, _ in settings}
    moments = _moments(atoms, parameters.get("spinpol"))
    if moments is not None:
        defaults = {**defaults, "magnetism.moments": moments}
    settings += [entry for entry in defaults.items() if entry[0] not in given]
    entries = [
        ("structure.lattice", atoms.cell[:]),
        ("structure.atoms", [[s, *p] for s, p in zip(atoms.symbols, positions)]),
        *settings,
    ]
    return "".join(f"{_key(key)} = {toml(value)}\n" for key, value in entries)


def _key(name: str) -> str:
    return ".".join(toml(part) for part in name.split("."))


def toml(value: Any) -> str:
    """A value in TOML, which writes strings, numbers and booleans as JSON does."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        entries = (f"{_key(k)} = {toml(v)}" for k, v in value.items())
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
