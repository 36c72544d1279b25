"""Uses every name that the manuals of releases 0.1.0 and 0.2.0 give for the ASE calculator."""

import unittest
import warnings
from pathlib import Path

from ase.build import bulk
from ase.calculators.calculator import InputError
from mfbsdft_ase import Mfbsdft

QUICK = {
    "basis.precision": "fast",
    "basis.lmax_potential": 3,
    "scf.tolerance": 1e-3,
    "output.band_edges": False,
    "output.spectra": False,
}


class ManualTest(unittest.TestCase):
    def test_an_insulator(self) -> None:
        diamond = bulk("C")
        settings = QUICK | {"method.name": "pbe", "kpoints.mesh": (1, 1, 1)}
        calc = Mfbsdft(settings, command="mfbsdft", directory="ase.out")
        diamond.calc = calc
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            gap = calc.get_bandgap(diamond)
        self.assertIn(calc.output["warnings"][0], [str(w.message) for w in heard])
        self.assertTrue(Path("ase.out", "result.json").exists())
        self.assertEqual(calc.output["gap_eV"], gap)
        self.assertEqual(calc.get_bandgap(), gap)
        self.assertEqual(calc.get_property("bandgap", diamond), gap)
        self.assertEqual(calc.results["bandgap"], gap)
        self.assertEqual(calc.results.get("bandgap"), gap)
        self.assertIn("bandgap", calc.results)
        self.assertIn("bandgap", calc.implemented_properties)
        self.assertFalse(calc.calculation_required(diamond, ["bandgap", "energy"]))
        self.assertIsInstance(diamond.get_potential_energy(), float)
        self.assertIsInstance(
            diamond.get_potential_energy(force_consistent=True), float
        )
        names = ["eigenvalues", "fermi_level", "ibz_kpoints", "kpoint_weights"]
        self.assertLessEqual(set(names), set(diamond.get_properties(names)))
        self.assertEqual(calc.parameters["settings"]["method.name"], "pbe")
        calc.set(settings={"kpoints.mehs": (2, 2, 2)})
        self.assertRaises(InputError, calc.get_bandgap, diamond)

    def test_a_magnet_with_the_keywords_of_ase(self) -> None:
        atom = bulk("N", "fcc", a=4.8)
        atom.set_initial_magnetic_moments([3])
        calc = Mfbsdft(
            settings=QUICK,
            xc="LDA",
            kpts={"size": (1, 1, 1), "gamma": True},
            smearing={"name": "Fermi-Dirac", "width": 0.05},
            maxiter=40,
            charge=0,
            spinpol=True,
            label="atom",
            atoms=atom,
        )
        self.assertEqual(atom.get_forces().shape, (1, 3))
        self.assertTrue(Path("atom.out", "result.json").exists())
        self.assertIsInstance(atom.get_magnetic_moment(), float)
        self.assertEqual(atom.get_magnetic_moments().shape, (1,))
        self.assertEqual(calc.get_eigenvalues(kpt=0, spin=1).ndim, 1)
        self.assertEqual(calc.get_ibz_k_points().shape, (1, 3))
        self.assertEqual(list(calc.get_k_point_weights()), [1])
        self.assertIsInstance(calc.get_fermi_level(), float)


if __name__ == "__main__":
    unittest.main()
