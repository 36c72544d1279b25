#!/usr/bin/python3
"""Writes docs/accuracy.md and its plot from the record. The plot needs Matplotlib.

Given a folder, it also compares with independent MFbSDFT gaps on a 6x6x6 mesh. The folder holds structure
files and two-pole.csv, with the columns file and mesh_gap_eV.
"""

import argparse
import sys
from pathlib import Path

import gap_record
from accuracy_page import write_page
from runs import BARE, ROOT, Checks, Input, batch, mesh, table


def structure(folder: Path, row: dict[str, str]) -> Input:
    return {"structure.file": str((folder / row["file"]).resolve())}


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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--keep", type=Path, help="a folder for the runs")
    args = parser.parse_args()
    write_page(gap_record.load(), ROOT / "docs")
    if not args.folder:
        return 0
    checks = Checks()
    independent(checks, args.folder, args.keep)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
