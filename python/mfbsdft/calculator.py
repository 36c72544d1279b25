"""An ASE calculator that runs the mfbsdft command."""

from __future__ import annotations

import json
import warnings
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from ase import Atoms
from ase.calculators.calculator import (
    CalculationFailed,
    Calculator,
    InputError,
    Parameters,
    PropertyNotImplementedError,
    all_changes,
)
from ase.outputs import Properties, all_outputs
from ase.spectrum.band_structure import BandStructure
from ase.stress import full_3x3_to_voigt_6_stress
from ase.units import GPa, Hartree
from numpy.typing import NDArray

from ._input import (
    KEYWORDS,
    check_keyword,
    dotted,
    input_text,
    is_automatic,
    rules_out_spin,
    with_vacuum,
)
from ._process import execute, raise_failure, words_of
from .result import Result, fermi_level

# Whoever asks for forces makes many runs.
_WITH_FORCES: dict[str, Any] = {
    "output.forces": True,
    "output.spectra": False,
}
_OF_ENERGY = {"energy", "free_energy", "forces", "stress"}
# The result that this process last left in each folder. Only that is replaced.
_LAST_RESULTS: dict[Path, int] = {}
_CHECKSUM = b"# checksum "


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
    program, as in "mpirun -np 4 mfbsdft". `threads` is the number of threads of each
    rank. After a run, `output` holds result.json.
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
        "band_structure",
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
        self.command = words_of(command)
        self.threads: int | None = None
        self.output: dict[str, Any] = {}
        # The caller's own object, which may move after a run.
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
            check_keyword(name, value)
        # They change no result, so ASE must not hear of them.
        self.threads = keywords.pop("threads", self.threads)
        # New settings take over from an older keyword for the same thing.
        keys = {key.lower() for key, _ in dotted(keywords.get("settings") or {})}
        for name, replaced in KEYWORDS.items():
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

    def get_bz_k_points(self) -> NDArray[np.float64]:
        """All points of the mesh, in fractional coordinates from −1/2 to 1/2."""
        irreducible = self.get_ibz_k_points()
        mesh = np.array(self.output["kpoints"]["mesh"])
        if not np.allclose(irreducible * mesh, np.rint(irreducible * mesh), atol=1e-6):
            raise PropertyNotImplementedError(
                "The mesh of this skewed cell belongs to reduced vectors. Give kpts."
            )
        points = np.indices(tuple(mesh)).reshape(3, -1).T / mesh
        return np.array(points - (points > 0.5))

    def band_structure(self) -> BandStructure:
        """The bands along the standard path, or along output.band_path."""
        return self._readable("band_structure").ase_band_structure()

    def get_property(
        self, name: str, atoms: Atoms | None = None, allow_calculation: bool = True
    ) -> Any:
        """For the atoms as they are now. Moments that cannot exist start no run."""
        atoms = self._attached = self._attached if atoms is None else atoms
        if name in ("magmom", "magmoms") and atoms is not None and allow_calculation:
            known = bool(self.results) or bool(getattr(self.results, "extras", {}))
            lacking = known and not self.check_state(atoms) and name not in self.results
            if lacking or rules_out_spin(atoms, self.parameters):
                raise PropertyNotImplementedError(
                    "This calculation has no spin. Give the atoms initial magnetic"
                    " moments, and take a method other than MFbSDFT."
                )
        return super().get_property(name, atoms, allow_calculation)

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
        if is_automatic(self.atoms, self.parameters):
            # Its energy and forces are PBE's, but its gap must not be.
            forces = not _OF_ENERGY.isdisjoint(properties)
        edges = not forces or not {"bandgap", "band_structure"}.isdisjoint(properties)
        defaults = {**_WITH_FORCES, "output.band_edges": edges} if forces else {}
        # The stress has a larger basis, so all later energies must have it too.
        self._gives_stress |= "stress" in properties
        if forces and self._gives_stress:
            defaults["output.stress"] = True
        symbols = (*self.atoms.symbols, str(self.atoms.get_initial_charges().sum()))
        if symbols in self._found_moments:
            defaults["magnetism.moments"] = self._found_moments[symbols]
        boxed = self.atoms.copy()
        boxed.cell = self._cell = with_vacuum(self.atoms, self._cell)
        text = input_text(boxed, self.parameters, defaults)
        options = [f"--threads={self.threads}"] if self.threads is not None else []
        if "band_structure" in properties:
            options.append("--set=output.spectra=true")
        self.output = _run(self.command, options, text, folder)
        if "magnetic_orders" in self.output:
            found = self.output["settings"]["magnetism"]["moments"]
            self._found_moments[symbols] = found
        for warning in self.output["warnings"]:
            warnings.warn(warning, stacklevel=2)
        results = _results(self.output)
        if not edges:
            del results.extras["bandgap"]
        if "band_structure" in properties or (edges and not forces):
            if self.output["settings"]["output"]["spectra"]:
                results.extras["band_structure"] = Result(folder)
        self.results = results
        self._gives_forces = forces

    def _readable(self, name: str, atoms: Atoms | None = None) -> Any:
        """A property that a run lacks if no gap can be read; its warnings say why."""
        self.get_property(name, atoms)
        if self.results[name] is None:
            raise CalculationFailed(" ".join(self.output["warnings"]))
        return self.results[name]


def _run(
    command: Sequence[str], options: Sequence[str], text: str, folder: Path
) -> dict[str, Any]:
    """Runs an input in a folder, and returns its result.json."""
    source, result = folder / "input.toml", folder / "result.json"
    _write_input(text, source)
    own = result.exists() and _checksum(result) == _LAST_RESULTS.get(folder)
    arguments = [str(source), "--out", str(folder), *options, *["--replace"] * own]
    status, lines = execute([*command, "run", *arguments])
    if status in (0, 3):
        _LAST_RESULTS[folder] = _checksum(result)
    raise_failure(status, lines)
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
        fermi_level=levels and fermi_level(output),
        ibz_kpoints=levels and np.array(levels["k"]),
        kpoint_weights=levels and np.array(levels["weights"]),
    )
    return results
