#!/usr/bin/python3
"""Checks the drawn bands and the effective masses against points that are solved one by one."""

import ast
import itertools
import math
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from runs import PBE, Checks, Input, batch, run_parts, solid, table

K = tuple[float, ...]
# ħ²/2m in eV Å².
KINETIC = 3.80998
# The most entries that output.band_path may have.
MOST_ENTRIES = 100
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
    }


def point(row: dict[str, str]) -> K:
    return tuple(float(row[name]) for name in ("k1", "k2", "k3"))


def solved_levels(
    keys: Input, path: list[Any]
) -> dict[K, dict[tuple[str, str], float]]:
    """By spin and band, at the points of a path and at the thirds between them."""
    levels: dict[K, dict[tuple[str, str], float]] = {}
    for first in range(0, len(path), MOST_ENTRIES - 4):
        part = path[max(0, first - 1) : first + MOST_ENTRIES - 4]
        # A path neither starts nor ends with a break, or with a point that stands alone.
        while "|" in part[:2]:
            part = part[part.index("|") + 1 :]
        while "|" in part[-2:]:
            part = part[:-1]
        if len(part) < 2:
            continue
        result, rows = run(along(keys, part, 1))
        for row in rows:
            if row["computed"] == "1":
                energy = float(row["energy_eV"]) + result["spectrum_zero_eV"]
                band = (row.get("spin", ""), row["band"])
                levels.setdefault(point(row), {})[band] = energy
    return levels


def drawn_bands(checks: Checks, name: str, keys: Input) -> None:
    result, rows = run(keys)
    path: list[Any] = []
    for segment in dict.fromkeys(row["segment"] for row in rows):
        own = [row for row in rows if row["segment"] == segment]
        places = sorted({(float(row["distance_per_A"]), point(row)) for row in own})
        gaps = np.diff([distance for distance, _ in places])
        # The drawn points are evenly spaced, but for a band edge among them.
        steps = round(gaps.sum() / np.median(gaps))
        start, end = np.array(places[0][1]), np.array(places[-1][1])
        ks = [start + (end - start) * i / steps for i in range(0, steps + 3, 3)]
        path += [["P", *k.tolist()] for k in ks] + ["|"]
    solved = solved_levels(keys, path[:-1])
    drawn = [row for row in rows if row["computed"] == "0"]
    nearest = {
        k: min(solved, key=lambda other: math.dist(k, other))
        for k in {point(row) for row in drawn}
    }
    errors = [
        abs(float(row["energy_eV"]) + result["spectrum_zero_eV"] - level)
        for row in drawn
        if -5 < float(row["energy_eV"]) < result["gap_eV"] + 5
        for level in [solved[nearest[point(row)]][row.get("spin", ""), row["band"]]]
    ]
    checks.near(f"{name}: the worst of {len(errors)} energies", max(errors), 0, 0.03)


def bands(checks: Checks) -> None:
    for name in ["si", "zno", "ni"]:
        drawn_bands(checks, name, solid(name))
        spin: Input = {"magnetism.moments": [0.6]} if name == "ni" else {}
        drawn_bands(checks, f"{name} in PBE", solid(name) | PBE | spin)


def more_bands(checks: Checks) -> None:
    for name in "mgo cao sic bn corundum fe nio gaas-spin-orbit".split():
        drawn_bands(checks, name, solid(name))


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
    PARTS = {"bands": bands, "more-bands": more_bands, "masses": masses}
    sys.exit(run_parts(__doc__, PARTS))
