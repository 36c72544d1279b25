"""The benchmarks of one k-point on several workers. validation/benchmark.py runs them."""

import json
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from runs import BARE, PROGRAM, Checks, Input, solid, write
from timing import at_least, at_most, describe, iteration_seconds, mpirun, ours, timed

ROUNDS = 3


def at_gamma(atoms: int) -> Input:
    return solid(f"zno-mg-{atoms}") | BARE | {"kpoints.mesh": [1, 1, 1]}


def without_symmetry(keys: Input) -> Input:
    """Moves the magnesium off its site."""
    atoms = [
        [name, x + 0.004, y - 0.002, z + 0.002] if name == "Mg" else [name, x, y, z]
        for name, x, y, z in keys["structure.atoms"]
    ]
    return keys | {"structure.atoms": atoms}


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


def gains(checks: Checks, name: str, keys: Input) -> None:
    rounds = [
        [
            converged(f"{name}, one thread", keys, threads=1)["wall"],
            converged(f"{name}, two threads", keys, threads=2)["wall"],
            converged(f"{name}, two ranks", keys, threads=1, ranks=2)["wall"],
        ]
        for _ in range(ROUNDS)
    ]
    at_least(checks, f"{name}: two threads", [t[0] / t[1] for t in rounds], 1.7)
    at_least(checks, f"{name}: two ranks", [t[0] / t[2] for t in rounds], 1.6)


def with_blocks(checks: Checks) -> None:
    gains(checks, "32 atoms", at_gamma(32))


def without_blocks(checks: Checks) -> None:
    gains(checks, "32 atoms in P1", without_symmetry(at_gamma(32)))


def predicted(checks: Checks, name: str, keys: Input, result: Any) -> None:
    plan = inspected(keys, result["ranks"], result["threads"])
    ratio = plan["memory_per_rank_GB"] / result["peak_memory_GB"]
    print(
        f"     predicted: {plan['memory_per_rank_GB']:.2f} GB, {plan['parallel']['iteration_s']:.1f} s an iteration;"
        f" measured: {iteration_seconds(result):.1f} s"
    )
    checks.near(f"{name}: predicted over peak memory", ratio, 1, 0.2)


def memory(checks: Checks) -> None:
    """The peak is reached by the third iteration, but for the mixer's history."""
    keys = at_gamma(72) | {"scf.max_iterations": 3}
    peaks = []
    for ranks in (1, 4):
        result = ours(keys, threads=1, ranks=ranks)
        describe(f"72 atoms, ranks: {ranks}", result)
        predicted(checks, f"72 atoms, ranks: {ranks}", keys, result)
        peaks.append(result["peak_memory_GB"])
    at_most(
        checks,
        "72 atoms: a rank of four over a single one",
        [peaks[1] / peaks[0]],
        0.45,
    )


def largest(checks: Checks) -> None:
    result = converged("128 atoms, two ranks", at_gamma(128), threads=1, ranks=2)
    print(f"     gap {result['gap_eV']:.4f} eV; warnings: {result['warnings']}")
    predicted(checks, "128 atoms", at_gamma(128), result)


def sent(keys: Input, ranks: int) -> tuple[float, float]:
    """The megabytes and messages that a rank sends in the mean, as Open MPI counts them."""
    with tempfile.TemporaryDirectory() as folder:
        write(keys, Path(folder) / "job.toml")
        monitor = {"enable": "1", "enable_output": "3", "filename": f"{folder}/sent"}
        options = [
            word
            for name, value in monitor.items()
            for word in ("--mca", f"pml_monitoring_{name}", value)
        ]
        # A rank that ends unconverged must not stop the others from writing their counts.
        options += ["--mca", "orte_abort_on_non_zero_status", "0"]
        run = [PROGRAM, "run", "job.toml", "--threads=1", f"--ranks-per-kpoint={ranks}"]
        timed([*mpirun(ranks), *options, *run], folder)
        counts = [
            match
            for file in Path(folder).glob("sent.*")
            for match in re.findall(
                r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", file.read_text(), re.M
            )
        ]
    return (
        sum(int(size) for size, _ in counts) / 1e6 / ranks,
        sum(int(number) for _, number in counts) / ranks,
    )


def messages(checks: Checks) -> None:
    """The third iteration's, as the difference of two runs."""
    keys = without_symmetry(at_gamma(32))
    for ranks in (2, 4):
        short, long = (sent(keys | {"scf.max_iterations": n}, ranks) for n in (2, 3))
        model = inspected(keys, ranks)["parallel"]
        for i, name in enumerate(("iteration_sent_MB", "iteration_messages")):
            counted = long[i] - short[i]
            print(
                f"     {ranks} ranks, {name}: {counted:.0f}, predicted {model[name]:.0f}"
            )
            checks.near(
                f"{ranks} ranks: predicted over counted", model[name] / counted, 1, 0.5
            )


def doubled_in_plane(keys: Input) -> Input:
    """Four times the cell, with one magnesium."""
    a, b, c = keys["structure.lattice"]
    atoms = [
        ["Zn" if name == "Mg" and i + j else name, (x + i) / 2, (y + j) / 2, z]
        for name, x, y, z in keys["structure.atoms"]
        for i in range(2)
        for j in range(2)
    ]
    lattice = [[2 * x for x in a], [2 * x for x in b], c]
    return keys | {"structure.lattice": lattice, "structure.atoms": atoms}


def prediction(checks: Checks) -> None:
    """The model's table in docs/cluster.md. Nothing is run."""
    cells = {128: at_gamma(128), 512: doubled_in_plane(at_gamma(128))}
    for atoms, keys in cells.items():
        for ranks in (4, 16, 64, 256, 1024):
            plan = inspected(without_symmetry(keys), ranks)
            model = plan["parallel"]
            print(
                f"     {atoms} atoms, {ranks} ranks: {model['expected_efficiency']:.0%},"
                f" {model['iteration_s']:.1f} s, {plan['memory_per_rank_GB']:.1f} GB"
            )
            if (atoms, ranks) == (128, 64):
                at_least(
                    checks,
                    "128 atoms on 64 cores, predicted",
                    [model["expected_efficiency"]],
                    0.6,
                )
