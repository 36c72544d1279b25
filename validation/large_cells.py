"""The benchmarks of large cells. validation/benchmark.py runs them."""

import json
import math
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from runs import BARE, PROGRAM, Checks, Input, solid, write
from supercells import at_gamma, repeated, without_symmetry
from timing import at_least, at_most, describe, figures, iteration_seconds, ours

ROUNDS = 3
SHORT: Input = {"scf.max_iterations": 3}


def converged(name: str, keys: Input, **workers: Any) -> Any:
    result = ours(keys, **workers)
    describe(name, result)
    if not result["converged"]:
        raise SystemExit(f"{name} did not converge.")
    return result


def inspected(keys: Input, ranks: int, threads: int = 1) -> Any:
    """What the program predicts for so many workers."""
    with tempfile.TemporaryDirectory() as folder:
        file = write(keys, Path(folder) / "job.toml")
        command = [
            PROGRAM,
            "inspect",
            str(file),
            "--json",
            f"--threads={threads}",
            f"--ranks={ranks}",
        ]
        return json.loads(
            subprocess.run(command, capture_output=True, check=True).stdout
        )


def predicted(checks: Checks, name: str, keys: Input, result: Any) -> None:
    plan = inspected(keys, result["ranks"], result["threads"])
    ratio = plan["memory_per_rank_GB"] / result["peak_memory_GB"]
    print(
        f"     predicted: {plan['memory_per_rank_GB']:.2f} GB, {plan['parallel']['iteration_s']:.1f} s an iteration;"
        f" measured: {iteration_seconds(result):.1f} s"
    )
    checks.near(f"{name}: predicted over peak memory", ratio, 1, 0.2)


def one_core(checks: Checks, older: str) -> None:
    """In turns with an older launcher. The limits are for that of release 0.2.0."""
    whole = [
        ("32 atoms in P1", without_symmetry(at_gamma(32)), 0.4),
        ("32 atoms", at_gamma(32), 0.6),
        ("32 atoms on 3×3×2", solid("zno-mg-32") | BARE, 0.6),
    ]
    for name, keys, most in whole:
        now = converged(name, keys, threads=1)
        then = converged(f"{name}, older", keys, threads=1, program=older)
        at_most(checks, f"{name}: a whole run", [now["wall"] / then["wall"]], most)
    keys = without_symmetry(at_gamma(72)) | SHORT
    seconds = []
    for program in PROGRAM, older:
        result = ours(keys, threads=1, program=program)
        describe("72 atoms in P1", result)
        seconds.append(min(step["seconds"] for step in result["history"]))
        print(f"     its quickest iteration: {seconds[-1]:.2f} s")
    at_most(checks, "72 atoms in P1: an iteration", [seconds[0] / seconds[1]], 0.3)


def side_by_side(keys: Input) -> Any:
    """A run on one core, while the same job keeps a second core busy."""
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(ours, keys, threads=1, first_core=i) for i in (0, 1)]
    return [run.result() for run in runs][0]


def two_workers(checks: Checks, atoms: int) -> None:
    count, threads, ranks = {32: (ROUNDS, 1.5, 1.5), 72: (1, 1.7, 1.6)}[atoms]
    for name, keys in [
        (f"{atoms} atoms", at_gamma(atoms)),
        (f"{atoms} atoms in P1", without_symmetry(at_gamma(atoms))),
    ]:
        rounds = [
            [
                converged(f"{name}, one core", keys, threads=1)["wall"],
                converged(f"{name}, two threads", keys, threads=2)["wall"],
                converged(f"{name}, two ranks", keys, threads=1, ranks=2)["wall"],
                side_by_side(keys)["wall"],
            ]
            for _ in range(count)
        ]
        at_least(checks, f"{name}: two threads", [t[0] / t[1] for t in rounds], threads)
        at_least(checks, f"{name}: two ranks", [t[0] / t[2] for t in rounds], ranks)
        ceiling = figures([2 * t[0] / t[3] for t in rounds], "the machine's own limit")
        print(f"     {name}: two separate jobs: {ceiling}")


