"""Prints the band gap of silicon, with quick settings."""

from ase.build import bulk
from mfbsdft import Mfbsdft

silicon = bulk("Si", a=5.43)
silicon.calc = Mfbsdft({"kpoints.mesh": (4, 4, 4), "basis.precision": "fast"})
print("gap", silicon.calc.get_bandgap(silicon), "eV")
