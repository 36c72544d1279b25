"""The record of our gaps beside measured and published ones, and what follows from it."""

import csv
from collections.abc import Sequence
from itertools import combinations
from statistics import mean

from runs import ROOT, table

# The program reads it too, for gap_range_eV and typical_error_eV.
PATH = ROOT / "src/main/resources/org/mfbsdft/internal/advice/record.csv"
PUBLISHED = ["experiment_eV", "pbe_eV", "pbe_soc_eV", "mbj_eV", "hse06_eV", "g0w0_eV"]
COLUMNS = [
    *("formula", "mp_id", "atoms", "geometry", *PUBLISHED),
    *(
        "our_mbj_eV",
        "our_mbj_soc_eV",
        "our_delta_eV",
        "our_d_share",
        "our_mbj_iterations",
    ),
    *(
        "our_mfbsdft_eV",
        "our_opinion_eV",
        "our_conduction_s",
        "our_valence_d",
        "our_doubts",
        "our_mfbsdft_iterations",
    ),
    *("our_pbe_eV", "our_pbe_iterations", "our_lda_eV", "our_lda_iterations"),
    *("our_auto_eV", "our_auto_method", "our_auto_other_eV"),
]
Row = dict[str, str]
Constants = tuple[float, float]


def load() -> list[Row]:
    return table(PATH)


def save(rows: list[Row]) -> None:
    draft = PATH.with_suffix(".new")
    with draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    draft.replace(PATH)


def is_larger(row: Row) -> bool:
    return int(row["atoms"]) > 4


def is_far_off(row: Row, by_own_gap: bool = False) -> bool:
    """Whether MFbSDFT misses by over 1 eV, or by over 0.5 eV and half the gap."""
    own, measured = float(row["our_mfbsdft_eV"]), float(row["experiment_eV"])
    return abs(own - measured) > min(1, max(0.5, (own if by_own_gap else measured) / 2))


def halved(rows: Sequence[Row]) -> list[str]:
    """The solids with a measured gap over 0.5 eV, of which auto gives under half."""
    return [
        row["formula"]
        for row in rows
        if float(row["experiment_eV"]) > max(0.5, 2 * float(row["our_auto_eV"]))
    ]


def terms(row: Row) -> tuple[float, float, float]:
    """What mBJ with the coupling lacks, and the factors of kappa and of U."""
    return (
        float(row["experiment_eV"]) - float(row["our_mbj_soc_eV"]),
        float(row["our_delta_eV"]),
        float(row["our_d_share"]) ** 2,
    )


def delta_gap(row: Row, constants: Constants) -> float:
    _, delta, square = terms(row)
    return float(row["our_mbj_soc_eV"]) + constants[0] * delta + constants[1] * square


def fits(rows: Sequence[Row]) -> tuple[Constants, list[Constants]]:
    """The kappa and U of the least mean error: on all rows, and without each in turn.

    That error is piecewise linear, so it is least where two solids are exact.
    """
    points = [terms(row) for row in rows]
    corners = []
    for (i, (y, a, b)), (j, (z, c, d)) in combinations(enumerate(points), 2):
        if abs(determinant := a * d - b * c) > 1e-9:
            kappa, u = (y * d - b * z) / determinant, (a * z - y * c) / determinant
            errors = [abs(lack - kappa * p - u * q) for lack, p, q in points]
            corners.append((sum(errors), errors, (i, j), (kappa, u)))
    without = [
        min(
            (total - errors[n], fit)
            for total, errors, pair, fit in corners
            if n not in pair
        )[1]
        for n in range(len(rows))
    ]
    return min(corners)[3], without


def cross_validated(rows: Sequence[Row]) -> dict[str, float]:
    """Each solid's mbj-delta gap with the coupling, from the fit to all the others."""
    return {row["mp_id"]: delta_gap(row, fit) for row, fit in zip(rows, fits(rows)[1])}


def mean_error(rows: Sequence[Row], gaps: dict[str, float]) -> float:
    return mean(abs(gaps[row["mp_id"]] - float(row["experiment_eV"])) for row in rows)
