"""An ASE calculator that runs the mfbsdft command."""

from __future__ import annotations

import json
import shlex
import subprocess
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ase import Atoms
from ase.calculators.calculator import (
    CalculationFailed,
    Calculator,
    InputError,
    SCFError,
    all_changes,
)
from ase.units import Hartree

_LAUNCHER = Path(__file__).resolve().parent.parent / "bin" / "mfbsdft"
_ERRORS = {2: InputError, 3: SCFError}


class Mfbsdft(Calculator):
    """Gives the band gap in eV, and for the Kohn-Sham methods the free energy.

    `settings` maps the dotted keys of docs/input.md to values, as in
    {"method.name": "pbe", "kpoints.mesh": (8, 8, 8)}. `command` starts the
    program, as in "mpirun -np 4 mfbsdft". After a run, `output` holds result.json.
    """

    implemented_properties = ["bandgap", "energy", "free_energy"]
    discard_results_on_any_change = True

    def __init__(
        self,
        settings: Mapping[str, Any] | None = None,
        *,
        command: str | None = None,
        directory: str | Path = "mfbsdft.out",
    ) -> None:
        super().__init__(directory=str(directory), settings=dict(settings or {}))
        default = str(_LAUNCHER) if _LAUNCHER.exists() else "mfbsdft"
        self.command = shlex.split(command) if command else [default]
        self.output: dict[str, Any] = {}

    def get_bandgap(self, atoms: Atoms | None = None) -> float:
        """The fundamental gap in eV; 0 for a metal."""
        gap = self.get_property("bandgap", atoms)
        if gap is None:
            raise CalculationFailed(" ".join(self.output["warnings"]))
        return float(gap)

    def calculate(
        self,
        atoms: Atoms | None = None,
        properties: Sequence[str] = ("bandgap",),
        system_changes: Sequence[str] = all_changes,
    ) -> None:
        super().calculate(atoms, properties, system_changes)
        self.results, self.output = {}, {}
        folder = Path(self.directory).resolve()
        source = folder / "input.toml"
        text = _input_text(self.atoms, self.parameters["settings"])
        source.write_text(text, encoding="utf-8")
        done = subprocess.run(
            [*self.command, "run", str(source), "--out", str(folder)],
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode != 0:
            last_lines = "\n".join((done.stderr + done.stdout).splitlines()[-30:])
            raise _ERRORS.get(done.returncode, CalculationFailed)(last_lines)
        self.output = json.loads((folder / "result.json").read_text(encoding="utf-8"))
        for warning in self.output["warnings"]:
            warnings.warn(warning, stacklevel=2)
        self.results["bandgap"] = self.output["gap_eV"]
        if "total_energy_Ha" in self.output:
            energy = self.output["total_energy_Ha"] * Hartree
            self.results.update(energy=energy, free_energy=energy)


def _input_text(atoms: Atoms, settings: Mapping[str, Any]) -> str:
    if not all(atoms.pbc) or atoms.cell.rank < 3:
        raise InputError(
            "mfbsdft needs a cell that is periodic in all three directions."
        )
    if atoms.get_initial_magnetic_moments().any():
        raise InputError(
            "mfbsdft has no spin polarisation: remove the magnetic moments."
        )
    if abs(atoms.get_initial_charges().sum()) > 1e-6:
        raise InputError("mfbsdft needs a neutral cell: remove the charges.")
    positions = atoms.get_scaled_positions(wrap=False)
    for key in settings:
        # Each of these would give the results of another cell than ASE's.
        if key.lower().startswith("structure") and key.lower() != "structure.symmetry":
            raise InputError(
                f"{key} cannot be set: the structure is that of the Atoms."
            )
    keys = {
        "structure.lattice": atoms.cell[:],
        "structure.atoms": [[s, *p] for s, p in zip(atoms.symbols, positions)],
        **settings,
    }
    return "".join(f"{_key(key)} = {_value(value)}\n" for key, value in keys.items())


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
