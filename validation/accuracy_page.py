"""Turns the gaps of a set of solids into the accuracy page and its plot."""

import re
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from string import Template

from matplotlib import rcParams
from matplotlib.figure import Figure

METHODS = ["MFbSDFT", "our PBE", "PBE", "mBJ", "HSE06", "G0W0"]
# A solid belongs to the first class that has one of its elements.
CLASSES = {
    "With Cu or Ag": {"Cu", "Ag"},
    "With other open or empty d shells": {"Sc", "Co", "Ni", "Zr", "Hf"},
    "With Au, Hg, Tl or Pb": {"Au", "Hg", "Tl", "Pb"},
    "sp semiconductors": {"Al", "Zn", "Ga", "Cd", "In", "Sn", "Sb"},
}
OTHERS = "Ionic solids and Xe"


@dataclass(frozen=True)
class Solid:
    formula: str
    experiment: float
    exact: bool
    gaps: dict[str, float]

    def kind(self) -> str:
        elements = set(re.findall("[A-Z][a-z]?", self.formula))
        return next(
            (name for name, members in CLASSES.items() if members & elements), OTHERS
        )

    def error(self, method: str) -> float:
        return self.gaps[method] - self.experiment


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
    return [
        solid.formula + ("" if solid.exact else " †"),
        solid.kind(),
        f"{solid.experiment:.2f}",
        *cells,
    ]


def plot(solids: list[Solid], path: Path) -> None:
    rcParams.update({"svg.hashsalt": "mfbsdft", "svg.fonttype": "none"})
    figure = Figure(figsize=(10, 5), layout="constrained")
    styles = [("our PBE", "s", "#999999"), ("mBJ", "^", "#009E73"), ("HSE06", "v", "#56B4E9"), ("G0W0", "D", "#CC79A7"), ("MFbSDFT", "o", "#D55E00")]  # fmt: skip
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
                and abs(solid.error("MFbSDFT")) > 1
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


def write_page(solids: list[Solid], folder: Path) -> None:
    plot(solids, folder / "accuracy.svg")
    classes = [
        errors(kind, [s for s in solids if s.kind() == kind])
        for kind in [OTHERS, *reversed(CLASSES)]
    ]
    totals = [
        errors("Experimental geometry", [s for s in solids if s.exact]),
        errors("**All**", solids),
    ]
    ours = sorted(
        (s for s in solids if "MFbSDFT" in s.gaps), key=lambda s: s.error("MFbSDFT")
    )
    exact = [s for s in solids if s.exact and "our PBE" in s.gaps]

    def named(chosen: list[Solid]) -> str:
        return (
            ", ".join(f"{s.formula} ({s.error('MFbSDFT'):+.1f})" for s in chosen)
            or "none"
        )

    text = Template(
        (Path(__file__).parent / "accuracy.md.in").read_text(encoding="utf-8")
    ).substitute(
        count=len(solids),
        errors=table(["class", "solids", *METHODS], classes + totals),
        gaps=table(
            ["solid", "class", "measured", *METHODS],
            [gaps(s) for s in sorted(solids, key=lambda s: s.experiment)],
        ),
        too_small=named([s for s in ours if s.error("MFbSDFT") < -1]),
        too_large=named([s for s in reversed(ours) if s.error("MFbSDFT") > 1]),
        closed=", ".join(s.formula for s in ours if s.gaps["MFbSDFT"] == 0) or "none",
        unread=", ".join(s.formula for s in solids if "MFbSDFT" not in s.gaps)
        or "none",
        exact=len(exact),
        median=f"{median(abs(s.gaps['our PBE'] - s.gaps['PBE']) for s in exact):.3f}",
        far=", ".join(
            s.formula for s in exact if abs(s.gaps["our PBE"] - s.gaps["PBE"]) > 0.2
        )
        or "none",
    )
    (folder / "accuracy.md").write_text(text, encoding="utf-8")
