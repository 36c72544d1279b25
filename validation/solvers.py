#!/usr/bin/env python3
"""Checks that the choice of eigensolver does not move the MFbSDFT gap of any solid in a table.

The table is that of record.py. Each solid runs with no edge search. One that took the iterative solver
runs again with the dense one. The runs stay in a folder, so the command can be interrupted.
"""

import argparse
import os
import sys
from pathlib import Path

import gap_record
from record import settings
from runs import BARE, ROOT, Checks, batch, table

LIMIT_EV = 0.002


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", type=Path)
    parser.add_argument("--keep", type=Path, default=ROOT / "target" / "solvers")
    args = parser.parse_args()
    inputs = {solid["mp_id"]: settings(solid) | BARE for solid in table(args.table)}
    os.environ.pop("MFBSDFT_EIGENSOLVER", None)
    chosen = batch(inputs, args.keep / "chosen")
    checks = Checks()
    done = {
        name: result
        for name, result in chosen.items()
        if checks.converged(name, result)
    }
    refined = {
        name: inputs[name]
        for name, result in done.items()
        if result["parallel"]["eigensolver"] == "davidson"
    }
    os.environ["MFBSDFT_EIGENSOLVER"] = "dense"
    for name, dense in (batch(refined, args.keep / "dense") if refined else {}).items():
        if checks.converged(f"{name}, dense", dense):
            checks.near(name, done[name]["gap_eV"], dense["gap_eV"], LIMIT_EV)

    # The record's gaps had an edge search, which can only have narrowed them.
    above = {
        row["mp_id"]: done[row["mp_id"]]["gap_eV"] - float(row["our_mfbsdft_eV"])
        for row in gap_record.load()
        if row["mp_id"] in done
    }
    checks.that(
        "no gap on the mesh is below the record's",
        min(above.values()) >= -LIMIT_EV,
        f"at worst {min(above.values()):+.4f} eV;"
        f" {sum(excess <= LIMIT_EV for excess in above.values())} of {len(above)} equal it",
    )
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
