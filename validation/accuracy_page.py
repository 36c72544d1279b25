"""Turns the record into the accuracy page, its plot and its table."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from string import Template

import gap_record
from gap_record import Row
from matplotlib import rcParams
from matplotlib.figure import Figure

# The record's column for each method; mbj-delta is fitted.
COLUMNS = {
    "MFbSDFT": "our_mfbsdft_eV",
    "mbj-delta": "",
    "auto": "our_auto_eV",
    "our mBJ": "our_mbj_soc_eV",
    "our PBE": "our_pbe_eV",
    "mBJ": "mbj_eV",
    "HSE06": "hse06_eV",
    "G0W0": "g0w0_eV",
}
METHODS = list(COLUMNS)
# A solid belongs to the first class that has one of its elements.
CLASSES = {
    "With Cu or Ag": {"Cu", "Ag"},
    "With other open or empty d shells": set(
        "Sc Ti Cr Fe Co Ni Zr Mo Ru Hf Ta Os Pt".split()
    ),
    "With Au, Hg, Tl or Pb": {"Au", "Hg", "Tl", "Pb"},
    "sp semiconductors": {"Al", "Si", "Zn", "Ga", "Ge", "Cd", "In", "Sn", "Sb"},
}
OTHERS = "Ionic solids and Xe"
# A cell whose PBE gap is further from the published one is not the cell behind it.
SAME_CELL = 0.15


@dataclass(frozen=True)
class Solid:
    row: Row
    gaps: dict[str, float]

    @property
    def formula(self) -> str:
        return self.row["formula"]

    @property
    def experiment(self) -> float:
        return float(self.row["experiment_eV"])

    def kind(self) -> str:
        elements = set(re.findall("[A-Z][a-z]?", self.formula))
        return next(
            (name for name, members in CLASSES.items() if members & elements), OTHERS
        )

    def error(self, method: str) -> float:
        return self.gaps[method] - self.experiment

    def from_published(self) -> float:
        return abs(self.gaps["our PBE"] - float(self.row["pbe_eV"]))

    def is_doubted(self) -> bool:
        return self.row["our_doubts"] == "1"


def table(head: list[str], rows: list[list[str]]) -> str:
    return "\n".join(
        "| " + " | ".join(row) + " |" for row in [head, ["---"] * len(head), *rows]
    )


def errors(label: str, solids: list[Solid]) -> list[str]:
    cells = [label, str(len(solids))]
    for method in METHODS:
        known = [solid.error(method) for solid in solids if method in solid.gaps]
        cells.append(
            f"{mean(abs(error) for error in known):.2f} ({mean(known):+.2f})"
            if known
            else ""
        )
    return cells


def write_table(solids: list[Solid], path: Path) -> None:
    """Ours first, and then the published gaps."""
    names = (
        "mfbsdft mbj_delta auto mbj pbe published_mbj published_hse06 published_g0w0"
    )
    head = [
        "formula",
        "mp_id",
        "measured_eV",
        *(f"{name}_eV" for name in names.split()),
    ]
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow([*head, "auto_method", "mfbsdft_warns", "same_cell"])
        for solid in sorted(solids, key=lambda solid: solid.experiment):
            gaps = [f"{solid.gaps[m]:.2f}" if m in solid.gaps else "" for m in METHODS]
            same = int(solid.from_published() <= SAME_CELL)
            notes = [solid.row["our_auto_method"], solid.row["our_doubts"], same]
            rows.writerow(
                [solid.formula, solid.row["mp_id"], solid.experiment, *gaps, *notes]
            )


def plot(solids: list[Solid], path: Path) -> None:
    rcParams.update({"svg.hashsalt": "mfbsdft", "svg.fonttype": "none"})
    figure = Figure(figsize=(10, 5), layout="constrained")
    styles = [("our PBE", "s", "#999999"), ("HSE06", "v", "#56B4E9"), ("mbj-delta", "^", "#009E73"), ("MFbSDFT", "o", "#D55E00")]  # fmt: skip
    for axes, top in zip(figure.subplots(1, 2), [12.5, 4]):
        axes.plot([0, top], [0, top], color="black", linewidth=0.7)
        for method, marker, colour in styles:
            known = [solid for solid in solids if method in solid.gaps]
            face = colour if method == "MFbSDFT" else "none"
            axes.scatter(
                [s.experiment for s in known],
                [s.gaps[method] for s in known],
                s=24,
                marker=marker,
                facecolors=face,
                edgecolors=colour,
                label=method,
            )
        for solid in solids:
            small = max(solid.experiment, solid.gaps.get("MFbSDFT", 0)) < 3.8
            if (
                "MFbSDFT" in solid.gaps
                and abs(solid.error("MFbSDFT")) > 1.35
                and small == (top == 4)
            ):
                axes.annotate(
                    solid.formula,
                    (solid.experiment, solid.gaps["MFbSDFT"]),
                    (4, 2),
                    textcoords="offset points",
                    fontsize=8,
                )
        axes.set(
            xlim=(0, top),
            ylim=(-top / 50, top),
            xlabel="Measured gap (eV)",
            ylabel="Computed gap (eV)",
        )
    figure.axes[0].legend(frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def warned(rows: list[Row], far: bool) -> str:
    chosen = [row for row in rows if gap_record.is_far_off(row) == far]
    return f"{sum(row['our_doubts'] == '1' for row in chosen)} of {len(chosen)}"


def write_page(rows: list[Row], folder: Path) -> None:
    fitted = gap_record.cross_validated(rows)
    solids = [
        Solid(
            row,
            {method: float(row[key]) for method, key in COLUMNS.items() if row.get(key)}
            | {"mbj-delta": fitted[row["mp_id"]]},
        )
        for row in rows
    ]
    plot(solids, folder / "figures" / "accuracy.svg")
    write_table(solids, folder / "accuracy.csv")
    groups = {
        kind: [s for s in solids if s.kind() == kind]
        for kind in [OTHERS, *reversed(CLASSES)]
    } | {"**All**": solids}

    def worst(method: str, sign: int) -> str:
        chosen = sorted(solids, key=lambda s: -sign * s.error(method))
        return ", ".join(
            f"{s.formula} ({s.error(method):+.1f})"
            for s in chosen
            if sign * s.error(method) > 1
        )

    template = (Path(__file__).parent / "accuracy.md.in").read_text(encoding="utf-8")
    text = Template(template).substitute(
        count=len(solids),
        errors=table(
            ["class", "solids", *METHODS], [errors(*group) for group in groups.items()]
        ),
        failures=table(
            ["method", "over 1 eV too small", "over 1 eV too large"],
            [[method, worst(method, -1), worst(method, 1)] for method in METHODS[:3]],
        ),
        far=warned(rows, True),
        rest=warned(rows, False),
        kept=sum(row["our_auto_method"] == "mfbsdft" for row in rows),
        halved=", ".join(gap_record.halved(rows)),
    )
    (folder / "accuracy.md").write_text(text, encoding="utf-8")
