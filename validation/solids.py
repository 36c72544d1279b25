#!/usr/bin/env python3
"""Checks the paper's solids and others against Elk, an independent MFbSDFT calculation and the paper."""

import math
import sys
import tempfile
from pathlib import Path
from typing import Any

from runs import (
    BARE,
    INSULATORS,
    REFERENCES,
    Checks,
    Input,
    batch,
    cubic,
    mesh,
    run_parts,
    solid,
    table,
)


def kohn_sham(checks: Checks) -> None:
    rows = REFERENCES["elk"]
    inputs = {
        name: solid(name.split("-")[0]) | BARE | {"method.name": name.split("-", 1)[1]}
        for name in rows
    }
    for name, result in batch(inputs).items():
        if checks.converged(name, result):
            checks.near(
                f"{name} mesh gap", result["mesh_gap_eV"], rows[name]["gap"], 0.02
            )
            # The codes may put other shells into the core, so count the levels from the valence's bottom.
            ours, theirs = (
                [e for e in levels if e > -25]
                for levels in (result["gamma_levels_eV"], rows[name]["levels"])
            )
            checks.that(f"{name} has Elk's levels at Gamma", len(ours) >= len(theirs))
            _, our, their = max((abs(a - b), a, b) for a, b in zip(ours, theirs))
            checks.near(f"{name} worst level at Gamma", our, their, 0.05)


def two_poles(checks: Checks) -> None:
    errors = []
    for name, result in batch(
        {name: solid(name) | {"output.spectra": False} for name in INSULATORS}
    ).items():
        row = REFERENCES["two-pole"][name]
        if checks.converged(name, result):
            checks.that(
                f"{name} takes at most 15 iterations", result["iterations"] <= 15
            )
            checks.near(f"{name} mesh gap", result["mesh_gap_eV"], row["gap"], 0.1)
            checks.near(
                f"{name} weight of the valence top",
                result["vbm"]["weight"],
                row["vbm"],
                0.01,
            )
            checks.near(
                f"{name} weight of the conduction bottom",
                result["cbm"]["weight"],
                row["cbm"],
                0.01,
            )
            checks.near(
                f"{name} conduction electrons",
                result["conduction_electrons"],
                row["conduction"],
                0.02,
            )
            print(
                f"     {name} gap {result['gap_eV']:.3f} eV, the paper's {row['paper']}"
            )
            errors.append(abs(result["gap_eV"] - row["paper"]))
    checks.near(
        "mean distance from the paper's gaps", sum(errors) / len(errors), 0, 0.12
    )


def cubic_solids(checks: Checks) -> None:
    rows = REFERENCES["cubic"]
    for name, result in batch(
        {name: cubic(row) | BARE | mesh(6) for name, row in rows.items()}
    ).items():
        if checks.converged(name, result):
            checks.near(
                f"{name}, {result['frozen_bands']} frozen",
                result["mesh_gap_eV"],
                rows[name]["gap"],
                0.15,
            )


def spin_orbit(checks: Checks) -> None:
    rows = REFERENCES["spin-orbit"]
    for name, result in batch(
        {name: solid(f"{name}-spin-orbit") | BARE for name in rows}
    ).items():
        if checks.converged(name, result):
            pair = max(level for level in result["gamma_levels_eV"] if level < -0.01)
            if measured := rows[name].get("measured"):
                limit = max(0.03, abs(rows[name]["split_off"] - measured))
                checks.near(f"{name} split-off pair", -pair, measured, limit)
            checks.near(f"{name} mesh gap", result["mesh_gap_eV"], *rows[name]["gap"])


def nickel(checks: Checks) -> None:
    three: Input = {"method.model": "three-pole"}
    at_x: Input = {"output.band_path": ["X", "G"]}
    inputs = {
        "ni-lda": solid("ni") | at_x | {"method.name": "lda"},
        "ni-two": solid("ni") | at_x,
        "ni-three": solid("ni") | mesh(12) | three,
        "si-three": solid("si") | mesh(6) | three | BARE,
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        results: dict[str, Any] = batch(inputs, folder)
        if not all(
            [checks.converged(name, result) for name, result in results.items()]
        ):
            return
        for name, width in [("ni-lda", 4.45), ("ni-two", 3.90)]:
            rows = table(folder / f"{name}.out" / "bands.csv")
            start = [
                row
                for row in rows
                if row["distance_per_A"] == rows[0]["distance_per_A"]
            ]
            levels = sorted(
                float(row["energy_eV"])
                for row in start
                if float(row["weight"]) > 0.5 and float(row["energy_eV"]) > -20
            )
            checks.near(f"{name} X5 - X1", levels[4] - levels[0], width, 0.1)
        dos = [
            (float(row["energy_eV"]), float(row["total"]))
            for row in table(folder / "ni-three.out" / "dos.csv")
        ]
    step = dos[1][0] - dos[0][0]
    # Narrow van Hove spikes stand beside the broad peak, so smooth by 0.2 eV, as reproduce does.
    near = [(e, d) for e, d in dos if -11 < e < -3]
    smooth = [
        (sum(d * math.exp(-((e - at) ** 2) / 0.08) for e, d in near), at)
        for at, _ in near
    ]
    peaks = [
        b for a, b, c in zip(smooth, smooth[1:], smooth[2:]) if a < b > c and b[1] < -4
    ]
    checks.near("ni-three peak below the d bands", max(peaks)[1], -6, 0.5)
    filled = (
        results["ni-three"]["basis"]["valence_electrons"]
        - 2 * results["ni-three"]["frozen_bands"]
    )
    checks.near(
        "ni-three electrons below -4 eV",
        filled - step * sum(d for e, d in dos if -4 <= e < 0),
        4,
        0.4,
    )
    checks.near(
        "si-three quasiparticle gap", results["si-three"]["mesh_gap_eV"], 1.65, 0.1
    )


if __name__ == "__main__":
    PARTS = {
        "kohn-sham": kohn_sham,
        "two-poles": two_poles,
        "cubic": cubic_solids,
        "spin-orbit": spin_orbit,
        "nickel": nickel,
    }
    sys.exit(run_parts(__doc__, PARTS))
