"""Turns the record into the accuracy page and its plot."""

import re
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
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


def gaps(solid: Solid) -> list[str]:
    cells = [
        f"{solid.gaps[method]:.2f}" if method in solid.gaps else "–"
        for method in METHODS
    ]
    cells[0] += " !" if solid.is_doubted() else ""
    cells[2] += " M" if solid.row["our_auto_method"] == "mfbsdft" else ""
    return [
        solid.formula + (" †" if solid.from_published() > SAME_CELL else ""),
        solid.row["mp_id"],
        f"{solid.experiment:.2f}",
        *cells,
    ]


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


def warned(rows: list[Row], far: bool, by_own_gap: bool) -> str:
    chosen = [row for row in rows if gap_record.is_far_off(row, by_own_gap) == far]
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
    plot(solids, folder / "accuracy.svg")
    groups = {
        kind: [s for s in solids if s.kind() == kind]
        for kind in [OTHERS, *reversed(CLASSES)]
    } | {
        "Up to 4 atoms": [s for s in solids if not gap_record.is_larger(s.row)],
        "5 to 12 atoms": [s for s in solids if gap_record.is_larger(s.row)],
        "Without a warning of MFbSDFT": [s for s in solids if not s.is_doubted()],
        "With one": [s for s in solids if s.is_doubted()],
        "All but †": [s for s in solids if s.from_published() <= SAME_CELL],
        "**All**": solids,
    }

    def worst(method: str, sign: int) -> str:
        chosen = sorted(solids, key=lambda s: -sign * s.error(method))
        return ", ".join(
            f"{s.formula} ({s.error(method):+.1f})"
            for s in chosen
            if sign * s.error(method) > 1
        )

    exact = [
        s
        for s in solids
        if s.row["geometry"] == "experimental" and not gap_record.is_larger(s.row)
    ]
    template = (Path(__file__).parent / "accuracy.md.in").read_text(encoding="utf-8")
    text = Template(template).substitute(
        count=len(solids),
        errors=table(
            ["class", "solids", *METHODS], [errors(*group) for group in groups.items()]
        ),
        gaps=table(
            ["solid", "cell", "measured", *METHODS],
            [gaps(s) for s in sorted(solids, key=lambda s: s.experiment)],
        ),
        failures=table(
            ["method", "over 1 eV too small", "over 1 eV too large"],
            [[method, worst(method, -1), worst(method, 1)] for method in METHODS[:3]],
        ),
        warnings=table(
            ["half of", "far off, and warned", "the rest, and warned"],
            [
                [name, warned(rows, True, own), warned(rows, False, own)]
                for name, own in (("the measured gap", False), ("MFbSDFT's gap", True))
            ],
        ),
        unwarned=", ".join(
            s.formula
            for s in solids
            if gap_record.is_far_off(s.row) and not s.is_doubted()
        ),
        kept=sum(row["our_auto_method"] == "mfbsdft" for row in rows),
        halved=", ".join(gap_record.halved(rows)),
        exact=len(exact),
        median=f"{median(s.from_published() for s in exact):.3f}",
    )
    (folder / "accuracy.md").write_text(text, encoding="utf-8")
