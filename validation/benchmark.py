#!/usr/bin/env python3
"""Times whole runs against Elk, FLEUR, GPAW and each other, in turns. See docs/performance.md.

It needs Debian's elk-lapw, gpaw and openmpi-bin, conda-forge's fleur, and an otherwise idle machine.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import defaults
import large_cells
import peers
from runs import AUTO, BARE, PBE, PROGRAM, Checks, solid
from timing import at_least, at_most, build_of, describe, iteration_seconds, ours

OFF_MESH = ["reduced_basis", "band_edges", "masses", "dos", "band_path"]


def off_mesh(checks: Checks, commit: str, targets: dict[str, float]) -> None:
    """The edge search, the masses, the DOS and the path of default runs, against a commit's."""
    other = build_of(commit)
    for name, most in targets.items():
        ratios = []
        for _ in range(1 if "-mg-" in name else 3):
            now = ours(solid(name) | {"output.unfold": False})
            then = ours(solid(name), program=other)
            describe(name, now)
            describe(f"{name} in {commit}", then)
            seconds = [
                sum(run["timings_s"].get(phase, 0) for phase in OFF_MESH)
                for run in (now, then)
            ]
            ratios.append(seconds[0] / seconds[1])
        at_most(checks, f"{name}: off the mesh, over {commit}'s", ratios, most)
        checks.near(f"{name}: the gap", now["gap_eV"], then["gap_eV"], 0.001)
        for edge in "vbm", "cbm":
            pairs = zip(now[edge]["masses"] or [], then[edge]["masses"] or [])
            changes = [float(mass / before) for mass, before in pairs]
            if then[edge]["masses"]:
                worst = max((abs(x - 1) for x in changes), default=None)
                checks.near(f"{name}: the {edge}'s masses change", worst, 0, 0.03)


def per_point(result: Any) -> float:
    return iteration_seconds(result) / int(result["kpoints"]["irreducible"])


def overheads(checks: Checks) -> None:
    for name, count in ("zno", 3), ("zno-mg-16", 1):
        keys = solid(name) | BARE
        rounds = [(ours(keys), ours(keys | PBE)) for _ in range(count)]
        at_most(
            checks,
            f"{name}: MFbSDFT iteration over PBE iteration",
            [per_point(own) / per_point(pbe) for own, pbe in rounds],
            1.3,
        )


def whole_runs(checks: Checks, commit: str | None) -> None:
    """Time and memory. With a commit, in turns with it, and none may be slower."""
    other = build_of(commit) if commit else None
    bare = ["si", "sic", "cao", "ni", "bn", "zno", "zno-mg-16", "zno-mg-32"]
    runs = {name: solid(name) | BARE for name in bare}
    runs |= {f"{name}, default run": solid(name) for name in ("zno", "corundum")}
    for name, keys in runs.items():
        ratios: dict[str, list[float]] = {"wall": [], "peak_memory_GB": []}
        for _ in range(3 if other and "-mg-" not in name else 1):
            now = ours(keys)
            describe(name, now)
            if other:
                then = ours(keys, program=other)
                describe(f"{name} in {commit}", then)
                for key, found in ratios.items():
                    found.append(now[key] / then[key])
        large_cells.predicted(checks, name, keys, now)
        if other:
            for key, most in ("wall", 1), ("peak_memory_GB", 1.3):
                at_most(checks, f"{name}: {key} over {commit}'s", ratios[key], most)


def default_runs(checks: Checks, commit: str | None) -> None:
    """From a CIF with no options. With a commit, in turns with it."""
    with tempfile.TemporaryDirectory() as folder:
        for name in "GaAs", "SrTiO3", "NiO", "AgGaS2":
            file = Path(folder, f"{name}.cif")
            file.write_text(defaults.cif(name), encoding="ascii")
            keys = AUTO | {"structure.file": str(file)}
            now = ours(keys)
            describe(f"{name}, {now['method']}", now)
            checks.converged(name, now)
            if commit:
                then = ours(keys, program=build_of(commit))
                ratio = now["wall"] / then["wall"]
                at_most(checks, f"{name}: over {commit}'s time", [ratio], 1)
                checks.near(f"{name}: the gap", now["gap_eV"], then["gap_eV"], 0.002)


def two_ranks(checks: Checks) -> None:
    """A default run, with each rank on a core of its own."""
    one, two = (ours(solid("zno-mg-16"), threads=1, ranks=ranks) for ranks in (1, 2))
    describe("one rank", one)
    describe("two ranks", two)
    at_least(
        checks, "zno-mg-16: two ranks against one", [one["wall"] / two["wall"]], 1.8
    )


def main() -> int:
    others: dict[str, Callable[[Checks], None]] = {
        "default-runs": lambda checks: default_runs(checks, arguments.against),
        "overheads": overheads,
        "runs": lambda checks: whole_runs(checks, arguments.against),
        "growth": large_cells.growth,
        "off-mesh": lambda checks: off_mesh(
            checks,
            arguments.against or "5e2c588",
            {"mgo": 1, "si": 1, "zno": 1, "corundum": 0.35},
        ),
        "off-mesh-large": lambda checks: off_mesh(
            checks,
            arguments.against or "5e2c588",
            {"zno-mg-16": 0.15, "zno-mg-32": 0.15},
        ),
        "ranks": two_ranks,
        "one-core": lambda checks: large_cells.one_core(
            checks, build_of(arguments.against or "5e2c588")
        ),
        "32": lambda checks: large_cells.two_workers(checks, 32),
        "72": lambda checks: large_cells.two_workers(checks, 72),
        "many-ranks": large_cells.many_ranks,
        "256": large_cells.largest,
        "prediction": large_cells.prediction,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only",
        action="append",
        choices=[*peers.OVER_GPAW, *others],
        help="default: the five cells against Elk, FLEUR and GPAW",
    )
    parser.add_argument(
        "--against",
        metavar="COMMIT",
        help="a commit to take turns with in --only runs and default-runs, and in one-core and off-mesh (default: release 0.2.0)",
    )
    arguments = parser.parse_args()
    parts = arguments.only or (["runs"] if arguments.against else list(peers.OVER_GPAW))
    # The first start may build the program.
    subprocess.run([PROGRAM, "--version"], check=True)
    checks = Checks()
    for part in parts:
        if part in peers.OVER_GPAW:
            peers.against_peers(checks, part)
        else:
            others[part](checks)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
