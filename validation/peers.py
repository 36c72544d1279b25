"""The benchmark against Elk, FLEUR and GPAW. validation/benchmark.py runs it."""

import json
import math
import random
import tempfile
from itertools import product
from statistics import median
from typing import Any

from elk import run_elk
from fleur import run_fleur
from runs import BARE, ROOT, Checks, Input, solid
from timing import Cost, at_most, build_of, describe, measured, mpirun, ours

ROUNDS = 3
# Release 0.2.0 over GPAW on a Xeon, and the target there.
OVER_GPAW = {
    "si": (0.27, 0.27),
    "zno": (0.24, 0.16),
    "bn": (0.25, 0.16),
    "aln-32": (1.07, 0.35),
    "zno-mg-16": (0.22, 0.10),
}
# The all-electron codes take minutes for the large cells, and so get fewer rounds.
FEWER_ROUNDS = {"aln-32": {"FLEUR": 1, "Elk": 0}, "zno-mg-16": {"FLEUR": 1, "Elk": 1}}


def aluminium_nitride() -> Input:
    """32 atoms at Γ, moved so that no symmetry is left."""
    shake = random.Random(1)
    sites = [
        (element, (x, 1 - x, z + u))
        for element, u in (("Al", 0), ("N", 0.382))
        for x, z in ((1 / 3, 0), (2 / 3, 0.5))
    ]
    return {
        "structure.lattice": [[6.224, 0, 0], [-3.112, 5.390142, 0], [0, 0, 9.964]],
        "structure.atoms": [
            [
                element,
                *(
                    (x + n) / 2 + shake.uniform(-0.003, 0.003)
                    for x, n in zip(place, copy)
                ),
            ]
            for copy in product((0, 1), repeat=3)
            for element, place in sites
        ],
        "kpoints.mesh": [1, 1, 1],
    }


def run_peer(peer: str, keys: Input, result: Any) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        if peer == "Elk":
            return run_elk(keys, folder, {})
        if peer == "FLEUR":
            return run_fleur(keys, folder)
        cell = map(json.dumps, (result["structure"], result["kpoints"]["mesh"]))
        script = str(ROOT / "validation" / "gpaw_run.py")
        return measured([*mpirun(2), script, *cell], folder)


def against_peers(checks: Checks, name: str) -> None:
    """The target is scaled by where release 0.2.0 stands on this machine."""
    release = build_of("5e2c588")
    keys = (aluminium_nitride() if name == "aln-32" else solid(name)) | BARE
    ratios: dict[str, list[float]] = {"GPAW": [], "FLEUR": [], "Elk": []}
    earlier = []
    for turn in range(ROUNDS):
        before, result = ours(keys, program=release), ours(keys)
        describe(name, result)
        wall = result["wall"] if result["converged"] else math.inf
        for peer, found in ratios.items():
            if turn < FEWER_ROUNDS.get(name, {}).get(peer, ROUNDS):
                seconds, gigabytes = run_peer(peer, keys, result)
                print(
                    f"     {peer}: {seconds:.2f} s, {gigabytes:.2f} GB a rank",
                    flush=True,
                )
                found.append(wall / seconds)
        earlier.append(ratios["GPAW"][-1] * before["wall"] / wall)
    for peer in "FLEUR", "Elk":
        if ratios[peer]:
            at_most(checks, f"{name}: our MFbSDFT over {peer}'s PBE", ratios[peer], 1)
    then, target = OVER_GPAW[name]
    most = round(target * median(earlier) / then, 3)
    at_most(checks, f"{name}: our MFbSDFT over GPAW's PBE", ratios["GPAW"], most)
