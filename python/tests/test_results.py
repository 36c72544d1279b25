"""Runs `run` against the real command, and `load` on what the releases stored."""

import contextlib
import io
import tarfile
import tempfile
import unittest
from pathlib import Path
from typing import Any

import matplotlib
import mfbsdft
from ase.build import bulk
from ase.calculators.calculator import InputError
from matplotlib import pyplot
from pymatgen.core import Structure
from pymatgen.electronic_structure.core import OrbitalType, Spin
from pymatgen.electronic_structure.plotter import BSPlotter, DosPlotter

RELEASES = Path(__file__).parents[2] / "src/test/resources/releases"
QUICK: dict[str, Any] = {
    "method": "lda",
    "kpoints_mesh": (2, 2, 2),
    "basis": {"precision": "fast"},
    "scf.tolerance": 1e-3,
    "output_band_edges": False,
    "output_spectra": False,
    "progress": False,
}
matplotlib.use("agg")


class ResultTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="a b")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def stored(self, release: str, name: str) -> mfbsdft.Result:
        with tarfile.open(RELEASES / release / "folders" / f"{name}.tar.gz") as archive:
            archive.extractall(self.folder / release)
        return mfbsdft.load(self.folder / release / f"{name}.out")

    def test_a_file_atoms_and_a_structure_give_one_gap(self) -> None:
        cube = bulk("C", cubic=True)
        cube.write(self.folder / "c.cif")
        structure = Structure(cube.cell[:], ["C"] * 8, cube.get_scaled_positions())
        with contextlib.chdir(self.folder):
            first = mfbsdft.run("c.cif", **QUICK)
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                second = mfbsdft.run(cube, **QUICK | {"progress": True})
            third = mfbsdft.run(structure, out="third", threads=1, **QUICK)
        self.assertIn("iteration   2", printed.getvalue())
        self.assertEqual([first.folder.name, second.folder.name], ["c.out", "C.out"])
        self.assertEqual((len(third.to_ase()), third["threads"]), (2, 1))
        for other in second, third:
            self.assertAlmostEqual(other["gap_eV"], first["gap_eV"], places=5)
        self.assertRaisesRegex(FileNotFoundError, "output.spectra", first.dos)

    def test_bad_input_names_its_cause(self) -> None:
        out = self.folder / "out"
        with self.assertRaisesRegex(InputError, "kpoints.mesh"):
            mfbsdft.run(bulk("C"), out=out, progress=False, kpoints_mehs=(2, 2, 2))
        self.assertRaisesRegex(InputError, "not a list", mfbsdft.run, [1, 2])
        mixed = Structure(bulk("Cu").cell[:], [{"Cu": 0.5, "Ni": 0.5}], [[0, 0, 0]])
        self.assertRaisesRegex(InputError, "partly occupied", mfbsdft.run, mixed)
        self.assertRaisesRegex(FileNotFoundError, "result.json", mfbsdft.load, out)

    def test_the_plotters_draw_an_insulator(self) -> None:
        for release in "0.2.0", "0.3.0":
            result = self.stored(release, "spectra")
            bands = result.band_structure()
            self.assertEqual(
                [branch["name"] for branch in bands.branches], [r"\Gamma-X"]
            )
            self.assertEqual(bands.get_vbm()["kpoint"].label, r"\Gamma")
            self.assertAlmostEqual(
                bands.get_band_gap()["energy"], result["gap_eV"], delta=0.02
            )
            BSPlotter(bands).get_plot()
            self.assertGreater(len(pyplot.gca().lines), 4)
            pyplot.close("all")
            self.assertEqual(result.ase_band_structure().path.path, "GX")
            self.assertGreater(len(result.ase_band_structure().plot().lines), 4)
            pyplot.close("all")
            self.assertEqual(len(result.ase_dos().plot().lines), 1)
            self.assertIn(f"{result.gap_eV:.3f} eV", result._repr_html_())
            self.assertIn("<img", result._repr_html_())
            self.assertEqual(result.to_pymatgen().get_space_group_info()[1], 227)

    def test_the_bands_and_the_dos_begin_at_one_edge(self) -> None:
        result = self.stored("0.3.0", "spectra")
        bands, dos = result.band_structure(), result.dos()
        self.assertAlmostEqual(
            dos.get_cbm_vbm()[1] - dos.efermi,
            bands.get_vbm()["energy"] - bands.efermi,
            delta=0.1,
        )

    def test_an_added_electron_lies_below_the_fermi_level(self) -> None:
        keys = QUICK | {
            "structure_charge": -1,
            "kpoints_mesh": (10, 10, 10),
            "magnetism_moments": False,
            "output_spectra": True,
            "output_band_spacing": 0.3,
            "output_dos_mesh": (10, 10, 10),
        }
        result = mfbsdft.run(bulk("NaH", "rocksalt", a=4.88), out=self.folder, **keys)
        dos = result.dos()
        self.assertTrue(result.band_structure().is_metal())
        filled = (0 < dos.energies) & (dos.energies < dos.efermi)
        self.assertAlmostEqual(0.02 * dos.get_densities()[filled].sum(), 1, delta=0.15)

    def test_a_magnets_dos_holds_its_moment(self) -> None:
        result = self.stored("0.2.0", "magnet")
        self.assertTrue(result.band_structure().is_spin_polarized)
        dos = result.dos()
        shell = dos.get_spd_dos()[OrbitalType.d].densities
        moment = 0.02 * (shell[Spin.up] - shell[Spin.down])[dos.energies < 0].sum()
        self.assertAlmostEqual(moment, result["sphere_moments_muB"][0], delta=0.5)
        self.assertEqual(
            result.to_pymatgen()[0].properties["magmom"],
            result["sphere_moments_muB"][0],
        )
        plotter = DosPlotter()
        plotter.add_dos_dict(dos.get_element_dos())
        plotter.get_plot()
        self.assertGreater(len(pyplot.gca().lines), 0)


if __name__ == "__main__":
    unittest.main()