def many_ranks(checks: Checks) -> None:
    """The first three iterations are the start-up: in them each JVM compiles the program."""
    keys = without_symmetry(at_gamma(72)) | {"scf.max_iterations": 6}
    idle = ours(solid("si") | BARE | {"kpoints.mesh": [1, 1, 1]}, threads=1)
    print(f"     a JVM that has run silicon at Γ: {idle['peak_memory_GB']:.3f} GB")
    seconds, memory = {}, {}
    for ranks in 1, 4, 16:
        # Busy cores slow each other, so one rank must not have the machine to itself.
        result = ours(keys, threads=1, ranks=ranks) if ranks > 1 else side_by_side(keys)
        describe(f"72 atoms, ranks: {ranks}", result)
        each = [step["cpu_s"] for step in result["history"]]
        seconds[ranks] = sum(each[3:])
        memory[ranks] = result["peak_memory_GB"] - idle["peak_memory_GB"]
        print("     CPU seconds by iteration:", ", ".join(f"{s:.1f}" for s in each))
        for counter in "cpu_s", "gflop", "sent_MB":
            sums = (
                f"{phase} {sum(rank[counter] for rank in by_rank):.1f}"
                for phase, by_rank in result["work"].items()
            )
            print(f"     {counter} of all ranks:", ", ".join(sums))
        predicted(checks, f"72 atoms, ranks: {ranks}", keys, result)
    for ranks, most in (4, 1.15), (16, 1.35):
        ratio = seconds[ranks] / seconds[1]
        at_most(checks, f"72 atoms: CPU time of {ranks} ranks", [ratio], most)
    at_most(checks, "72 atoms: memory of a rank of four", [memory[4] / memory[1]], 0.35)


def largest(checks: Checks) -> None:
    keys = repeated(at_gamma(32), (2, 2, 2))
    result = converged("256 atoms, two ranks", keys, threads=1, ranks=2)
    print(f"     gap {result['gap_eV']:.4f} eV; warnings: {result['warnings']}")
    predicted(checks, "256 atoms", keys, result)


def growth(checks: Checks) -> None:
    """Three iterations of ZnO at Γ with no symmetry, on two threads."""
    wurtzite = solid("zno") | BARE | {"kpoints.mesh": [1, 1, 1]}
    seconds = {}
    for copies in (1, 1, 1), (2, 2, 1), (2, 2, 2), (3, 3, 2), (4, 4, 2), (4, 4, 4):
        keys = without_symmetry(repeated(wurtzite, copies)) | SHORT
        result, atoms = ours(keys), len(keys["structure.atoms"])
        first, _, seconds[atoms] = (step["seconds"] for step in result["history"])
        print(
            f"     {atoms} atoms, {result['basis']['size']} functions: {first:.2f} s, then"
            f" {seconds[atoms]:.2f} s an iteration; {result['peak_memory_GB']:.2f} GB",
            flush=True,
        )
    exponent = math.log(seconds[256] / seconds[32], 8)
    at_most(checks, "exponent of an iteration's time, 32 to 256 atoms", [exponent], 3)


def prediction(checks: Checks) -> None:
    """The model's table in docs/performance.md. Nothing is run."""
    wurtzite = solid("zno") | BARE | {"kpoints.mesh": [1, 1, 1]}
    for atoms, cell in (128, at_gamma(128)), (500, repeated(wurtzite, (5, 5, 5))):
        for ranks in 16, 64, 256, 1024:
            plan = inspected(without_symmetry(cell), ranks)
            model = plan["parallel"]
            efficiency, seconds = model["expected_efficiency"], model["iteration_s"]
            print(
                f"     {atoms} atoms, {ranks} ranks: {efficiency:.0%}, {seconds:.1f} s,"
                f" {plan['memory_per_rank_GB']:.1f} GB"
            )
            if (atoms, ranks) == (500, 256):
                at_least(checks, "predicted efficiency", [efficiency], 0.6)
            elif (atoms, ranks) == (500, 1024):
                at_most(checks, "predicted seconds", [seconds], 4)
