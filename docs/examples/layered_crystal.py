"""Relaxes bulk hBN in PBE with Grimme's D3 dispersion."""

from ase import Atoms
from ase.calculators.mixing import SumCalculator
from ase.filters import FrechetCellFilter
from ase.optimize import BFGS
from dftd3.ase import DFTD3
from mfbsdft import Mfbsdft

places = [(1 / 3, 2 / 3, 0.25), (2 / 3, 1 / 3, 0.75)]
hbn = Atoms(
    "B2N2",
    scaled_positions=places + [(x, y, 1 - z) for x, y, z in places],
    cell=[2.50, 2.50, 7.0, 90, 90, 120],
    pbc=True,
)
pbe = Mfbsdft(xc="PBE", kpts=(9, 9, 3), label="hbn")
hbn.calc = SumCalculator([pbe, DFTD3(method="PBE", damping="d3bj")])
BFGS(FrechetCellFilter(hbn)).run(fmax=0.002, steps=40)
a, _, c = hbn.cell.lengths()
print(f"a = {a:.4f} Å, c = {c:.4f} Å")
