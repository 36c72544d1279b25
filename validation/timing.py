"""What the benchmarks share: timed runs of whole processes, and their ratios."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from runs import PROGRAM, ROOT, Checks, Input, write

ENVIRONMENT = os.environ | {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


def cores() -> list[int]:
    return sorted(os.sched_getaffinity(0))


def mpirun(ranks: int) -> list[str]:
    """Each rank has a core of its own, if there are enough."""
    binding = ["core"] if ranks <= len(cores()) else ["none", "--oversubscribe"]
    return ["mpirun.openmpi", "--bind-to", *binding, "-np", str(ranks)]


def bound(count: int, first: int = 0) -> list[str]:
    """Holds a process, with its compiler and its collector, to so many cores."""
    return ["taskset", "--cpu-list", ",".join(map(str, cores()[first : first + count]))]


class Cost(NamedTuple):
    """A command's wall time, and the peak memory of its largest process."""

    seconds: float
    gigabytes: float


def measured(
    command: list[str], folder: str, variables: Mapping[str, str] | None = None
) -> Cost:
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        start = time.perf_counter()
        environment = ENVIRONMENT | dict(variables or {})
        with subprocess.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=output
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        # Status 3 is a run that was cut short on purpose.
        if os.waitstatus_to_exitcode(status) not in (0, 3):
            output.seek(0)
            sys.exit(f"{command} failed:\n{output.read()[-4000:]}")
        return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9)


def ours(
    keys: Input,
    threads: int = 2,
    ranks: int = 0,
    program: str = PROGRAM,
    options: Sequence[str] = (),
    variables: Mapping[str, str] | None = None,
    first_core: int = 0,
) -> Any:
    """result.json, with the whole process's seconds as "wall". With no ranks, there is no mpirun."""
    with tempfile.TemporaryDirectory() as folder:
        write(keys, Path(folder) / "job.toml")
        launcher = mpirun(ranks) if ranks else bound(threads, first_core)
        wall, _ = measured(
            [
                *launcher,
                program,
                "run",
                "job.toml",
                "--threads",
                str(threads),
                *options,
            ],
            folder,
            variables,
        )
        return json.loads(
            (Path(folder) / "job.out" / "result.json").read_text(encoding="utf-8")
        ) | {"wall": wall}


def build_of(commit: str) -> str:
    """The launcher of another commit, which is built under target/."""
    git = ["git", "-C", str(ROOT)]
    name = subprocess.check_output([*git, "rev-parse", commit], text=True).strip()
    folder = ROOT / "target" / "commits" / name
    launcher = folder / "bin" / "mfbsdft"
    if not launcher.exists():
        folder.mkdir(parents=True, exist_ok=True)
        files = subprocess.check_output([*git, "archive", name])
        subprocess.run(["tar", "-x", "-C", folder], input=files, check=True)
    subprocess.run([launcher, "--version"], check=True)
    return str(launcher)


def iteration_seconds(result: Any) -> float:
    """The median of the last iterations, as far as they have the full mesh alone."""
    points = result["kpoints"]["irreducible"]
    full = takewhile(lambda step: step["kpoints"] == points, result["history"][:-4:-1])
    return float(median(step["seconds"] for step in full))


def at_most(checks: Checks, what: str, ratios: list[float], limit: float) -> None:
    checks.that(what, median(ratios) <= limit, figures(ratios, f"at most {limit}"))


def at_least(checks: Checks, what: str, ratios: list[float], limit: float) -> None:
    checks.that(what, median(ratios) >= limit, figures(ratios, f"at least {limit}"))


def figures(ratios: list[float], limit: str) -> str:
    each = ", ".join(f"{ratio:.3f}" for ratio in ratios)
    return f"{median(ratios):.3f} ({limit}; of {each})"


def describe(name: str, result: Any) -> None:
    phases = ", ".join(
        f"{phase} {seconds:.2f}" for phase, seconds in result["timings_s"].items()
    )
    print(
        f"     {name}: {result['wall']:.2f} s, {result['iterations']} iterations, {result['peak_memory_GB']:.2f} GB; {phases}",
        flush=True,
    )
