"""Reads the texts of bands.csv and dos.csv."""

import base64
import csv
import io
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray[np.float64]]


class Bands(NamedTuple):
    """The points of the path, where a shared end of two segments stands twice."""

    k: NDArray[np.float64]
    labels: list[str]
    segments: list[int]
    # By spin, point and band.
    energies: NDArray[np.float64]


def columns(text: str) -> Columns:
    head, _, body = text.partition("\n")
    values = np.loadtxt(io.StringIO(body), delimiter=",", ndmin=2)
    return dict(zip(head.strip().split(","), values.T))


def bands(text: str) -> Bands:
    """As many bands as every point has. Satellites are left out."""
    points: dict[str, list[dict[str, str]]] = {}
    levels: dict[str, list[list[float]]] = {}
    for row in csv.DictReader(io.StringIO(text)):
        spin = row.get("spin", "")
        if row["band"] == "1":
            points.setdefault(spin, []).append(row)
            levels.setdefault(spin, []).append([])
        if row["band"] != "0":
            levels[spin][-1].append(float(row["energy_eV"]))
    if not points:
        raise ValueError("With three or more poles, bands.csv has dots and no bands.")
    count = min(len(point) for spin in levels.values() for point in spin)
    path = next(iter(points.values()))
    return Bands(
        np.array([[float(row[f"k{axis}"]) for axis in (1, 2, 3)] for row in path]),
        [row["label"] for row in path],
        [int(row["segment"]) for row in path],
        np.array([[point[:count] for point in spin] for spin in levels.values()]),
    )


def image(svg: str) -> str:
    """As an image, a file from elsewhere can run no script in a notebook."""
    data = base64.b64encode(svg.encode()).decode()
    return f'<img alt="Bands and DOS" src="data:image/svg+xml;base64,{data}">'
