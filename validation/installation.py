#!/usr/bin/env python3
"""Runs the main job from a fresh clone, and from its package with the clone deleted.

Usage: validation/installation.py

It takes the last commit, puts spaces in every path, and starts each installation for the
first time under mpirun, so that the ranks meet at the build and at the start-up cache.
MPIRUN names the launcher and its options. Root ignores a folder's permissions, so as root
the package is run by the user "nobody".
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MPIRUN = shlex.split(
    os.environ.get("MPIRUN", "mpirun.openmpi --allow-run-as-root --oversubscribe")
)
RANKS = 3
GAP_TOLERANCE_EV = 1e-6


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}")


def call(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    require(done.returncode == 0, f"{shlex.join(command)}\n{done.stdout}{done.stderr}")
    return done


def run_silicon(
    home: Path, work: Path, ranks: int, user: list[str], first: list[str]
) -> float:
    """Returns the gap. Each of the messages in `first` must come once, and no other."""
    name = f"{home.name} on {ranks}"
    launcher = [*MPIRUN, "-np", str(ranks)] if ranks > 1 else []
    job = [f"{home}/bin/mfbsdft", "run", f"{home}/inputs/si.toml", "--out", name]
    start = time.monotonic()
    log = call([*user, *launcher, *job], work).stderr
    seconds = time.monotonic() - start
    for message in ("Building mfbsdft", "Preparing a quick start", "WARNING"):
        require(log.count(message) == first.count(message), f"{message} in:\n{log}")
    result = json.loads((work / name / "result.json").read_text(encoding="utf-8"))
    require(result["ranks"] == ranks, f"{name} ran on {result['ranks']} ranks")
    print(f"{name:24} gap {result['gap_eV']:.8f} eV {seconds:6.1f} s", flush=True)
    return float(result["gap_eV"])


def check(top: Path) -> None:
    clone, opt, work = top / "my clone", top / "my programs", top / "my work"
    opt.mkdir()
    work.mkdir()
    top.chmod(0o755)
    work.chmod(0o777)

    call(["git", "clone", "--quiet", ROOT.as_uri(), str(clone)], top)
    first = ["Building mfbsdft", "Preparing a quick start"]
    gaps = [run_silicon(clone, work, RANKS, [], first)]
    (clone / "pom.xml").touch()
    gaps.append(run_silicon(clone, work, 1, [], []))

    tarball = call([f"{clone}/bin/package"], work).stdout.strip()
    call(["tar", "-xzf", tarball], opt)
    shutil.rmtree(clone)
    (package,) = opt.iterdir()
    call(["chmod", "-R", "a-w", str(package)], top)
    user = ["env", f"HOME={work}", f"XDG_CACHE_HOME={work}/my cache"]
    if os.geteuid() == 0:
        user = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups", *user]
    try:
        gaps.append(run_silicon(package, work, RANKS, user, first[1:]))
        gaps.append(run_silicon(package, work, 1, user, []))
    finally:
        call(["chmod", "-R", "u+w", str(package)], top)
    require(max(gaps) - min(gaps) <= GAP_TOLERANCE_EV, "the gaps differ")
    print("All four runs agree.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        check(Path(temporary))
