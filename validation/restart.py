#!/usr/bin/env python3
"""Checks that killed runs and changed inputs end at a fresh run's gap.

Usage: validation/restart.py inputs/zno.toml --set basis.precision=tight [--kills 10] [--set section.key=value]...
"""

import argparse
import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

PROGRAM = str(Path(__file__).resolve().parent.parent / "bin" / "mfbsdft")
TOLERANCE_EV = 0.001
# Checkpoints lie this far apart in a small cell. The input should run for longer.
PAUSE_SECONDS = 2


def finish(command: list[str], folder: Path) -> Any:
    """Runs to the end, and returns result.json."""
    done = subprocess.run(
        [*command, "--out", str(folder)], capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        sys.exit(
            f"{command} exited with {done.returncode}:\n{done.stderr}{done.stdout}"
        )
    return json.loads((folder / "result.json").read_text())


def kill_after(command: list[str], folder: Path, seconds: float) -> list[float] | None:
    """Returns the seconds of each iteration before SIGKILL; None if it came too late."""
    with subprocess.Popen(
        [*command, "--out", str(folder)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            process.wait(seconds)
            return None
        except subprocess.TimeoutExpired:
            process.kill()
        lines = process.communicate()[1].splitlines()
    return [float(line.split()[-2]) for line in lines if line.startswith("iteration")]


def changes(fresh: Any) -> dict[str, str]:
    """An override for each way in which a user may change the problem."""
    lattice = [[1.01 * x for x in row] for row in fresh["structure"]["lattice_A"]]
    atoms = json.dumps(fresh["structure"]["positions"])
    fast = fresh["settings"]["basis"]["precision"] == "fast"
    return {
        "lattice": f"structure.lattice={lattice}\nstructure.atoms={atoms}",
        "method": "method.name=" + ("lda" if fresh["method"] == "pbe" else "pbe"),
        "mesh": f"kpoints.mesh={[n + 1 for n in fresh['kpoints']['mesh']]}",
        "precision": "basis.precision=" + ("normal" if fast else "fast"),
    }


def compare(what: str, result: Any, fresh: Any) -> bool:
    difference = abs(result["gap_eV"] - fresh["gap_eV"])
    good = bool(difference <= TOLERANCE_EV)
    print(
        f"{what:66} gap off by {difference:.1e} eV{'' if good else '  FAILED'}",
        flush=True,
    )
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input")
    parser.add_argument("--kills", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--set", action="append", default=[], dest="overrides")
    args = parser.parse_args()
    overrides = ["output.spectra=false", *args.overrides]
    command = [PROGRAM, "run", args.input, *(f"--set={o}" for o in overrides)]
    chance = random.Random(args.seed)
    good = True
    # The first start may build the program, which must not count as the run's time.
    subprocess.run([PROGRAM, "--version"], check=True)

    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        start = time.monotonic()
        fresh = finish(command, root / "fresh")
        seconds = time.monotonic() - start
        print(
            f"fresh: {fresh['gap_eV']:.6f} eV, {fresh['iterations']} iterations, {seconds:.1f} s"
        )

        kills = 0
        while kills < args.kills:
            folder = Path(tempfile.mkdtemp(dir=root))
            moment = chance.uniform(0, seconds)
            shown = kill_after(command, folder, moment)
            if shown is not None:
                kills += 1
                result = finish(command, folder)
                kept = len(result["history"]) - result["iterations"]
                what = f"killed at {moment:5.1f} s: {len(shown):2} iterations done, {kept:2} kept, {result['iterations']:2} more"
                good &= compare(what, result, fresh)
                # The last one's checkpoint may have been on its way.
                if (lost := sum(shown[kept:-1])) > PAUSE_SECONDS:
                    print(f"FAILED: finished iterations of {lost:.1f} s were lost")
                    good = False

        for what, override in changes(fresh).items():
            changed = [*command, *(f"--set={o}" for o in override.splitlines())]
            used = root / f"used-{what}"
            shutil.copytree(root / "fresh", used)
            good &= compare(
                f"changed {what} in a used folder",
                finish(changed, used),
                finish(changed, root / f"new-{what}"),
            )
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
