"""Runs the calculator against the real command."""

import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import ase.io
from ase.build import bulk, graphene, molecule
from ase.calculators.calculator import (
    CalculationFailed,
    InputError,
    PropertyNotImplementedError,
    SCFError,
)
from ase.calculators.singlepoint import SinglePointCalculator
from ase.dft.bandgap import bandgap
from ase.optimize import BFGS
from ase.units import Hartree
from mfbsdft import Mfbsdft

QUICK: dict[str, object] = {
    "kpoints.mesh": (2, 2, 2),
    "basis.precision": "fast",
    "basis.lmax_potential": 4,
    "scf.tolerance": 1e-3,
    "output.spectra": False,
    "output.band_edges": False,
}


class CalculatorTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="a b")
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.silicon = bulk("Si", a=5.43)

    def test_gives_vacuum_to_atoms_that_are_not_periodic(self) -> None:
        calc = Mfbsdft({**QUICK, "method.name": "pbe"}, directory=self.folder)
        sheet = graphene("BN", a=2.504)
        calc.set(kpts=(3, 3, 1))
        self.assertAlmostEqual(calc.get_bandgap(sheet), 4.7, delta=0.2)
        self.assertEqual(calc.output["structure"]["dimensions"], 2)
        self.assertEqual(sheet.cell.rank, 2)

        lithium = molecule("Li2")
        lithium.calc = calc
        cells = []
        for bond in (2.4, 3.3):
            lithium.set_distance(0, 1, bond)
            pull = lithium.get_forces()[0] @ lithium.get_distance(0, 1, vector=True)
            self.assertEqual(pull > 0, bond > 2.7)
            cells.append(calc.output["structure"]["lattice_A"])
        self.assertEqual(calc.output["structure"]["dimensions"], 0)
        self.assertEqual(cells[0], cells[1])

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

    def test_gives_the_stress_in_the_units_and_order_of_ase(self) -> None:
        self.silicon.calc = Mfbsdft(
            QUICK
            | {
                "scf.tolerance": 1e-5,
                "basis.precision": "normal",
                "basis.radii.Si": 1.1,
            },
            xc="LDA",
            directory=self.folder,
        )
        self.silicon.set_cell(
            self.silicon.cell @ [[1, 0, 0.02], [0, 1, 0], [0.02, 0, 1]],
            scale_atoms=True,
        )
        stress = self.silicon.get_stress()
        slopes = self.silicon.calc.calculate_numerical_stress(self.silicon, d=0.003)
        self.assertGreater(stress[4], 0.02)
        self.assertLess(abs(stress - slopes).max(), 0.002)

    def test_takes_the_charge_from_the_atoms_or_the_keyword(self) -> None:
        calc = Mfbsdft(QUICK, xc="LDA", directory=self.folder, atoms=self.silicon)
        self.silicon.set_initial_charges([1, 1])
        self.silicon.get_potential_energy()
        self.assertEqual(calc.output["structure"]["charge"], 2)
        calc.set(charge=0)
        self.silicon.get_potential_energy()
        self.assertNotIn("charge", calc.output["structure"])

    def test_bad_input_names_its_cause(self) -> None:
        calc = Mfbsdft({"kpoints.mehs": (2, 2, 2)}, directory=self.folder)
        self.assertRaisesRegex(
            InputError, "kpoints.mesh", calc.get_bandgap, self.silicon
        )
        calc = Mfbsdft({"structure.supercell": (2, 1, 1)}, directory=self.folder)
        self.assertRaisesRegex(InputError, "Atoms", calc.get_bandgap, self.silicon)
        calc = Mfbsdft(xc="mfbsdft", directory=self.folder)
        self.silicon.set_initial_magnetic_moments([1, 1])
        self.assertRaisesRegex(InputError, "spin", calc.get_bandgap, self.silicon)

    def test_takes_the_keywords_of_ase_over_older_settings(self) -> None:
        calc = Mfbsdft(
            {
                "kpoints": {"spacing": 0.1},
                "Method.Name": "pbe",
                "basis.precision": "fast",
                "output": {"spectra": False, "band_edges": False},
            },
            directory=self.folder,
            label="si",
            atoms=self.silicon,
            xc="LDA",
            kpts=(1, 1, 1),
            smearing=("Fermi-Dirac", 0.05),
            maxiter=33,
            charge=0,
            spinpol=False,
        )
        at_gamma = self.silicon.get_potential_energy()
        self.assertTrue(Path(self.folder, "si.out", "result.json").exists())
        used = calc.output["settings"]
        self.assertEqual(used["method"]["name"], "lda")
        self.assertEqual(used["kpoints"], {"mesh": [1, 1, 1]})
        self.assertEqual(used["scf"]["smearing"], 0.05)
        self.assertEqual(used["scf"]["max_iterations"], 33)

        # The reciprocal vectors are 2.004/Å long.
        calc.set(kpts={"density": 0.9, "gamma": True}, xc="PBE")
        self.assertLess(self.silicon.get_potential_energy(), at_gamma - 1)
        self.assertEqual(calc.output["method"], "pbe")
        self.assertEqual(calc.output["kpoints"]["mesh"], [2, 2, 2])

        calc.set(settings=QUICK | {"kpoints.mesh": (1, 1, 1)})
        calc.get_bandgap()
        self.assertEqual(calc.output["method"], "pbe")
        self.assertEqual(calc.output["kpoints"]["mesh"], [1, 1, 1])

    def test_refuses_at_once_what_it_would_have_to_ignore(self) -> None:
        cases: list[tuple[dict[str, Any], str]] = [
            ({"kpt": (2, 2, 2)}, "nearest one is kpts"),
            ({"encut": 400}, "no keyword encut"),
            ({"kpts": {"size": (2, 2, 2), "gamma": False}}, "centred"),
            ({"kpts": [(0, 0, 0), (0.5, 0, 0), (0, 0.5, 0)]}, "three divisions"),
            ({"kpts": self.silicon.cell.bandpath()}, "band_path"),
            ({"smearing": ("Gaussian", 0.1)}, "Fermi-Dirac"),
        ]
        for keywords, cause in cases:
            with self.subTest(cause):
                self.assertRaisesRegex(InputError, cause, Mfbsdft, **keywords)
                self.assertRaisesRegex(InputError, cause, Mfbsdft().set, **keywords)

    def test_its_results_suit_the_rest_of_ase(self) -> None:
        calc = Mfbsdft(QUICK, xc="PBE", directory=self.folder, atoms=self.silicon)
        found = self.silicon.get_properties(["energy", "eigenvalues", "fermi_level"])
        energy = calc.output["total_energy_Ha"] * Hartree
        self.assertEqual(found["energy"], energy)
        self.assertEqual(found["fermi_level"], calc.output["fermi_level_eV"])
        self.assertEqual(found["eigenvalues"].shape, (1, 3, calc.get_number_of_bands()))
        self.assertEqual(sorted(calc.get_k_point_weights()), [1 / 8, 3 / 8, 4 / 8])
        gap = bandgap(calc, output=None)[0]
        self.assertAlmostEqual(gap, calc.output["mesh_gap_eV"], places=9)

        copy = self.silicon.copy()
        copy.calc = SinglePointCalculator(copy, **calc.results)
        self.assertEqual(copy.get_potential_energy(), energy)
        for name in ("si.traj", "si.extxyz", "si.db"):
            ase.io.write(Path(self.folder, name), self.silicon)
            read = ase.io.read(Path(self.folder, name))
            self.assertEqual(read.get_potential_energy(), energy)

    def test_auto_has_the_energy_of_pbe_and_a_gap_of_its_own(self) -> None:
        self.silicon.calc = calc = Mfbsdft(QUICK, directory=self.folder)
        self.silicon.get_potential_energy()
        self.assertEqual(calc.output["method"], "pbe")
        narrow = calc.output["gap_eV"]
        self.assertGreater(calc.get_bandgap(self.silicon), narrow + 0.2)

    def test_ase_finds_the_gap_of_mfbsdft_and_none_in_a_metal(self) -> None:
        settings = QUICK | {"output.band_edges": True, "method.name": "mfbsdft"}
        calc = Mfbsdft(settings, directory=self.folder, atoms=self.silicon)
        gap, (_, k, band), _ = bandgap(calc, output=None)
        self.assertAlmostEqual(gap, calc.output["mesh_gap_eV"], places=9)
        self.assertEqual((list(calc.get_ibz_k_points()[k]), band), ([0, 0, 0], 3))
        self.assertGreater(calc.output["fermi_level_eV"], calc.get_fermi_level())

        calc.set(kpts=(4, 4, 4), xc="lda")
        bulk("Li").calc = calc
        self.assertEqual(bandgap(calc, output=None)[0], 0)
        self.assertEqual(calc.output["gap_type"], "metal")

    def test_follows_its_atoms_and_gives_a_path_and_the_whole_mesh(self) -> None:
        diamond = bulk("C")
        settings = QUICK | {"output.band_path": ["G", "X"], "output.band_spacing": 0.5}
        settings["output.dos_mesh"] = (2, 2, 2)
        diamond.calc = calc = Mfbsdft(
            settings, xc="lda", threads=1, directory=self.folder
        )
        before = calc.get_bandgap()
        self.assertEqual(calc.output["threads"], 1)
        log = Path(self.folder, "run.log").read_text()
        self.assertRaisesRegex(
            PropertyNotImplementedError, "no spin", diamond.get_magnetic_moment
        )
        self.assertEqual(Path(self.folder, "run.log").read_text(), log)

        diamond.set_cell(0.95 * diamond.cell, scale_atoms=True)
        self.assertGreater(calc.get_bandgap(), before + 0.1)
        self.assertEqual(len({tuple(k) for k in calc.get_bz_k_points() % 1}), 8)
        bands = calc.band_structure()
        self.assertEqual(bands.path.path, "GX")
        self.assertEqual(list(bands.path.kpts[-1]), [0.5, 0, 0.5])
        gamma = calc.get_eigenvalues(0)
        self.assertAlmostEqual(bands.energies[0, 0, 4], gamma[4] - gamma[3], delta=0.01)

    def test_moments_that_cannot_exist_start_no_run(self) -> None:
        self.silicon.calc = Mfbsdft(xc="mfbsdft", directory=self.folder)
        self.assertRaises(
            PropertyNotImplementedError, self.silicon.get_magnetic_moments
        )
        self.assertEqual(list(Path(self.folder).iterdir()), [])

    def test_bfgs_moves_an_atom_back_to_its_site(self) -> None:
        diamond = bulk("C")
        diamond.positions[1] += 0.03
        settings = {key: QUICK[key] for key in QUICK if key != "output.band_edges"}
        diamond.calc = calc = Mfbsdft(settings, xc="lda", directory=self.folder)
        self.assertTrue(BFGS(diamond, logfile=None).run(fmax=0.05, steps=5))
        for part in diamond.positions[1] - diamond.positions[0]:
            self.assertAlmostEqual(part, 3.57 / 4, delta=0.002)
        self.assertFalse(calc.output["settings"]["output"]["band_edges"])
        self.assertLess(calc.get_bandgap(diamond), calc.output["mesh_gap_eV"] - 0.1)
        self.assertFalse(Path(self.folder, "earlier").exists())

    def test_keeps_what_the_user_or_another_process_has_left(self) -> None:
        settings = QUICK | {"kpoints.mesh": (1, 1, 1), "output.band_edges": False}
        calc = Mfbsdft(settings, xc="lda", directory=self.folder, atoms=bulk("C"))
        source = Path(self.folder, "input.toml")
        source.write_text("mine")
        self.assertRaisesRegex(InputError, "input.toml", calc.get_bandgap)
        self.assertEqual(source.read_text(), "mine")
        source.unlink()
        calc.get_bandgap()

        run = [*calc.command, "run", str(source), "--out", self.folder, "--replace"]
        subprocess.run([*run, "--method=pbe"], check=True, capture_output=True)
        theirs = Path(self.folder, "result.json").read_text()
        calc.set(xc="exchange-only")
        calc.get_bandgap()
        kept = Path(self.folder).glob("earlier/*/result.json")
        self.assertEqual([file.read_text() for file in kept], [theirs])

        source.write_text(source.read_text().replace("fast", "tight"))
        calc.reset()
        self.assertRaisesRegex(InputError, "input.toml", calc.get_bandgap, bulk("C"))

    def test_moments_go_in_and_come_out(self) -> None:
        iron = bulk("Fe")
        iron.set_initial_magnetic_moments([-2.5])
        iron.calc = calc = Mfbsdft(QUICK, xc="pbe", kpts=[8] * 3, directory=self.folder)
        self.assertAlmostEqual(iron.get_magnetic_moment(), -2.26, delta=0.2)
        self.assertAlmostEqual(iron.get_magnetic_moments()[0], -2.3, delta=0.2)
        self.assertEqual(calc.get_number_of_spins(), 2)
        energy = iron.get_properties(["energy"])["energy"]
        self.assertEqual(energy, iron.get_potential_energy())
        up, down = (sum(calc.get_eigenvalues(0, spin)) for spin in (0, 1))
        self.assertGreater(up, down + 5)

    def test_a_magnet_with_the_coupling_has_one_set_of_levels(self) -> None:
        iron = bulk("Fe")
        iron.set_initial_magnetic_moments([2.5])
        settings = QUICK | {"method.spin_orbit": True, "magnetism.axis": (1, 1, 1)}
        iron.calc = calc = Mfbsdft(settings, xc="pbe", directory=self.folder)
        self.assertGreater(iron.get_magnetic_moment(), 1)
        self.assertEqual(calc.get_number_of_spins(), 1)
        # The coupling splits every triplet at Γ.
        levels = calc.get_eigenvalues()
        levels = levels[levels < calc.get_fermi_level() + 3]
        self.assertGreater(min(levels[2:] - levels[:-2]), 0.02)
        self.assertGreater(
            len(calc.get_ibz_k_points()), calc.output["kpoints"]["irreducible"]
        )

    def test_takes_mbj_with_the_coupling_but_has_no_forces_in_it(self) -> None:
        settings = QUICK | {"method.spin_orbit": True}
        calc = Mfbsdft(settings, xc="mbj", directory=self.folder, atoms=self.silicon)
        levels = calc.get_eigenvalues()
        self.assertAlmostEqual(levels[4] - levels[3], 0.044, delta=0.006)
        self.assertRaisesRegex(InputError, "no total energy", self.silicon.get_forces)

    def test_gives_no_levels_where_no_gap_can_be_read(self) -> None:
        settings = QUICK | {"method.model": "four-pole"}
        calc = Mfbsdft(settings, directory=self.folder, atoms=bulk("C"))
        with self.assertWarnsRegex(UserWarning, "No gap"):
            self.assertRaisesRegex(CalculationFailed, "No gap", bandgap, calc)


if __name__ == "__main__":
    unittest.main()
