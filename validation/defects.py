#!/usr/bin/python3
"""Checks charged cells against exact laws, and defect levels against GPAW and what is known of them.

The part gpaw needs Debian's gpaw, gpaw-data and an MPI.
"""

import json
import subprocess
import sys
from typing import Any

import numpy as np
from forces import FORCES, HARTREE_EV, box, cell, fcc
from runs import BARE, PBE, ROOT, Checks, Input, batch, mesh, run_parts, solid

KEPT = ROOT / "target" / "defects"
CUBE_OF_64: Input = {"structure.supercell": [[-2, 2, 2], [2, -2, 2], [2, 2, -2]]}
MGO = cell(fcc(4.256), ["Mg", 0, 0, 0], ["O", 0.5, 0.5, 0.5]) | PBE
VACANCY = MGO | CUBE_OF_64 | BARE | {"structure.remove": [2]}
# Half the Madelung constant of a simple cubic lattice, times e²/4πε₀ in eV Å.
MADELUNG = 2.837297 / 2 * 14.399645


def charged(charge: float) -> Input:
    return {"structure.charge": charge, "magnetism.moments": "auto"}


def energy(result: Any) -> float:
    return HARTREE_EV * float(result["total_energy_Ha"])


def madelung(checks: Checks) -> None:
    """The ion's own size adds a term in 1/L³ (Makov and Payne, Phys. Rev. B 51, 4014)."""
    ion = PBE | BARE | mesh(1) | charged(1)
    sizes = 10, 11.5, 13
    found = batch({f"Na{a}": cell(box(a, a), ["Na", 0, 0, 0]) | ion for a in sizes})
    energies = [energy(result) for result in found.values()]
    alone, slope, _ = np.linalg.solve([[1, -1 / a, a**-3] for a in sizes], energies)
    checks.near("Na+: the term in 1/L, over Madelung's", slope / MADELUNG, 1, 0.03)
    for a, own in zip(sizes, energies):
        share = (alone - own) * a / MADELUNG
        checks.near(f"Na+ in {a} Å: its lowering, over Madelung's", share, 1, 0.03)


def janak(checks: Checks) -> None:
    """The slope of the energy with the electrons is the level that takes them."""
    cells = {
        "Na": cell(box(7, 7), ["Na", 0, 0, 0]) | mesh(1),
        "vacancy": VACANCY | {"structure.supercell": [2, 2, 2]} | mesh(2),
    }
    for name, keys in cells.items():
        inputs = {f"{name}{q}": keys | PBE | BARE | charged(q) for q in (0.4, 0.5, 0.6)}
        more, middle, fewer = batch(inputs).values()
        slope = (energy(more) - energy(fewer)) / 0.2
        filling = middle.get("band_filling")
        level = middle["fermi_level_eV"]
        if filling:
            level = filling["fermi_level_eV"] + middle["spectrum_zero_eV"]
        checks.near(f"{name}: dE/dN at a charge of 0.5", slope, level, 0.02)


def forces(checks: Checks) -> None:
    move = np.array([0.0008, -0.0004, 0.0006])
    shared = FORCES | mesh(3) | {"basis.radii": {"Si": 0.98, "C": 0.78}}
    for charge in 0.5, -0.5:
        inputs = {
            f"SiC{sign}": cell(
                fcc(4.36),
                ["Si", 0, 0, 0],
                ["C", *([0.27, 0.24, 0.256] + sign * move).tolist()],
            )
            | shared
            | {"structure.charge": charge, "scf.smearing": 0.1}
            for sign in (1, 0, -1)
        }
        ahead, middle, behind = batch(inputs).values()
        way = move @ fcc(4.36)
        length = float(np.linalg.norm(way))
        slope = (energy(behind) - energy(ahead)) / (2 * length)
        force = np.dot(middle["forces_eV_per_A"][1], way) / length
        checks.near(f"SiC with a charge of {charge}: force", force, slope, 0.003)


def vacancy(checks: Checks) -> None:
    inputs = {f"MgO{q}": VACANCY | mesh(2) | charged(q) for q in (0, 1, 2)}
    *found, host = batch(inputs | {"host": MGO}, KEPT).values()
    for charge, result in enumerate(found):
        levels = result["defect_levels"]
        name = f"V_O with a charge of {charge}"
        checks.that(
            f"{name} has one level", len(levels) == 1, str(levels[0]["energy_eV"])
        )
        checks.near(f"{name}: its electrons", levels[0]["occupation"], 2 - charge, 0.02)
        checks.near(
            f"{name}: the host's gap", result["host_gap_eV"], host["gap_eV"], 0.15
        )
        print(f"     the supercell's own bands lie {result['gap_eV']:.3f} eV apart")


def gpaw(checks: Checks) -> None:
    result = batch({"gamma": VACANCY | mesh(1)}, KEPT)["gamma"]
    script = ROOT / "validation" / "gpaw_run.py"
    command = [
        "mpirun",
        "-np",
        "2",
        str(script),
        json.dumps(result["structure"]),
        "[1, 1, 1]",
    ]
    level, top, *_ = json.loads(subprocess.check_output(command))
    ours = result["defect_levels"][0]["energy_eV"]
    checks.near("V_O: the neutral level at Γ", ours, level - top, 0.1)


def diamond(checks: Checks) -> None:
    keys = cell(fcc(3.572), ["C", 0, 0, 0], ["C", 0.25, 0.25, 0.25]) | CUBE_OF_64
    keys |= {"structure.substitute": [[1, "N"]], "structure.remove": [2]}
    result = batch({"NV": keys | PBE | BARE | mesh(2) | charged(-1)}, KEPT)["NV"]
    checks.near("NV-: the moment", result["total_moment_muB"], 2, 0.02)
    pair = result["defect_levels"][-2:]
    for spin, electrons in ("up", 1), ("down", 0):
        first, second = (level["spins"][spin] for level in pair)
        height = first["energy_eV"]
        inside = 0 < height < result["host_gap_eV"]
        checks.that(f"NV-: e {spin} lies in the gap", inside, f"{height:.3f} eV")
        checks.near(f"NV-: e {spin} is a pair", second["energy_eV"], height, 0.01)
        checks.near(f"NV-: e {spin} holds", first["occupation"], electrons, 0.02)


def donor(checks: Checks) -> None:
    keys = {"structure.supercell": [2, 2, 2], "structure.substitute": [[1, "Al"]]}
    result = batch(
        {"Al": solid("zno") | keys | PBE | BARE | mesh(2) | charged(0)}, KEPT
    )["Al"]
    checks.that("Al in ZnO has no level", result["defect_levels"] == [])
    filling = result["band_filling"]
    checks.near("its conduction electrons", filling["conduction_electrons"], 1, 0.02)
    height = filling["fermi_level_eV"] - result["gap_eV"]
    checks.that("its Fermi level lies in the band", height > 0, f"{height:.3f} eV")


if __name__ == "__main__":
    PARTS = madelung, janak, forces, vacancy, gpaw, diamond, donor
    sys.exit(run_parts(__doc__, {part.__name__: part for part in PARTS}))
