"""Runs the calculator against the real command."""

import tempfile
import unittest

from ase.build import bulk
from ase.calculators.calculator import InputError, SCFError
from ase.units import Hartree
from mfbsdft_ase import Mfbsdft

QUICK: dict[str, object] = {
    "kpoints.mesh": (2, 2, 2),
    "basis.precision": "fast",
    "output.spectra": False,
}


class CalculatorTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="a b")
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.silicon = bulk("Si", a=5.43)

    def test_gives_the_gap_and_energy_and_follows_changes(self) -> None:
        calc = Mfbsdft({**QUICK, "method.name": "pbe"}, directory=self.folder)
        self.silicon.calc = calc
        # Converged PBE gives 0.6 eV and -580.1 Ha; this mesh is very coarse.
        self.assertAlmostEqual(calc.get_bandgap(self.silicon), 0.6, delta=0.2)
        energy = self.silicon.get_potential_energy()
        self.assertAlmostEqual(energy / Hartree, -580.1, delta=0.2)
        self.assertAlmostEqual(calc.output["structure"]["volume_A3"], 5.43**3 / 4)
        calc.set(settings=QUICK | {"scf.max_iterations": 1})
        self.assertRaises(SCFError, calc.get_bandgap, self.silicon)

    def test_bad_input_names_its_cause(self) -> None:
        calc = Mfbsdft({"kpoints.mehs": (2, 2, 2)}, directory=self.folder)
        self.assertRaisesRegex(
            InputError, "kpoints.mesh", calc.get_bandgap, self.silicon
        )
        calc = Mfbsdft({"structure.supercell": (2, 1, 1)}, directory=self.folder)
        self.assertRaisesRegex(InputError, "Atoms", calc.get_bandgap, self.silicon)
        self.silicon.set_initial_magnetic_moments([1, 1])
        self.assertRaisesRegex(InputError, "spin", calc.get_bandgap, self.silicon)


if __name__ == "__main__":
    unittest.main()
