#!/usr/bin/python3
"""Runs a set of solids on defaults, and writes docs/accuracy.md with its plot.

The folder holds the structure files and gaps.csv, with the columns file, formula, experiment_eV, pbe_eV,
mbj_eV, hse06_eV, g0w0_eV and geometry. Its two-pole.csv, with file and mesh_gap_eV, holds independent
MFbSDFT gaps on a 6x6x6 mesh. The plot needs Matplotlib.
"""

import argparse
import sys
from pathlib import Path
from statistics import median

from accuracy_page import Solid, write_page
from runs import BARE, BOTH_METHODS, ROOT, Checks, Input, batch, mesh, table

PUBLISHED = {"PBE": "pbe_eV", "mBJ": "mbj_eV", "HSE06": "hse06_eV", "G0W0": "g0w0_eV"}


def structure(folder: Path, row: dict[str, str]) -> Input:
    return {"structure.file": str((folder / row["file"]).resolve())}


def record(checks: Checks, folder: Path, keep: Path | None) -> None:
    rows = table(folder / "gaps.csv")
    methods = dict(zip(["our PBE", "MFbSDFT"], BOTH_METHODS))
    inputs = {
        f"{row['formula']}-{name}": structure(folder, row)
        | {"output.spectra": False}
        | keys
        for row in rows
        for name, keys in methods.values()
    }
    results = batch(inputs, keep)
    solids = []
    for row in rows:
        gaps = {
            label: float(row[column])
            for label, column in PUBLISHED.items()
            if row[column]
        }
        for label, (name, _) in methods.items():
            result = results[f"{row['formula']}-{name}"]
            if (
                checks.converged(f"{row['formula']}-{name}", result)
                and result["gap_eV"] is not None
            ):
                gaps[label] = result["gap_eV"]
        solids.append(
            Solid(
                row["formula"],
                float(row["experiment_eV"]),
                row["geometry"] == "experimental",
                gaps,
            )
        )
    write_page(solids, ROOT / "docs")
    distances = {
        s.formula: abs(s.gaps["our PBE"] - s.gaps["PBE"])
        for s in solids
        if s.exact and "our PBE" in s.gaps
    }
    checks.near(
        "median distance from the published PBE gaps",
        median(distances.values()),
        0,
        0.05,
    )
    print(
        "     more than 0.2 eV off:",
        ", ".join(name for name, off in distances.items() if off > 0.2),
    )


def independent(checks: Checks, folder: Path, keep: Path | None) -> None:
    rows = {row["file"].split("_")[0]: row for row in table(folder / "two-pole.csv")}
    for name, result in batch(
        {name: structure(folder, row) | BARE | mesh(6) for name, row in rows.items()},
        keep,
    ).items():
        if checks.converged(name, result):
            checks.near(
                f"{name}, {result['frozen_bands']} frozen",
                result["mesh_gap_eV"],
                float(rows[name]["mesh_gap_eV"]),
                0.15,
            )


def main() -> int:
    parts = {"record": record, "independent": independent}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--keep", type=Path, help="a folder for the runs")
    args = parser.parse_args()
    checks = Checks()
    for name, part in parts.items():
        if args.only in (None, name):
            part(checks, args.folder, args.keep)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
