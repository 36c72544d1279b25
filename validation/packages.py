#!/usr/bin/env python3
"""Installs each kind of package outside the checkout, and runs silicon with it.

The Python that runs this needs pip, hatchling and ASE, which the new environments borrow.
"conda" needs rattler-build and micromamba. "git" takes the last commit. "maven" installs
the artifact into the local repository. validation/installation.py checks the tarball.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from runs import ROOT, Checks

# That of inputs/si.toml, as validation/solids.py checks it against an independent code.
SILICON_EV = 1.27
SCRIPT = """
import mfbsdft, mfbsdft_ase
assert mfbsdft_ase.Mfbsdft is mfbsdft.Mfbsdft
print(mfbsdft.run("si.toml", progress=False).gap_eV)
"""
OFFLINE = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]


def call(folder: Path, *words: str | Path, **variables: str) -> str:
    own = {"XDG_CACHE_HOME": str(folder / "cache"), **variables}
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | own
    done = subprocess.run(
        words, cwd=folder, env=environment, capture_output=True, text=True
    )
    if done.returncode != 0:
        sys.exit(f"{words} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def run_silicon(checks: Checks, name: str, folder: Path) -> None:
    """With the environment's command, and then with its Python."""
    programs = folder / "env" / "bin"
    shutil.copy(ROOT / "inputs" / "si.toml", folder)
    call(folder, programs / "mfbsdft", "run", "si.toml", "--out", "command.out")
    gap = json.loads((folder / "command.out" / "result.json").read_bytes())["gap_eV"]
    checks.near(f"{name}: the command's gap", gap, SILICON_EV, 0.01)
    own = float(call(folder, programs / "python", "-c", SCRIPT))
    checks.near(f"{name}: Python's gap", own, gap, 1e-6)
    call(folder, programs / "mfbsdft", "report", "si.out", "--format", "pdf,png")
    inside = list((folder / "env").glob("lib/python*/site-packages/mfbsdft/app/cache"))
    checks.that(f"{name}: the cache lies outside the package", not inside, str(inside))


def pip(checks: Checks, name: str, folder: Path, source: str | Path) -> None:
    call(folder, sys.executable, "-m", "venv", "--system-site-packages", "env")
    call(
        folder,
        folder / "env" / "bin" / "python",
        "-m",
        "pip",
        "install",
        *OFFLINE,
        source,
    )
    run_silicon(checks, name, folder)


def wheel(checks: Checks, folder: Path) -> None:
    call(folder, sys.executable, "-m", "pip", "wheel", *OFFLINE, ROOT)
    (file,) = folder.glob("mfbsdft-*.whl")
    print(f"     {file.name}: {file.stat().st_size / 1e6:.0f} MB")
    pip(checks, "wheel", folder, file)


def conda(checks: Checks, folder: Path) -> None:
    channel = ["--channel", "conda-forge"]
    call(folder, "rattler-build", "build", "--recipe", ROOT / "conda", *channel)
    built = ["--channel", (folder / "output").as_uri(), *channel]
    call(
        folder,
        "micromamba",
        "create",
        "--yes",
        "--prefix",
        folder / "env",
        *built,
        "mfbsdft",
    )
    run_silicon(checks, "conda", folder)
    found = call(folder, folder / "env" / "bin" / "mfbsdft", "doctor", JAVA_HOME="")
    checks.that("conda: it takes its own JDK", str(folder / "env") in found, "")


def maven(checks: Checks, folder: Path) -> None:
    start = ROOT / "bin" / "lib" / "start.sh"
    jdk = call(folder, "bash", "-c", '. "$0" && echo "$jdk"', start).strip()
    build = folder / "build"
    quiet = ["mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip"]
    call(
        folder,
        *quiet,
        "--file",
        ROOT,
        f"-Dbuild.folder={build}",
        "install",
        JAVA_HOME=jdk,
    )
    for kind, entry in ("sources", "Calculation.java"), ("javadoc", "Calculation.html"):
        names = zipfile.ZipFile(build / f"mfbsdft-{kind}.jar").namelist()
        checks.that(
            f"maven: {kind}", f"org/mfbsdft/{entry}" in names, f"{len(names)} files"
        )
    project = Path(
        shutil.copytree(ROOT / "docs" / "examples" / "maven", folder / "project")
    )
    printed = call(project, *quiet, "compile", "exec:exec", JAVA_HOME=jdk)
    gap = float(printed.split("gap ")[1].split()[0])
    # The example has a coarse mesh and fast precision.
    checks.near("maven: an outside project's gap", gap, SILICON_EV, 0.05)


def main() -> int:
    parts: dict[str, Callable[[Checks, Path], None]] = {
        "wheel": wheel,
        "checkout": lambda checks, folder: pip(checks, "checkout", folder, ROOT),
        "git": lambda checks, folder: pip(
            checks, "git", folder, f"git+{ROOT.as_uri()}"
        ),
        "conda": conda,
        "maven": maven,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=list(parts))
    checks = Checks()
    for name in parser.parse_args().only or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](checks, Path(folder))
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
