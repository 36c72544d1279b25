#!/usr/bin/env python3
"""Checks what a run with no options finds for some magnets, and what its choices cost.

The magnets' runs stay in a folder, so the command can be interrupted. The costs need an idle machine.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from runs import AUTO, PROGRAM, ROOT, Checks, Input, cubic, solid, without_mesh
from timing import at_most, build_of, describe, ours

# The space group, a and c in Å, the sites, and the order that experiment finds.
SOLIDS = {
    "Fe": ("I m -3 m", 2.8665, 2.8665, ["Fe 0 0 0"], "ferromagnet"),
    "Pd": ("F m -3 m", 3.89, 3.89, ["Pd 0 0 0"], ""),
    "TiO2": ("P 42/m n m", 4.594, 2.959, ["Ti 0 0 0", "O 0.305 0.305 0"], ""),
    "NiO": ("F m -3 m", 4.178, 4.178, ["Ni 0 0 0", "O 0.5 0.5 0.5"], "antiferromagnet"),
    "MnO": ("F m -3 m", 4.445, 4.445, ["Mn 0 0 0", "O 0.5 0.5 0.5"], "antiferromagnet"),
    "CrO2": ("P 42/m n m", 4.421, 2.917, ["Cr 0 0 0", "O 0.303 0.303 0"], "ferromagnet"),
    "FeF2": ("P 42/m n m", 4.697, 3.309, ["Fe 0 0 0", "F 0.3011 0.3011 0"], "antiferromagnet"),
    "Cr2O3": ("R -3 c", 4.9587, 13.594, ["Cr 0 0 0.3475", "O 0.3058 0 0.25"], "antiferromagnet"),
}  # fmt: skip
SEMICONDUCTORS = {
    "GaAs": ("F -4 3 m", 5.653, 5.653, ["Ga 0 0 0", "As 0.25 0.25 0.25"], ""),
    "SrTiO3": ("P m -3 m", 3.905, 3.905, ["Sr 0 0 0", "Ti 0.5 0.5 0.5", "O 0.5 0.5 0"], ""),
    "AgGaS2": ("I -4 2 d", 5.757, 10.304, ["Ag 0 0 0", "Ga 0 0 0.5", "S 0.2908 0.25 0.125"], ""),
}  # fmt: skip


def cif(name: str) -> str:
    group, a, c, sites, _ = (SOLIDS | SEMICONDUCTORS)[name]
    cell = {"length_a": a, "length_b": a, "length_c": c, "angle_alpha": 90}
    cell |= {"angle_beta": 90, "angle_gamma": 120 if group.startswith("R") else 90}
    columns = ["type_symbol", "fract_x", "fract_y", "fract_z"]
    lines = [f"data_{name}", f"_space_group_name_H-M_alt '{group}'"]
    lines += [f"_cell_{key} {value}" for key, value in cell.items()]
    lines += ["loop_", *(f"_atom_site_{column}" for column in columns), *sites]
    return "\n".join(lines) + "\n"


def magnets(checks: Checks, names: list[str], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / f"{name}.cif" for name in names]
    for file in files:
        file.write_text(cif(file.stem), encoding="ascii")
    command = [PROGRAM, "batch", *map(str, files), "--set=output.spectra=false"]
    subprocess.run([*command, f"--out={folder}"], stdout=sys.stderr, check=False)
    for name in names:
        result = json.loads((folder / f"{name}.out" / "result.json").read_bytes())
        if checks.converged(name, result):
            judge(checks, name, result)


def judge(checks: Checks, name: str, result: Any) -> None:
    order, gap = SOLIDS[name][-1], result["gap_eV"]
    total = abs(result.get("total_moment_muB", 0))
    largest = max(abs(float(m)) for m in result.get("sphere_moments_muB", [0]))
    right = {
        "": largest == 0,
        "ferromagnet": total > 1 and gap == 0,
        "antiferromagnet": total < 0.02 and largest > 1 and gap > 1,
    }
    found = f"{result['method']}, gap {gap:.2f} eV, {total:.2f} and {largest:.2f} μB"
    seconds = result["timings_s"]["total"]
    label = f"{name}: {order or 'no moments'}"
    checks.that(label, right[order], f"{found}, {seconds:.0f} s")


def cost(checks: Checks) -> None:
    """Default runs with the spectra, in turns with release 0.2.0 or with the named method."""
    older = build_of("5e2c588")

    def fcc(a: float, first: str, second: str, x: float) -> Input:
        return cubic({"lattice": "fcc", "a": a, "sites": [[first, 0], [second, x]]})

    cells = {
        "Si": without_mesh(solid("si")),
        "Al2O3": without_mesh(solid("corundum")),
        "ZnO": without_mesh(solid("zno")),
        "PbTe": fcc(6.462, "Pb", "Te", 0.5),
        "GaAs": fcc(5.653, "Ga", "As", 0.25),
        "KCl": fcc(6.29, "K", "Cl", 0.5),
        "CdTe": fcc(6.48, "Cd", "Te", 0.25),
    }
    for name, keys in cells.items():
        ratios = []
        for _ in range(3):
            auto = ours(keys | AUTO)
            same = {f"method.{k}": v for k, v in auto["settings"]["method"].items()}
            kept = auto["method"] == "mfbsdft"
            named = ours(keys | same, program=older if kept else PROGRAM)
            ratios.append(auto["wall"] / named["wall"])
        describe(name, auto)
        what = "kept, over 0.2.0" if kept else f"over {auto['method']}"
        at_most(checks, f"{name}: {what}", ratios, 1.05 if kept else 1.5)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", action="append", choices=[*SOLIDS, "cost"])
    parser.add_argument("--keep", type=Path, default=ROOT / "target" / "defaults")
    args = parser.parse_args()
    parts = args.only or [*SOLIDS, "cost"]
    checks = Checks()
    if names := [name for name in parts if name in SOLIDS]:
        magnets(checks, names, args.keep)
    if "cost" in parts:
        cost(checks)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
