"""An ASE calculator that runs the mfbsdft command."""

from __future__ import annotations

import difflib
import json
import shlex
import subprocess
import warnings
import zlib
from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
from ase import Atoms
from ase.calculators.calculator import (
    CalculationFailed,
    Calculator,
    InputError,
    Parameters,
    SCFError,
    all_changes,
    kpts2sizeandoffsets,
)
from ase.data import covalent_radii
from ase.outputs import Properties, all_outputs
from ase.stress import full_3x3_to_voigt_6_stress
from ase.units import GPa, Hartree
from numpy.typing import NDArray

_LAUNCHER = Path(__file__).resolve().parent.parent / "bin" / "mfbsdft"
_ERRORS = {2: InputError, 3: SCFError}

# ASE's keywords, each with the input keys that it stands in for. It sets the first.
_KEYWORDS = {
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
# Whoever asks for forces makes many runs.
_WITH_FORCES: dict[str, Any] = {
    "output.forces": True,
    "output.spectra": False,
}
_OF_ENERGY = {"energy", "free_energy", "forces", "stress"}
# The result that this process last left in each folder. Only that is replaced.
_LAST_RESULTS: dict[Path, int] = {}
_CHECKSUM = b"# checksum "
# In Å between the covalent spheres of two images: a direction that is not periodic
# gets the second if it has less than the first.
_LEAST_VACUUM = 6.0
_ADDED_VACUUM = 8.0


class _Results(dict[str, Any]):
    """Results with `extras` that can be looked up by name, but are not listed.

    ASE hands the listed ones to classes that refuse any name they do not know.
    """

    def __init__(self) -> None:
        super().__init__()
        self.extras: dict[str, Any] = {}

    def __missing__(self, name: str) -> Any:
        return self.extras[name]

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or name in self.extras

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default

    def clear(self) -> None:
        super().clear()
        self.extras.clear()

    def copy(self) -> _Results:
        twin = _Results()
        twin.update(self)
        twin.extras.update(self.extras)
        return twin


class Mfbsdft(Calculator):
    """Gives the band gap and the levels in eV, and in LDA or a GGA the energy and its slopes.

    The initial magnetic moments of the atoms turn spin on. Without any, a likely
    magnet is tried as a ferromagnet, unless `spinpol` is False. A direction that is
    not periodic gets vacuum, unless the cell has enough.

    `settings` maps the dotted keys of docs/input.md to values, as in
    {"method.name": "pbe", "kpoints.mesh": (8, 8, 8)}. ASE's keywords `xc`, `kpts`,
    `smearing`, `maxiter` and `charge` take the place of their keys. Without `charge`,
    the cell has the sum of the atoms' initial charges. `command` starts the
    program, as in "mpirun -np 4 mfbsdft". After a run, `output` holds result.json.
    """

    implemented_properties = [
        "bandgap",
        "energy",
        "free_energy",
        "forces",
        "stress",
        "magmom",
        "magmoms",
        "eigenvalues",
        "fermi_level",
        "ibz_kpoints",
        "kpoint_weights",
    ]
    discard_results_on_any_change = True

    def __init__(
        self,
        settings: Mapping[str, Any] | None = None,
        *,
        command: str | None = None,
        directory: str | Path | None = None,
        label: str | None = None,
        atoms: Atoms | None = None,
        **keywords: Any,
    ) -> None:
        default = str(_LAUNCHER) if _LAUNCHER.exists() else "mfbsdft"
        self.command = shlex.split(command) if command else [default]
        self.output: dict[str, Any] = {}
        self._attached: Atoms | None = None
        self._gives_forces = False
        self._gives_stress = False
        self._cell: NDArray[np.float64] = np.zeros((3, 3))
        # Once found for some atoms, they serve all their later positions.
        self._found_moments: dict[tuple[str, ...], Any] = {}
        if directory is None:
            directory = "." if label else "mfbsdft.out"
        super().__init__(directory=str(directory), label=label, atoms=atoms)
        self.set(settings=dict(settings or {}), **keywords)

    def set(self, **keywords: Any) -> dict[str, Any]:
        """Changes keywords; None removes one. Returns those that have changed."""
        if "parameters" in keywords:
            keywords = {**Parameters.read(keywords.pop("parameters")), **keywords}
        for name, value in keywords.items():
            _check_keyword(name, value)
        # New settings take over from an older keyword for the same thing.
        keys = {key.lower() for key, _ in _dotted(keywords.get("settings") or {})}
        for name, replaced in _KEYWORDS.items():
            if name in self.parameters and keys.intersection(replaced):
                keywords.setdefault(name, None)
        changed = dict(super().set(**keywords))
        self._gives_forces &= not changed
        self._gives_stress &= not changed
        if changed:
            self._found_moments.clear()
        return changed

    def set_atoms(self, atoms: Atoms) -> None:
        """ASE calls this on `atoms.calc = calc`."""
        self._attached = atoms

    def get_bandgap(self, atoms: Atoms | None = None) -> float:
        """The fundamental gap in eV, also between the mesh points; 0 for a metal."""
        return float(self._readable("bandgap", atoms))

    def get_eigenvalues(self, kpt: int = 0, spin: int = 0) -> NDArray[np.float64]:
        """The quasiparticle energies in eV at an irreducible k-point, rising."""
        return np.array(self._readable("eigenvalues")[spin, kpt])

    def get_fermi_level(self) -> float:
        """The level in eV that parts the filled quasiparticles from the empty ones."""
        return float(self._readable("fermi_level"))

    def get_ibz_k_points(self) -> NDArray[np.float64]:
        return np.array(self._readable("ibz_kpoints"))

    def get_k_point_weights(self) -> NDArray[np.float64]:
        return np.array(self._readable("kpoint_weights"))

    def get_number_of_bands(self) -> int:
        return len(self.get_eigenvalues())

    def get_number_of_spins(self) -> int:
        """Spin-orbit coupling makes one set of levels of a magnet's two."""
        coupled = "spin_orbit_shift_eV" in self.output
        return 2 if self.get_spin_polarized() and not coupled else 1

    def get_spin_polarized(self) -> bool:
        return "magmom" in self.results

    def export_properties(self) -> Properties:
        extras = getattr(self.results, "extras", {})
        known = {**self.results, **extras}.items()
        # ASE refuses any other name, and 3.22 has none for the moments.
        return Properties(
            {k: v for k, v in known if k in all_outputs and v is not None}
        )

    def calculate(
        self,
        atoms: Atoms | None = None,
        properties: Sequence[str] = ("bandgap",),
        system_changes: Sequence[str] = all_changes,
    ) -> None:
        if atoms is None and self.atoms is None:
            atoms = self._attached
            if atoms is None:
                raise InputError("There are no atoms yet: set atoms.calc first.")
        super().calculate(atoms, properties, system_changes)
        self.results: dict[str, Any] = {}
        self.output = {}
        folder = Path(self.directory, f"{self.prefix}.out" if self.prefix else "")
        folder = folder.resolve()
        folder.mkdir(exist_ok=True)
        forces = self._gives_forces or not {"forces", "stress"}.isdisjoint(properties)
        if _is_automatic(self.atoms, self.parameters):
            # Its energy and forces are PBE's, but its gap must not be.
            forces = not _OF_ENERGY.isdisjoint(properties)
        edges = not forces or "bandgap" in properties
        defaults = {**_WITH_FORCES, "output.band_edges": edges} if forces else {}
        # The stress has a larger basis, so all later energies must have it too.
        self._gives_stress |= "stress" in properties
        if forces and self._gives_stress:
            defaults["output.stress"] = True
        symbols = (*self.atoms.symbols, str(self.atoms.get_initial_charges().sum()))
        if symbols in self._found_moments:
            defaults["magnetism.moments"] = self._found_moments[symbols]
        boxed = self.atoms.copy()
        boxed.cell = self._cell = _with_vacuum(self.atoms, self._cell)
        text = _input_text(boxed, self.parameters, defaults)
        self.output = _run(self.command, text, folder)
        if "magnetic_orders" in self.output:
            found = self.output["settings"]["magnetism"]["moments"]
            self._found_moments[symbols] = found
        for warning in self.output["warnings"]:
            warnings.warn(warning, stacklevel=2)
        results = _results(self.output)
        if not edges:
            del results.extras["bandgap"]
        self.results = results
        self._gives_forces = forces

    def _readable(self, name: str, atoms: Atoms | None = None) -> Any:
        """A property that a run lacks if no gap can be read; its warnings say why."""
        if atoms is not None or name not in self.results:
            self.get_property(name, atoms)
        if self.results[name] is None:
            raise CalculationFailed(" ".join(self.output["warnings"]))
        return self.results[name]


def _run(command: Sequence[str], text: str, folder: Path) -> dict[str, Any]:
    """Runs an input in a folder, and returns its result.json."""
    source, result = folder / "input.toml", folder / "result.json"
    _write_input(text, source)
    own = result.exists() and _checksum(result) == _LAST_RESULTS.get(folder)
    done = subprocess.run(
        [*command, "run", str(source), "--out", str(folder), *["--replace"] * own],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode in (0, 3):
        _LAST_RESULTS[folder] = _checksum(result)
    if done.returncode != 0:
        last_lines = "\n".join((done.stderr + done.stdout).splitlines()[-30:])
        raise _ERRORS.get(done.returncode, CalculationFailed)(last_lines)
    return dict(json.loads(result.read_bytes()))


def _checksum(file: Path) -> int:
    return zlib.crc32(file.read_bytes())


def _write_input(text: str, file: Path) -> None:
    """Overwrites only what a calculator wrote, as its start and any checksum show."""
    if file.exists():
        old, _, checksum = file.read_bytes().partition(b"\n" + _CHECKSUM)
        edited = checksum and checksum != b"%d\n" % zlib.crc32(old)
        if edited or not old.startswith(b'"structure"."lattice" = '):
            raise InputError(
                f"{file} was not written by the calculator, and is in the way of its"
                " input. Move it, or choose another directory."
            )
    data = text.rstrip().encode()
    file.write_bytes(b"%s\n%s%d\n" % (data, _CHECKSUM, zlib.crc32(data)))


def _results(output: Mapping[str, Any]) -> _Results:
    results = _Results()
    if "total_energy_Ha" in output:
        energy = output["total_energy_Ha"] * Hartree
        results.update(energy=energy, free_energy=energy)
    if "forces_eV_per_A" in output:
        results.update(forces=np.array(output["forces_eV_per_A"]))
    if "stress_GPa" in output:
        stress = np.array(output["stress_GPa"]) * GPa
        results.update(stress=full_3x3_to_voigt_6_stress(stress))
    if "total_moment_muB" in output:
        results.update(
            magmom=output["total_moment_muB"],
            magmoms=np.array(output["sphere_moments_muB"]),
        )
    levels = output.get("mesh_levels")
    spins = ["up_eV", "down_eV"] if levels and "up_eV" in levels else ["energies_eV"]
    results.extras.update(
        bandgap=output["gap_eV"],
        eigenvalues=levels and np.array([levels[spin] for spin in spins]),
        fermi_level=levels and _fermi_level(output),
        ibz_kpoints=levels and np.array(levels["k"]),
        kpoint_weights=levels and np.array(levels["weights"]),
    )
    return results


def _fermi_level(output: Mapping[str, Any]) -> float:
    """MFbSDFT fills poles beyond an insulator's gap, but ASE looks for a gap there."""
    level = float(output["fermi_level_eV"])
    if output["vbm"] is None:
        return level
    top, bottom = (float(output[edge]["energy_eV"]) for edge in ("vbm", "cbm"))
    return level if top < level < bottom else (top + bottom) / 2


def _check_keyword(name: str, value: Any) -> None:
    known = ["settings", *_KEYWORDS]
    if name not in known:
        near = difflib.get_close_matches(name, known, n=1)
        raise InputError(
            f"mfbsdft has no keyword {name}. "
            + (f"The nearest one is {near[0]}. " if near else "")
            + f"It takes {', '.join(_KEYWORDS)}, and any input key in settings."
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


def _dotted(settings: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The settings, with each whole section split into its keys."""
    for key, value in settings.items():
        if "." not in key and isinstance(value, Mapping):
            yield from ((f"{key}.{name}", entry) for name, entry in value.items())
        else:
            yield key, value


def _settings(atoms: Atoms, parameters: Mapping[str, Any]) -> list[tuple[str, Any]]:
    settings = list(_dotted(parameters["settings"] or {}))
    for name, keys in _KEYWORDS.items():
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


def _is_automatic(atoms: Atoms, parameters: Mapping[str, Any]) -> bool:
    given = {key.lower(): value for key, value in _settings(atoms, parameters)}
    return str(given.get("method.name", "auto")).lower() == "auto"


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


def _with_vacuum(atoms: Atoms, last: NDArray[np.float64]) -> NDArray[np.float64]:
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


def _input_text(
    atoms: Atoms, parameters: Mapping[str, Any], defaults: Mapping[str, Any]
) -> str:
    charge = round(atoms.get_initial_charges().sum(), 6)
    if charge:
        defaults = {**defaults, "structure.charge": charge}
    positions = atoms.get_scaled_positions(wrap=False)
    settings = _settings(atoms, parameters)
    for key, _ in settings:
        if key.lower().startswith("structure") and key.lower() not in _STRUCTURE_KEYS:
            raise InputError(
                f"{key} cannot be set: the structure is that of the Atoms."
            )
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
    return "".join(f"{_key(key)} = {_value(value)}\n" for key, value in entries)


def _key(dotted: str) -> str:
    return ".".join(_value(part) for part in dotted.split("."))


def _value(value: Any) -> str:
    """A value in TOML, which writes strings, numbers and booleans as JSON does."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        entries = (f"{_key(k)} = {_value(v)}" for k, v in value.items())
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
