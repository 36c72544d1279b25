#!/usr/bin/env python3
"""Runs a table of solids in each method, keeps their gaps in the record, and fits mbj-delta to it.

The table has the columns formula, mp_id, experiment_eV, pbe_eV, pbe_soc_eV, mbj_eV, hse06_eV, g0w0_eV,
geometry, lattice_A (nine numbers, by rows) and sites_fractional ("Ga 0 0 0;As 0.25 0.25 0.25").
docs/accuracy.md names its sources. The runs stay in a folder, so the command can be interrupted, and a
gap that the record holds is computed only with --again. Without a table, the command only judges the record.
"""

import argparse
import sys
from pathlib import Path
from statistics import median
from typing import Any

import gap_record
from gap_record import Row, is_far_off, is_larger
from runs import AUTO, ROOT, Checks, Input, batch, table

# The keys of each run. That of mbj-delta also gives mBJ, with and without the coupling.
RUNS: dict[str, Input] = {
    "mbj": {"method.name": "mbj-delta", "method.spin_orbit": True},
    "mfbsdft": {},
    "pbe": {"method.name": "pbe"},
    "lda": {"method.name": "lda"},
    "auto": AUTO,
}


def settings(solid: Row) -> Input:
    numbers = [float(x) for x in solid["lattice_A"].split()]
    sites = [site.split() for site in solid["sites_fractional"].split(";")]
    return {
        "structure.lattice": [numbers[i : i + 3] for i in (0, 3, 6)],
        "structure.atoms": [[name, *map(float, place)] for name, *place in sites],
        "output.spectra": False,
    } | ({"kpoints.spacing": 0.5} if len(sites) > 4 else {})


def columns(name: str, result: Any) -> Row:
    """Our columns of one run. They stay empty if it gives no gap."""
    if result is None or result["gap_eV"] is None:
        return {}
    found = {f"our_{name}_eV": result["gap_eV"]}
    if name == "mbj":
        coupled = result["gap_eV"] - result["discontinuity_eV"]
        found = {
            "our_mbj_eV": coupled - result["spin_orbit_shift_eV"],
            "our_mbj_soc_eV": coupled,
            "our_delta_eV": result["delta_eV"][0],
            "our_d_share": result["d_share"][0],
        }
    elif name == "auto":
        tried = result["choice"]["gaps_eV"]
        others = [gap for method, gap in tried.items() if method != result["method"]]
        return {
            "our_auto_eV": f"{result['gap_eV']:.4f}",
            "our_auto_method": result["method"],
            "our_auto_other_eV": "".join(f"{g:.4f}" for g in others if g is not None),
        }
    counts = {f"our_{name}_iterations": len(result["history"])}
    if opinion := result.get("second_opinion"):
        found["our_opinion_eV"] = opinion["gap_eV"]
        found["our_conduction_s"] = opinion["conduction_s_share"]
        found["our_valence_d"] = opinion["valence_d_share"]
        counts["our_doubts"] = int(opinion["doubts"])
    return {key: f"{abs(value):.4f}" for key, value in found.items()} | {
        key: str(count) for key, count in counts.items()
    }


def tell_moves(rows: list[Row], before: dict[str, Row], column: str) -> None:
    moves = sorted(
        (abs(float(row[column]) - float(old)), row["formula"])
        for row in rows
        if row.get(column) and (old := before.get(row["mp_id"], {}).get(column))
    )
    if moves:
        middle = median(move for move, _ in moves)
        largest = ", ".join(f"{name} {move:.4f}" for move, name in moves[:-4:-1])
        print(f"     {column} moves by {middle:.4f} in the median; most in {largest}")


