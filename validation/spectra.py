#!/usr/bin/python3
"""Checks the drawn and the unfolded bands, and the effective masses, against exact points."""

import ast
import itertools
import json
import math
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from runs import PBE, PROGRAM, Checks, Input, batch, run_parts, solid, table, write
from timing import measured

K = tuple[float, ...]
Rows = list[dict[str, str]]
# ħ²/2m in eV Å².
KINETIC = 3.80998
# The least output.band_spacing.
FINEST = 0.002
# How far a scan follows a band. Valence bands have nearer neighbours.
RISE_EV = {"vbm": 0.015, "cbm": 0.03}


def run(keys: Input) -> tuple[Any, list[dict[str, str]]]:
    """A run's result, and the rows of its bands."""
    with tempfile.TemporaryDirectory() as folder:
        result = batch({"solid": keys}, Path(folder))["solid"]
        rows = table(Path(folder) / "solid.out" / "bands.csv")
    return result, [row for row in rows if row["band"] != "0"]


def along(keys: Input, path: list[Any], spacing: float) -> Input:
    return keys | {
        "output.band_path": path,
        "output.band_spacing": spacing,
        "output.band_edges": False,
        "output.dos_mesh": [1, 1, 1],
        "output.reduced_basis": False,
    }


def point(row: dict[str, str]) -> K:
    return tuple(float(row[name]) for name in ("k1", "k2", "k3"))


def rerun(keys: Input, folder: Path, name: str = "bands.csv") -> tuple[Any, Rows]:
    """A run that goes on from the folder's checkpoint, and the rows of one of its tables."""
    write(keys, folder / "job.toml")
    measured([PROGRAM, "run", "job.toml"], str(folder))
    out = folder / "job.out"
    result = json.loads((out / "result.json").read_text(encoding="utf-8"))
    return result, table(out / name)


def levels(result: Any, rows: Rows) -> dict[tuple[K, str, str], float]:
    return {
        (point(row), row.get("spin", ""), row["band"]): float(row["energy_eV"])
        + result["spectrum_zero_eV"]
        for row in rows
        if row["band"] != "0"
    }


def drawn_bands(checks: Checks, name: str, keys: Input, spacing: float = 0.05) -> None:
    """The reduced basis does not depend on the spacing, which only says where it is compared."""
    keys = keys | {"output.band_spacing": spacing, "output.unfold": False}
    plain: Input = {
        "output.reduced_basis": False,
        "output.band_edges": False,
        "output.dos_mesh": [1, 1, 1],
    }
    with tempfile.TemporaryDirectory() as folder:
        result, rows = rerun(keys, Path(folder))
        exact = levels(*rerun(keys | plain, Path(folder)))
    errors = [
        abs(energy - exact[key])
        for key, energy in levels(result, rows).items()
        if key in exact
        and -6 < energy - result["spectrum_zero_eV"] < result["gap_eV"] + 6
    ]
    checks.that(f"{name} has a reduced basis", "reduced_basis_error_eV" in result)
    checks.near(f"{name}: the worst of {len(errors)} energies", max(errors), 0, 0.02)


def bands(checks: Checks) -> None:
    for name in ["si", "zno", "corundum", "nio", "gaas-spin-orbit"]:
        drawn_bands(checks, name, solid(name))
    titanium: Input = {
        "structure.lattice": [[2.95, 0, 0], [-1.475, 2.554775, 0], [0, 0, 4.68]],
        "structure.atoms": [["Ti", 1 / 3, 2 / 3, 0.25], ["Ti", 2 / 3, 1 / 3, 0.75]],
    }
    drawn_bands(checks, "ti", titanium)
    drawn_bands(checks, "ti in PBE", titanium | PBE)


def large_bands(checks: Checks) -> None:
    for name in "zno-mg-16", "zno-mg-32":
        drawn_bands(checks, name, solid(name), 0.25)


def poles(rows: Rows) -> dict[float, Any]:
    """The energies and weights at each distance. A point that two segments share counts twice."""
    found: dict[float, list[tuple[float, float]]] = {}
    for row in rows:
        pole = float(row["energy_eV"]), float(row["weight"])
        found.setdefault(round(float(row["distance_per_A"]), 3), []).append(pole)
    return {distance: np.array(sorted(own)) for distance, own in found.items()}


def unfolding(checks: Checks) -> None:
    """Each group of poles that lie within 0.05 eV of each other must keep its weight."""
    keys = solid("zno") | {"output.band_spacing": 0.1}
    double = {"structure.supercell": [2, 2, 1], "kpoints.mesh": [3, 3, 4]}
    with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as two:
        primitive = poles(rerun(keys, Path(one))[1])
        unfolded = poles(rerun(keys | double, Path(two), "unfolded.csv")[1])
    errors = []
    for distance, own in primitive.items():
        other = unfolded[distance]
        for group in np.split(own, np.flatnonzero(np.diff(own[:, 0]) > 0.05) + 1):
            low, high = group[0, 0] - 0.025, group[-1, 0] + 0.025
            if low > -25 and high < 9.6:
                weight = other[(other[:, 0] > low) & (other[:, 0] < high), 1].sum()
                errors.append((abs(weight - group[:, 1].sum()), distance, low))
    error, distance, energy = max(errors)
    where = f"at {distance}/Å and {energy:.2f} eV"
    checks.near(f"zno: the worst of {len(errors)} weights, {where}", error, 0, 0.03)


