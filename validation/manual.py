#!/usr/bin/env python3
"""Runs every command of the README and the manual, and refreshes their outputs and figures.

A block marked "text" gets the first lines that the block before it has printed. Run this with
a Python that has ASE, pymatgen and Matplotlib. It needs an MPI, and takes about ten minutes.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from runs import ROOT, Checks
from timing import ENVIRONMENT

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.M | re.S)
MOST_LINES = 14
# For each page, where its commands leave its figures.
FIGURES = {
    "README": {"si": "si.out/bands-dos.svg"},
    "run": {"mgo": "mgo.out/bands-dos.svg"},
    "spectra": {"gaas": "gaas.out/bands-dos.svg", "optics": "optics.out/optics.svg"},
    "magnets": {"nio": "nio.out/bands-dos.svg"},
    "forces": {"relaxation": "zno-relax.out/relaxation.svg"},
    "defects": {"vacancy": "vacancy.out/defect-levels.svg"},
    "vacuum": {"potential": "mosse.out/potential.svg"},
}
VARIABLES = ENVIRONMENT | {
    "PATH": f"{ROOT / 'bin'}:{os.environ['PATH']}",
    "PYTHONPATH": str(ROOT / "python"),
    "MPLBACKEND": "agg",
}


def follow(checks: Checks, page: Path, folder: Path) -> None:
    shutil.copytree(ROOT / "inputs", folder / "inputs")
    printed: list[str] = []

    def refreshed(block: re.Match[str]) -> str:
        kind, code = block.groups()
        if kind == "text":
            more = ["…"] * (len(printed) > MOST_LINES)
            return "\n".join(["```text", *printed[:MOST_LINES], *more, "```"])
        if kind in ("sh", "python"):
            # The last line's output is the one that a page shows.
            *first, last = code.splitlines()
            shell = "\n".join(["set -eo pipefail", *first, "echo '<last>'", last])
            words = (
                ["bash", "-c", shell] if kind == "sh" else [sys.executable, "-c", code]
            )
            done = subprocess.run(
                words, cwd=folder, env=VARIABLES, capture_output=True, text=True
            )
            failure = done.stderr[-2000:] if done.returncode else ""
            checks.that(f"{page.name}: {last[:60]}", done.returncode == 0, failure)
            printed[:] = done.stdout.split("<last>\n")[-1].splitlines()
        return block[0]

    page.write_text(
        BLOCK.sub(refreshed, page.read_text(encoding="utf-8")), encoding="utf-8"
    )
    for name, source in FIGURES.get(page.stem, {}).items():
        shutil.copy(folder / source, ROOT / "docs" / "figures" / f"{name}.svg")


def main() -> int:
    pages = {
        page.stem: page
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=list(pages))
    parser.add_argument("--keep", type=Path, help="a new folder for the runs")
    arguments = parser.parse_args()
    checks = Checks()
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or pages:
            follow(checks, pages[name], (arguments.keep or Path(scratch)) / name)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