def extend(solids: list[Row], names: list[str], keep: Path, again: bool) -> None:
    known = {row["mp_id"]: row for row in gap_record.load()}
    rows = [
        known.get(solid["mp_id"], {})
        | {key: solid[key] for key in gap_record.COLUMNS if key in solid}
        | {"atoms": str(solid["sites_fractional"].count(";") + 1)}
        for solid in solids
    ]
    for name in names:
        column = f"our_{name}_eV"
        if again:
            # A run that now gives no gap must not keep its old one.
            for row in rows:
                row[column] = ""
        missing = {
            solid["mp_id"]: settings(solid) | RUNS[name]
            for solid, row in zip(solids, rows)
            if not row.get(column) and not (name == "lda" and is_larger(row))
        }
        results = batch(missing, keep / name) if missing else {}
        for row in rows:
            row.update(columns(name, results.get(row["mp_id"])))
        gap_record.save(list((known | {row["mp_id"]: row for row in rows}).values()))
        if again:
            tell_moves(rows, known, column)


def judge_mbj(checks: Checks, rows: list[Row]) -> None:
    exact = [
        row for row in rows if row["geometry"] == "experimental" and not is_larger(row)
    ]
    for name, limit in ("pbe", 0.05), ("mbj", 0.12):
        distance = median(
            abs(float(row[f"our_{name}_eV"]) - float(row[f"{name}_eV"]))
            for row in exact
        )
        checks.near(
            f"{name}, {len(exact)} cubic: median from the published", distance, 0, limit
        )
    print("     kappa = %.4f, U = %.3f eV" % gap_record.fits(rows)[0])
    fitted = gap_record.cross_validated(rows)
    checks.near(
        "mbj-delta: cross-validated mean error",
        gap_record.mean_error(rows, fitted),
        0,
        0.4,
    )
    larger = [row for row in rows if is_larger(row)]
    ours = gap_record.mean_error(larger, fitted)
    plain = gap_record.mean_error(
        larger, {row["mp_id"]: float(row["our_mbj_soc_eV"]) for row in rows}
    )
    checks.that(
        f"it is no worse than mBJ on {len(larger)} larger cells",
        ours <= plain,
        f"{ours:.3f} against {plain:.3f}",
    )


def judge_warning(checks: Checks, rows: list[Row]) -> None:
    for by_own_gap, half in (False, "measured"), (True, "computed"):
        far = [row["our_doubts"] == "1" for row in rows if is_far_off(row, by_own_gap)]
        rest = [
            row["our_doubts"] == "1" for row in rows if not is_far_off(row, by_own_gap)
        ]
        checks.that(
            f"far off, by half the {half} gap: warned",
            5 * sum(far) >= 4 * len(far),
            f"{sum(far)} of {len(far)}",
        )
        checks.that(
            "the rest: warned",
            4 * sum(rest) <= len(rest),
            f"{sum(rest)} of {len(rest)}",
        )


def judge_auto(checks: Checks, rows: list[Row]) -> None:
    gaps = {row["mp_id"]: float(row["our_auto_eV"]) for row in rows}
    checks.near("auto: mean error", gap_record.mean_error(rows, gaps), 0, 0.43)
    print("     under half of a gap over 0.5 eV:", ", ".join(gap_record.halved(rows)))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", type=Path, nargs="?")
    parser.add_argument("--only", choices=RUNS, help="run one method")
    parser.add_argument(
        "--again",
        action="store_true",
        help="replace the gaps that the record holds, and tell how far they move; finished runs in the folder still count",
    )
    parser.add_argument(
        "--keep",
        type=Path,
        default=ROOT / "target" / "record",
        help="the folder of the runs",
    )
    args = parser.parse_args()
    if args.table:
        names = [args.only] if args.only else list(RUNS)
        extend(table(args.table), names, args.keep, args.again)
    checks = Checks()
    rows = gap_record.load()
    for name in "mbj", "mfbsdft", "pbe", "auto":
        count = sum(bool(row[f"our_{name}_eV"]) for row in rows)
        checks.that(
            f"{name} has a gap for every solid",
            count == len(rows),
            f"{count} of {len(rows)}",
        )
    if not checks.failed:
        judge_mbj(checks, rows)
        judge_warning(checks, rows)
        judge_auto(checks, rows)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
