#!/usr/bin/env python3
"""Compares equations of state with the all-electron mean of Bosoni et al., Nat. Rev. Phys. 6, 45 (2024).

The folder holds one structure file for each solid, and eos.csv with the columns file, V0_A3_per_cell,
B0_GPa and B1. The data are public at aiidateam/acwf-verification-scripts.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from runs import PROGRAM, Checks, table

# The smearing is that study's 0.0045 Ry. The energy's error is of second order in the residual, so
# this tolerance leaves it under 1e-6 Ha, and saves most iterations on the dense mesh.
SETTINGS = ["basis.precision=tight", "scf.smearing=0.0612256", "scf.tolerance=5e-4"]


def nu(ours: list[float], theirs: list[float]) -> float:
    """The study's distance between two triples V0, B0, B1."""
    errors = [
        2 * (a - b) / (a + b) / weight
        for a, b, weight in zip(ours, theirs, [1, 20, 400])
    ]
    return 100 * math.hypot(*errors)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="only these files")
    parser.add_argument(
        "--spacing", type=float, default=0.06, help="of the k mesh, in 1/Å"
    )
    args = parser.parse_args()
    rows = [
        row
        for row in table(args.folder / "eos.csv")
        if row["file"] in args.names or not args.names
    ]
    checks = Checks()
    excellent = 0
    for row in rows:
        with tempfile.TemporaryDirectory() as out:
            settings = [
                f"--set={setting}"
                for setting in [*SETTINGS, f"kpoints.spacing={args.spacing}"]
            ]
            done = subprocess.run(
                [
                    PROGRAM,
                    "eos",
                    str(args.folder / row["file"]),
                    "--out",
                    out,
                    *settings,
                ],
                stdout=sys.stderr,
                check=False,
            )
            if done.returncode != 0:
                checks.that(row["file"], False, f"exit status {done.returncode}")
                continue
            fit = json.loads((Path(out) / "eos.json").read_text(encoding="utf-8"))
        ours = [fit["V0_A3"], fit["B0_GPa"], fit["B1"]]
        theirs = [float(row[key]) for key in ["V0_A3_per_cell", "B0_GPa", "B1"]]
        distance = nu(ours, theirs)
        excellent += distance <= 0.1
        figures = ", ".join(
            f"{name} {a:.3f} ({b:.3f})"
            for name, a, b in zip(["V0", "B0", "B1"], ours, theirs)
        )
        checks.that(
            f"{row['file']}: nu = {distance:.3f} <= 0.33",
            distance <= 0.33,
            f"{figures}, scatter {fit['fit_rms_meV']:.3f} meV",
        )
    checks.that(
        "three in four have nu <= 0.10",
        4 * excellent >= 3 * len(rows),
        f"{excellent} of {len(rows)}",
    )
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