class Mass(NamedTuple):
    """One of an edge's masses, along a unit vector. It is the rank-th lightest of so many there."""

    value: float
    axis: Any
    rank: int = 0
    among: int = 1


def masses_of(edge: Any) -> list[Mass]:
    if edge["masses"]:
        return [Mass(*pair) for pair in zip(edge["masses"], edge["mass_axes"])]
    return [
        Mass(value, axis / np.linalg.norm(axis), rank, len(values))
        for name, values in edge["masses_along"].items()
        for axis in [np.array(ast.literal_eval(name))]
        for rank, value in enumerate(values)
    ]


def plane_waves(result: Any, k: K) -> bytes:
    """A name for the set of plane waves in the basis of a run at k."""
    lattice = np.array(result["structure"]["lattice_A"])
    cutoff = result["settings"]["basis"]["plane_wave_cutoff"]
    reach = np.linalg.norm(lattice, axis=1) * cutoff / (2 * math.pi) + 2
    waves = np.array(
        list(itertools.product(*(range(-int(n), int(n) + 1) for n in reach)))
    )
    vectors = 2 * math.pi * (waves + k) @ np.linalg.inv(lattice).T
    return bytes(np.linalg.norm(vectors, axis=1) <= cutoff)


def curvature(result: Any, rows: list[dict[str, str]], middle: float) -> float:
    """The second coefficient of a quartic through a scan.

    A band steps by up to 0.6 meV where a plane wave enters the basis, which would move a mass by
    some percent. So each set of waves has a constant of its own.
    """
    x = np.array([float(row["distance_per_A"]) - middle for row in rows])
    sets = [plane_waves(result, point(row)) for row in rows]
    constants = [[own == other for own in sets] for other in dict.fromkeys(sets)]
    terms = np.column_stack([x, x**2, x**3, x**4, *constants])
    energies = [float(row["energy_eV"]) for row in rows]
    return float(np.linalg.lstsq(terms, energies, rcond=None)[0][1])


def scanned_mass(
    result: Any,
    rows: list[dict[str, str]],
    level: float,
    mass: Mass,
    count: int,
    holes: bool,
) -> float:
    """From a fit to the mean of so many bands that start at a level."""
    distances = sorted({float(row["distance_per_A"]) for row in rows})
    middle = (distances[0] + distances[-1]) / 2
    centre = min(distances, key=lambda distance: abs(distance - middle))
    there = [row for row in rows if float(row["distance_per_A"]) == centre]
    there.sort(key=lambda row: abs(float(row["energy_eV"]) - level))
    # The lightest band leaves the edge fastest.
    meeting = [int(row["band"]) for row in there[: count * mass.among]]
    chosen = sorted(meeting, reverse=not holes)[count * mass.rank :][:count]
    own = [row for row in rows if int(row["band"]) in chosen]
    return KINETIC / abs(curvature(result, own, middle))


def edge_masses(checks: Checks, name: str, keys: Input, edges: list[str]) -> Any:
    """Scans each mass's axis as far as its band leaves the edge by about RISE_EV."""
    result, _ = run(keys)
    lattice = np.array(result["structure"]["lattice_A"])
    found = [(side, mass) for side in edges for mass in masses_of(result[side])]
    lengths = [math.sqrt(RISE_EV[s] * mass.value / KINETIC) for s, mass in found]
    path: list[Any] = []
    for length, (side, mass) in zip(lengths, found):
        step = length * lattice @ mass.axis / (2 * math.pi)
        ends = [np.array(result[side]["k"]) + sign * step for sign in (-1, 1)]
        path += [["P", *k.tolist()] for k in ends] + ["|"]
    spacing = max(FINEST, min(lengths) / 8)
    # The shift of mbj-delta depends on the edges, so these runs search them too.
    scan = along(keys, path[:-1], spacing) | {"output.band_edges": True}
    scanned, rows = run(scan)
    count = 2 if keys.get("method.spin_orbit") else 1
    for segment, (side, mass) in enumerate(found, 1):
        edge = result[side]
        own = [
            row
            for row in rows
            if row["segment"] == str(segment) and row.get("spin") == edge.get("spin")
        ]
        level = edge["energy_eV"] - scanned["spectrum_zero_eV"]
        ratio = mass.value / scanned_mass(
            scanned, own, level, mass, count, side == "vbm"
        )
        checks.near(f"{name}: {side} {mass.value:.3f} over the scan's", ratio, 1, 0.03)
    return result["cbm"]["masses"]


def masses(checks: Checks) -> None:
    both = ["vbm", "cbm"]
    for method in ["mfbsdft", "lda", "pbe", "mbj", "mbj-delta"]:
        keys = solid("si") | {"method.name": method}
        found = edge_masses(checks, f"si in {method}", keys, both)
        if method == "pbe":
            checks.near("si in pbe: the transverse mass", found[0], 0.195, 0.015)
            checks.near("si in pbe: the longitudinal mass", found[2], 0.95, 0.05)
    coupled = solid("si") | {"method.spin_orbit": True}
    edge_masses(checks, "si with spin-orbit coupling", coupled, both)
    for name in ["gaas-spin-orbit", "zno", "nio"]:
        edge_masses(checks, name, solid(name), both)


if __name__ == "__main__":
    PARTS = {
        "bands": bands,
        "large-bands": large_bands,
        "unfolding": unfolding,
        "masses": masses,
    }
    sys.exit(run_parts(__doc__, PARTS))
