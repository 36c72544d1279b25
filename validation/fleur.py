"""Runs FLEUR on one of our inputs. FLEUR_HOME names the conda environment that has it."""

import os
import re
import sys
from pathlib import Path

from elk import BOHR
from runs import ROOT, Input
from timing import Cost, measured

ELEMENTS = ROOT / "src/main/resources/org/mfbsdft/internal/core/elements.csv"


def run_fleur(keys: Input, folder: str) -> Cost:
    """A PBE run on two ranks in the default basis, to 0.01 me/bohr³, without its generator."""
    home = os.environ.get("FLEUR_HOME") or sys.exit(
        "Set FLEUR_HOME to the folder of: micromamba create -p DIR -c conda-forge fleur"
    )
    variables = {
        "PATH": f"{home}/bin:{os.environ['PATH']}",
        "OMPI_MCA_btl": "self,sm",
        "OMPI_MCA_pml": "ob1",
    }

    def call(*words: str) -> Cost:
        # Without -no_send, FLEUR posts usage data to its makers.
        stack = ["bash", "-c", 'ulimit -s hard; exec "$@"', "bash"]
        return measured([*stack, *words, "-no_send"], folder, variables)

    rows = [row.split(",") for row in ELEMENTS.read_text(encoding="utf-8").splitlines()]
    symbols = [row[0] for row in rows if re.fullmatch("[A-Z][a-z]?", row[0])]
    atoms = keys["structure.atoms"]
    lines = ["benchmark", "&input cartesian=F /"]
    lines += [" ".join(map(str, row)) for row in keys["structure.lattice"]]
    lines += [str(1 / BOHR), "1 1 1", "", str(len(atoms))]
    lines += [f"{symbols.index(name) + 1} {x} {y} {z}" for name, x, y, z in atoms]
    lines += [
        "",
        "&kpt div1={} div2={} div3={} gamma=T /".format(*keys["kpoints.mesh"]),
    ]
    Path(folder, "crystal").write_text("\n".join(lines) + "\n", encoding="ascii")
    # The generator warns of a lattice that is hexagonal only to the digits given.
    call("inpgen", "-f", "crystal", "-warn_only")
    settings = Path(folder, "inp.xml")
    text = settings.read_text(encoding="utf-8")
    for name, value in ("itmax", "80"), ("minDistance", "0.01"):
        text = re.sub(f'{name}="[^"]*"', f'{name}="{value}"', text)
    settings.write_text(text, encoding="utf-8")
    cost = call("mpirun", "--bind-to", "core", "-np", "2", "fleur_MPI")
    out = Path(folder, "out.xml").read_text(encoding="utf-8")
    if float(re.findall(r'<chargeDensity [^>]*distance="([^"]+)"', out)[-1]) > 0.01:
        sys.exit("FLEUR did not converge.")
    return cost
