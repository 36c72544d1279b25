#!/usr/bin/env python3
"""Times whole runs against Elk, GPAW and each other, in turns. See docs/performance.md.

It needs Debian's elk-lapw, gpaw and openmpi-bin, and an otherwise idle machine.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import large_cells
from elk import run_elk
from runs import BARE, PBE, PROGRAM, ROOT, Checks, Input, solid
from timing import (
    at_least,
    at_most,
    build_of,
    describe,
    iteration_seconds,
    mpirun,
    ours,
    timed,
)

TARGETS = {"si": 0.60, "zno": 0.18, "bn": 0.05, "zno-mg-16": 0.05}
# Release 0.2.0 over GPAW on a Xeon, and the target there.
OVER_GPAW = {
    "si": (0.27, 0.27),
    "zno": (0.24, 0.16),
    "bn": (0.25, 0.16),
    "aln-32": (1.07, 0.35),
    "zno-mg-16": (0.22, 0.10),
}
OFF_MESH = ["reduced_basis", "band_edges", "masses", "dos", "band_path"]


def elk(keys: Input) -> float:
    with tempfile.TemporaryDirectory() as folder:
        return run_elk(keys, folder, {})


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


def against_elk(checks: Checks, name: str) -> None:
    ratios = []
    for _ in range(1 if name == "zno-mg-16" else 3):
        result, theirs = ours(solid(name) | BARE), elk(solid(name))
        describe(f"{name} (Elk {theirs:.2f} s)", result)
        ratios.append(result["wall"] / theirs if result["converged"] else math.inf)
    at_most(checks, f"{name}: our MFbSDFT over Elk's PBE", ratios, TARGETS[name])


def against_gpaw(checks: Checks) -> None:
    """Each target is scaled by where release 0.2.0 stands on this machine."""
    release = build_of("5e2c588")
    for name, (then, target) in OVER_GPAW.items():
        keys = (aluminium_nitride() if name == "aln-32" else solid(name)) | BARE
        ratios, earlier = [], []
        for _ in range(3):
            result, before = ours(keys), ours(keys, program=release)
            cell = map(json.dumps, (result["structure"], result["kpoints"]["mesh"]))
            script = str(ROOT / "validation" / "gpaw_run.py")
            with tempfile.TemporaryDirectory() as folder:
                theirs = timed([*mpirun(2), script, *cell], folder)
            describe(f"{name} (GPAW {theirs:.2f} s)", result)
            ratios.append(result["wall"] / theirs if result["converged"] else math.inf)
            earlier.append(before["wall"] / theirs)
        most = round(target * median(earlier) / then, 3)
        at_most(checks, f"{name}: our MFbSDFT over GPAW's PBE", ratios, most)


def aluminium_nitride() -> Input:
    """32 atoms at Γ, moved so that no symmetry is left."""
    shake = random.Random(1)
    sites = [
        (element, (x, 1 - x, z + u))
        for element, u in (("Al", 0), ("N", 0.382))
        for x, z in ((1 / 3, 0), (2 / 3, 0.5))
    ]
    return {
        "structure.lattice": [[6.224, 0, 0], [-3.112, 5.390142, 0], [0, 0, 9.964]],
        "structure.atoms": [
            [
                element,
                *(
                    (x + n) / 2 + shake.uniform(-0.003, 0.003)
                    for x, n in zip(place, copy)
                ),
            ]
            for copy in product((0, 1), repeat=3)
            for element, place in sites
        ],
        "kpoints.mesh": [1, 1, 1],
    }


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


def growth(checks: Checks) -> None:
    small, dense = ours(solid("zno") | BARE), ours(
        solid("zno") | BARE | {"kpoints.mesh": [15, 15, 14]}
    )
    cells = {4: small} | {
        atoms: ours(solid(f"zno-mg-{atoms}") | BARE | {"scf.max_iterations": 2})
        for atoms in (16, 32)
    }
    for atoms, result in cells.items():
        print(
            f"     {atoms} atoms: {per_point(result):.4f} s per k-point, basis {result['basis']['size']}, {result['peak_memory_GB']:.2f} GB"
        )
    at_most(
        checks,
        "exponent of a k-point's time, 4 to 32 atoms",
        [math.log(per_point(cells[32]) / per_point(small), 8)],
        2.7,
    )
    more = dense["kpoints"]["irreducible"] / small["kpoints"]["irreducible"]
    describe(f"zno with {more:.1f} times the k-points", dense)
    at_most(
        checks,
        "time over k-points, against the plain mesh",
        [dense["wall"] / small["wall"] / more],
        1,
    )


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
        "gpaw": against_gpaw,
        "overheads": overheads,
        "runs": lambda checks: whole_runs(checks, arguments.against),
        "growth": growth,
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
        choices=[*TARGETS, *others],
        help="default: the four solids against Elk",
    )
    parser.add_argument(
        "--against",
        metavar="COMMIT",
        help="a commit to take turns with in --only runs, and in one-core and off-mesh (default: release 0.2.0)",
    )
    arguments = parser.parse_args()
    parts = arguments.only or (["runs"] if arguments.against else list(TARGETS))
    # The first start may build the program.
    subprocess.run([PROGRAM, "--version"], check=True)
    checks = Checks()
    for part in parts:
        if part in TARGETS:
            against_elk(checks, part)
        else:
            others[part](checks)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
