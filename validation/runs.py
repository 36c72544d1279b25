"""What the validations share: inputs, batches of runs, and a table of checks."""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = str(ROOT / "bin" / "mfbsdft")
INSULATORS = ["c", "si", "sic", "bn", "mgo", "cao", "zno"]
REFERENCES = tomllib.loads(
    (ROOT / "validation" / "references.toml").read_text(encoding="utf-8")
)

# An input as its keys, such as {"kpoints.mesh": [4, 4, 4]}.
Input = dict[str, Any]
BARE: Input = {"output.spectra": False, "output.band_edges": False}
PBE: Input = {"method.name": "pbe"}
# An input that does not say otherwise gets the paper's method, and nothing added to it.
PLAIN: Input = {
    "method.name": "mfbsdft",
    "method.spin_orbit": False,
    "magnetism.moments": False,
}
AUTO: Input = dict.fromkeys(PLAIN, "auto")
BOTH_METHODS: list[tuple[str, Input]] = [("pbe", PBE), ("mfbsdft", {})]


def solid(name: str, stretch: float = 1) -> Input:
    """A file of inputs/, with its volume multiplied by stretch."""
    text = (ROOT / "inputs" / f"{name}.toml").read_text(encoding="utf-8")
    keys = {
        f"{section}.{key}": value
        for section, table in tomllib.loads(text).items()
        for key, value in table.items()
    }
    scale = stretch ** (1 / 3)
    keys["structure.lattice"] = [
        [scale * x for x in row] for row in keys["structure.lattice"]
    ]
    return keys


def cubic(row: Mapping[str, Any]) -> Input:
    """The primitive cell of a cubic solid in references.toml."""
    own, other = {"sc": (1, 0), "fcc": (0, 0.5), "bcc": (-0.5, 0.5)}[row["lattice"]]
    return {
        "structure.lattice": [
            [row["a"] * (own if i == j else other) for j in range(3)] for i in range(3)
        ],
        "structure.atoms": [[element, x, x, x] for element, x in row["sites"]],
    }


def without_mesh(keys: Input) -> Input:
    return {key: value for key, value in keys.items() if key != "kpoints.mesh"}


def mesh(n: int) -> Input:
    return {"kpoints.mesh": [n, n, n]}


def toml(value: Any) -> str:
    """TOML writes all but tables as JSON does."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{k} = {toml(v)}" for k, v in value.items()) + "}"
    return json.dumps(value, ensure_ascii=False)


def write(keys: Input, path: Path) -> Path:
    keys = PLAIN | keys
    lines = [f"{key} = {toml(value)}\n" for key, value in keys.items()]
    path.write_text("".join(lines), encoding="utf-8")
    return path


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def batch(inputs: dict[str, Input], keep: Path | None = None) -> dict[str, Any]:
    """Runs the inputs, and returns each one's result.json, or None if it has none.

    Runs that are finished in a kept folder are not repeated.
    """
    with tempfile.TemporaryDirectory() as scratch:
        folder = keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        files = [
            str(write(keys, folder / f"{name}.toml")) for name, keys in inputs.items()
        ]
        subprocess.run(
            [PROGRAM, "batch", *files, "--out", str(folder)],
            stdout=sys.stderr,
            check=False,
        )
        paths = {name: folder / f"{name}.out" / "result.json" for name in inputs}
        return {
            name: json.loads(path.read_text(encoding="utf-8"))
            if path.exists()
            else None
            for name, path in paths.items()
        }


class Checks:
    """Prints one line for each check, and counts the misses."""

    def __init__(self) -> None:
        self.passed = 0
        self.failed = 0

    def that(self, what: str, good: bool, figures: str = "") -> None:
        self.passed += good
        self.failed += not good
        print(f"{'ok  ' if good else 'MISS'} {what:50} {figures}", flush=True)

    def near(
        self, what: str, ours: float | None, expected: float, tolerance: float
    ) -> None:
        if ours is None:
            self.that(what, False, "no value")
        else:
            figures = f"{ours:12.4f} against {expected:12.4f}: {ours - expected:+.4f} (limit {tolerance})"
            self.that(what, abs(ours - expected) <= tolerance, figures)

    def converged(self, name: str, result: Any) -> bool:
        """Checks that a run converged with the cell's charge, but for rounding."""
        limit = 1e-6
        if result and result["parallel"]["eigensolver"] == "davidson":
            # It sums the density in single precision.
            limit += 2**-23 * result["basis"]["valence_electrons"]
        good = bool(
            result and result["converged"] and abs(result["charge_error"]) < limit
        )
        figures = (
            f"{result['iterations']} iterations, charge off by {result['charge_error']:.0e}"
            if result
            else "no result"
        )
        self.that(f"{name} converges", good, figures)
        return good

    def status(self) -> int:
        print(f"{self.passed} passed, {self.failed} failed")
        return 1 if self.failed else 0


def run_parts(description: str, parts: Mapping[str, Callable[[Checks], None]]) -> int:
    """The main function of a validation that has named parts."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    checks = Checks()
    for name, part in parts.items():
        if only in (None, name):
            part(checks)
    return checks.status()
