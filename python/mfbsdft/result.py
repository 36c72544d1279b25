"""The results in a run's folder, as ASE's and pymatgen's own objects."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from ase import Atoms
from ase.dft.kpoints import BandPath
from ase.spectrum.band_structure import BandStructure
from ase.spectrum.dosdata import GridDOSData

from . import _spectra


def load(folder: str | os.PathLike[str]) -> Result:
    """A stored result, of this release or an earlier one."""
    return Result(Path(folder))


def fermi_level(data: Mapping[str, Any]) -> float:
    """MFbSDFT fills poles beyond an insulator's gap, but ASE looks for a gap there."""
    if filling := data.get("band_filling"):
        return float(data["spectrum_zero_eV"] + filling["fermi_level_eV"])
    level = float(data["fermi_level_eV"])
    if data["vbm"] is None:
        return level
    top, bottom = (float(data[edge]["energy_eV"]) for edge in ("vbm", "cbm"))
    return level if top < level < bottom else (top + bottom) / 2


class Result:
    """What a folder held when it was loaded. result[key] is any key of result.json.

    The bands and the DOS are in eV from the VBM, or from a metal's Fermi level.
    """

    def __init__(self, folder: Path) -> None:
        if not (folder / "result.json").is_file():
            raise FileNotFoundError(
                f"There is no result.json in {folder}. Give the folder of a run that"
                " has ended, such as si.out."
            )
        self.folder = folder
        self.data: dict[str, Any] = json.loads((folder / "result.json").read_bytes())
        # A later run may take the folder, so these are read at once.
        self._texts = {
            name: (folder / name).read_text(encoding="utf-8-sig")
            for name in ("bands.csv", "dos.csv", "bands-dos.svg", "levels.svg")
            if (folder / name).is_file()
        }

    def __getitem__(self, key: str) -> Any:
        return self.data[key]

    @property
    def gap_eV(self) -> float | None:
        """0 for a metal. None without convergence, or where no gap can be read."""
        gap = self.data["gap_eV"]
        return None if gap is None else float(gap)

    @property
    def method(self) -> str:
        return str(self.data["method"])

    def to_ase(self) -> Atoms:
        """The cell that was computed, with any moments that the run ended on."""
        cell = self.data["structure"]
        atoms = Atoms(
            [row[0] for row in cell["positions"]],
            scaled_positions=[row[1:] for row in cell["positions"]],
            cell=cell["lattice_A"],
            pbc=True,
            magmoms=self.data.get("sphere_moments_muB"),
        )
        if cell.get("charge"):
            atoms.set_initial_charges([cell["charge"]] + [0] * (len(atoms) - 1))
        return atoms

    def to_pymatgen(self) -> Any:
        """The same as a pymatgen Structure."""
        return _converters().structure(self.to_ase())

    def band_structure(self) -> Any:
        """A BandStructureSymmLine, for pymatgen's BSPlotter."""
        return _converters().bands(self._bands(), self._fermi(), self.to_pymatgen())

    def dos(self) -> Any:
        """A CompleteDos, for pymatgen's DosPlotter."""
        return _converters().dos(self._dos(), self._fermi(), self.to_pymatgen())

    def ase_band_structure(self) -> BandStructure:
        """The bands for ASE's plot."""
        bands = self._bands()
        cell = self.to_ase().cell
        # ASE wants a shared end of two segments once, and a comma where the path jumps.
        names, kept = "", []
        for i, label in enumerate(bands.labels):
            repeats = i > 0 and bands.segments[i] != bands.segments[i - 1]
            if repeats and label == bands.labels[i - 1]:
                continue
            names += "," * int(repeats) + label.replace("Γ", "G")
            kept.append(i)
        special = {
            label.replace("Γ", "G"): k
            for label, k in zip(bands.labels, bands.k)
            if label
        }
        path = BandPath(cell, bands.k[kept], special_points=special, path=names)
        return BandStructure(path, bands.energies[:, kept], reference=0.0)

    def ase_dos(self) -> GridDOSData:
        """The total DOS of both spins for ASE's plot."""
        columns = self._dos()
        energies = columns["energy_eV"]
        even = np.linspace(energies[0], energies[-1], len(energies))
        return GridDOSData(even, columns["total"], info={"label": self.method})

    def __repr__(self) -> str:
        return "\n".join(f"{label:12}{text}" for label, text in self._facts())

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{label}</th><td style='text-align: left'>{html.escape(text)}</td></tr>"
            for label, text in self._facts()
        )
        figure = self._texts.get("bands-dos.svg") or self._texts.get("levels.svg")
        return f"<table>{rows}</table>{_spectra.image(figure) if figure else ''}"

    def _facts(self) -> list[tuple[str, str]]:
        data = self.data
        gap = "none can be read" if data["converged"] else "none, not converged"
        if self.gap_eV is not None:
            gap = f"{self.gap_eV:.3f} eV, {data['gap_type']}"
        facts = [
            (
                "Crystal",
                f"{data['structure']['formula']}, {data['structure']['space_group']}",
            ),
            ("Band gap", gap),
            ("Method", (data.get("choice") or {}).get("reason", self.method)),
        ]
        if data.get("host_gap_eV") is not None:
            facts.insert(1, ("Host gap", f"{data['host_gap_eV']:.3f} eV"))
        for edge in "vbm", "cbm":
            if data[edge]:
                k = ", ".join(f"{x + 0:.3f}" for x in data[edge]["k"])
                facts.append((edge.upper(), f"k = ({k})"))
        facts += [("Warning", warning) for warning in data["warnings"]]
        return [*facts, ("Folder", str(self.folder))]

    def _fermi(self) -> float:
        if not self.data["converged"]:
            return 0.0
        return fermi_level(self.data) - float(self.data["spectrum_zero_eV"])

    def _bands(self) -> _spectra.Bands:
        return _spectra.bands(self._table("bands.csv"))

    def _dos(self) -> _spectra.Columns:
        return _spectra.columns(self._table("dos.csv"))

    def _table(self, name: str) -> str:
        if name not in self._texts:
            raise FileNotFoundError(
                f"{self.folder} has no {name}. A run with output.spectra = true writes"
                " it; a molecule has no bands."
            )
        return self._texts[name]


def _converters() -> Any:
    try:
        from . import _pymatgen
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError(
            "This needs pymatgen: pip install pymatgen. For ASE's objects, call to_ase,"
            " ase_band_structure or ase_dos."
        ) from missing
    return _pymatgen
