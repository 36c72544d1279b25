#!/usr/bin/env python3
"""Shows how little the gaps depend on the spheres, the mesh and the loop's tolerance."""

import sys

from runs import (
    BARE,
    BOTH_METHODS,
    INSULATORS,
    PBE,
    Checks,
    Input,
    batch,
    mesh,
    run_parts,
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


def smoothness(checks: Checks) -> None:
    """Tight runs that each choose their own basis must lie on one curve.

    Fourth differences leave little of a smooth curve, and three times the height of a step.
    """
    volumes = range(94, 107, 2)
    tight = BARE | PBE | mesh(6) | {"basis.precision": "tight"}
    for name in ["si", "mgo"]:
        results = batch({f"{name}-{v}": solid(name, v / 100) | tight for v in volumes})
        energies = [27211.4 * result["total_energy_Ha"] for result in results.values()]
        for _ in range(4):
            energies = [b - a for a, b in zip(energies, energies[1:])]
        checks.near(
            f"{name}: largest step in meV", max(abs(e) for e in energies) / 3, 0, 0.5
        )


if __name__ == "__main__":
    PARTS = {
        "spheres": spheres,
        "meshes": meshes,
        "tolerance": tolerance,
        "smoothness": smoothness,
    }
    sys.exit(run_parts(__doc__, PARTS))
