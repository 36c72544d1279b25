"""Makes pymatgen's objects."""

import re
from collections import Counter
from typing import Any

from ase import Atoms
from pymatgen.core import Structure
from pymatgen.electronic_structure.bandstructure import BandStructureSymmLine
from pymatgen.electronic_structure.core import OrbitalType, Spin
from pymatgen.electronic_structure.dos import CompleteDos, Dos

from ._spectra import Bands, Columns


def structure(atoms: Atoms) -> Structure:
    moments = atoms.get_initial_magnetic_moments()
    return Structure(
        atoms.cell[:],
        atoms.get_chemical_symbols(),
        atoms.get_scaled_positions(wrap=False),
        charge=float(atoms.get_initial_charges().sum()),
        site_properties={"magmom": moments.tolist()} if moments.any() else {},
    )


def bands(path: Bands, fermi: float, cell: Structure) -> BandStructureSymmLine:
    labels = {_in_tex(label): k for label, k in zip(path.labels, path.k) if label}
    return BandStructureSymmLine(
        path.k,
        {spin: own.T for spin, own in zip((Spin.up, Spin.down), path.energies)},
        cell.lattice.reciprocal_lattice,
        fermi,
        labels,
        structure=cell,
    )


def dos(columns: Columns, fermi: float, cell: Structure) -> CompleteDos:
    """Without output.projections, the atoms of an element get equal shares of its DOS."""
    polarised = "total_up" in columns
    endings = {Spin.up: "_up", Spin.down: "_down"} if polarised else {Spin.up: ""}
    counts = Counter(site.specie.symbol for site in cell)

    def part(number: int, symbol: str, shell: str, ending: str) -> Any:
        own = re.compile(f"{symbol}{number}_{shell}[xyz23-]*{ending}")
        found = [values for name, values in columns.items() if own.fullmatch(name)]
        return (
            sum(found)
            if found
            else columns[f"{symbol}_{shell}{ending}"] / counts[symbol]
        )

    total = {spin: columns[f"total{ending}"] for spin, ending in endings.items()}
    parts = {
        site: {
            shell: {
                spin: part(number, site.specie.symbol, shell.name, ending)
                for spin, ending in endings.items()
            }
            for shell in OrbitalType
        }
        for number, site in enumerate(cell, start=1)
    }
    return CompleteDos(cell, Dos(fermi, columns["energy_eV"], total), parts)


def _in_tex(label: str) -> str:
    greek = label.replace("Γ", r"\Gamma").replace("Σ", r"\Sigma")
    return re.sub(r"(?<=\D)(\d)$", r"_\1", greek)
