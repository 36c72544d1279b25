#!/usr/bin/env python3
"""Shows how little the gaps depend on the spheres, the mesh and the loop's tolerance."""

import argparse
import sys

from runs import (
    BARE,
    BOTH_METHODS,
    INSULATORS,
    Checks,
    Input,
    batch,
    mesh,
    solid,
    without_mesh,
)

EDGES: Input = {"output.spectra": False}


def compare(
    checks: Checks, what: str, pairs: dict[str, tuple[Input, Input]], tolerance: float
) -> None:
    """Checks the gap of each first input against that of the second."""
    results = batch(
        {f"{name}-{i}": pair[i] for name, pair in pairs.items() for i in (0, 1)}
    )
    for name in pairs:
        first, second = results[f"{name}-0"], results[f"{name}-1"]
        if checks.converged(name, second):
            checks.near(
                f"{name}: {what}",
                first and first["gap_eV"],
                second["gap_eV"],
                tolerance,
            )


def spheres(checks: Checks) -> None:
    inputs = {
        f"{name}-{label}": solid(name) | BARE | method
        for name in ["si", "cao", "zno"]
        for label, method in BOTH_METHODS
    }
    compare(
        checks,
        "spheres 10 % smaller",
        {
            name: (keys | {"basis.radius_scale": 0.9}, keys)
            for name, keys in inputs.items()
        },
        0.02,
    )


def meshes(checks: Checks) -> None:
    compare(
        checks,
        "4x4x4 against 12x12x12",
        {"si": (solid("si") | EDGES | mesh(4), solid("si") | EDGES | mesh(12))},
        0.03,
    )
    inputs = {name: without_mesh(solid(name)) | EDGES for name in INSULATORS}
    compare(
        checks,
        "default mesh against 0.13/A",
        {
            name: (keys, keys | {"kpoints.spacing": 0.13})
            for name, keys in inputs.items()
        },
        0.02,
    )


def tolerance(checks: Checks) -> None:
    inputs = {name: solid(name) | BARE for name in INSULATORS}
    compare(
        checks,
        "default tolerance against 1e-7",
        {name: (keys, keys | {"scf.tolerance": 1e-7}) for name, keys in inputs.items()},
        0.002,
    )


def main() -> int:
    parts = {"spheres": spheres, "meshes": meshes, "tolerance": tolerance}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    checks = Checks()
    for name, part in parts.items():
        if only in (None, name):
            part(checks)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
