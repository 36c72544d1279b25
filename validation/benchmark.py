#!/usr/bin/env python3
"""Times whole runs against Elk and against each other, in turns. See docs/performance.md.

It needs Debian's elk-lapw and openmpi-bin, and an otherwise idle machine.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

from runs import BARE, PBE, PROGRAM, Checks, Input, solid, write

TARGETS = {"si": 1.5, "zno": 0.40, "bn": 0.15, "zno-mg-16": 0.20}
BOHR = 0.529177210903
ENVIRONMENT = os.environ | {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


def mpirun(ranks: int) -> list[str]:
    return ["mpirun.openmpi", "--bind-to", "core", "-np", str(ranks)]


def timed(command: list[str], folder: str) -> float:
    start = time.perf_counter()
    done = subprocess.run(
        command,
        cwd=folder,
        env=ENVIRONMENT,
        capture_output=True,
        text=True,
        check=False,
    )
    # Status 3 is a run that was cut short on purpose.
    if done.returncode not in (0, 3):
        sys.exit(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return time.perf_counter() - start


def ours(keys: Input, threads: int = 2, ranks: int = 0) -> Any:
    """result.json, with the whole process's seconds as "wall". With no ranks, there is no mpirun."""
    with tempfile.TemporaryDirectory() as folder:
        write(keys, Path(folder) / "job.toml")
        launcher = mpirun(ranks) if ranks else []
        wall = timed(
            [*launcher, PROGRAM, "run", "job.toml", "--threads", str(threads)], folder
        )
        return json.loads(
            (Path(folder) / "job.out" / "result.json").read_text(encoding="utf-8")
        ) | {"wall": wall}


def elk(keys: Input) -> float:
    """The seconds of a PBE run on two ranks, with Elk's default basis and Broyden mixing."""
    atoms = keys["structure.atoms"]
    elements = list(dict.fromkeys(atom[0] for atom in atoms))
    lines = [
        "tasks",
        "0",
        "",
        "xctype",
        "20",
        "",
        "mixtype",
        "3",
        "",
        "epspot",
        "1e-5",
        "",
    ]
    lines += ["sppath", "'/usr/share/elk-lapw/species/'", ""]
    lines += ["ngridk", "{} {} {}".format(*keys["kpoints.mesh"]), "", "avec"]
    lines += [
        f"{x / BOHR} {y / BOHR} {z / BOHR}" for x, y, z in keys["structure.lattice"]
    ]
    lines += ["", "atoms", str(len(elements))]
    for element in elements:
        places = [f"{x} {y} {z}" for symbol, x, y, z in atoms if symbol == element]
        lines += [f"'{element}.in'", str(len(places)), *places]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "elk.in").write_text(
            "\n".join([*lines, "", ""]), encoding="ascii"
        )
        wall = timed([*mpirun(2), "elk-lapw"], folder)
        if "Convergence targets achieved" not in (Path(folder) / "INFO.OUT").read_text(
            encoding="latin-1"
        ):
            sys.exit("Elk did not converge.")
        return wall


def at_most(checks: Checks, what: str, ratios: list[float], limit: float) -> None:
    each = ", ".join(f"{ratio:.3f}" for ratio in ratios)
    checks.that(
        what,
        median(ratios) <= limit,
        f"{median(ratios):.3f} (limit {limit}; of {each})",
    )


def describe(name: str, result: Any) -> None:
    phases = ", ".join(
        f"{phase} {seconds:.2f}" for phase, seconds in result["timings_s"].items()
    )
    print(
        f"     {name}: {result['wall']:.2f} s, {result['iterations']} iterations, {result['peak_memory_GB']:.2f} GB; {phases}",
        flush=True,
    )


def against_elk(checks: Checks, name: str) -> None:
    ratios = []
    for _ in range(1 if name == "zno-mg-16" else 3):
        result, theirs = ours(solid(name) | BARE), elk(solid(name))
        describe(f"{name} (Elk {theirs:.2f} s)", result)
        ratios.append(result["wall"] / theirs if result["converged"] else math.inf)
    at_most(checks, f"{name}: our MFbSDFT over Elk's PBE", ratios, TARGETS[name])


def per_point(result: Any) -> float:
    """The seconds of one k-point in the last iterations, which have the full mesh and a warm JVM."""
    full = [
        step["seconds"] / step["kpoints"]
        for step in result["history"]
        if step["kpoints"] == result["kpoints"]["irreducible"]
    ]
    return float(median(full[-3:]))


def overheads(checks: Checks) -> None:
    zno = solid("zno")
    rounds = [(ours(zno | BARE), ours(zno | BARE | PBE), ours(zno)) for _ in range(3)]
    describe("zno with edges and spectra", rounds[-1][2])
    at_most(
        checks,
        "zno: MFbSDFT iteration over PBE iteration",
        [per_point(bare) / per_point(pbe) for bare, pbe, _ in rounds],
        1.2,
    )
    at_most(
        checks,
        "zno: default run over bare run",
        [full["wall"] / bare["wall"] for bare, _, full in rounds],
        2,
    )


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
    gain = one["wall"] / two["wall"]
    checks.that(
        "zno-mg-16: two ranks against one",
        gain >= 1.8,
        f"{gain:.2f} times as fast (at least 1.8)",
    )


def main() -> int:
    others: dict[str, Callable[[Checks], None]] = {
        "overheads": overheads,
        "growth": growth,
        "ranks": two_ranks,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only",
        action="append",
        choices=[*TARGETS, *others],
        help="default: the four solids against Elk",
    )
    parts = parser.parse_args().only or list(TARGETS)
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
