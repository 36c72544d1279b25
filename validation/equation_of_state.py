#!/usr/bin/env python3
"""Compares equations of state with the all-electron mean of Bosoni et al., Nat. Rev. Phys. 6, 45 (2024).

The cells and that study's numbers are in references.toml.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from runs import PROGRAM, REFERENCES, Checks, cubic, write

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
    solids = REFERENCES["equation-of-state"]
    parser.add_argument("names", nargs="*", help=f"only these of {', '.join(solids)}")
    parser.add_argument(
        "--spacing", type=float, default=0.06, help="of the k mesh, in 1/Å"
    )
    args = parser.parse_args()
    if unknown := set(args.names) - set(solids):
        parser.error(f"there is no reference for {', '.join(sorted(unknown))}")
    rows = {name: solids[name] for name in args.names or solids}
    checks = Checks()
    excellent = 0
    for name, row in rows.items():
        with tempfile.TemporaryDirectory() as out:
            settings = [
                f"--set={setting}"
                for setting in [*SETTINGS, f"kpoints.spacing={args.spacing}"]
            ]
            done = subprocess.run(
                [
                    PROGRAM,
                    "eos",
                    str(write(cubic(row), Path(out) / f"{name}.toml")),
                    "--out",
                    out,
                    *settings,
                ],
                stdout=sys.stderr,
                check=False,
            )
            if done.returncode != 0:
                checks.that(name, False, f"exit status {done.returncode}")
                continue
            fit = json.loads((Path(out) / "eos.json").read_text(encoding="utf-8"))
        ours = [fit["V0_A3"], fit["B0_GPa"], fit["B1"]]
        theirs = row["fit"]
        distance = nu(ours, theirs)
        excellent += distance <= 0.1
        figures = ", ".join(
            f"{label} {a:.3f} ({b:.3f})"
            for label, a, b in zip(["V0", "B0", "B1"], ours, theirs)
        )
        checks.that(
            f"{name}: nu = {distance:.3f} <= 0.33",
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
