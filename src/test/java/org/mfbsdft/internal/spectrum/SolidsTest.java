package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.spectrum.EdgeSearchTest.insulator;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.Zone;

/** Spectra of real solids, from the engine. */
class SolidsTest {
  @Test
  void siliconFromACoarseMesh() {
    Solid silicon = Solid.of("Si", 5.43, 2, "two-pole", 4);
    Gap.Insulator gap = insulator(silicon.spectrum());
    // An independent all-electron calculation has 1.277 eV at 0.82 of Γ-X.
    assertEquals(1.277, gap.gap() * HARTREE_EV, 0.03);
    assertEquals(0, gap.cbm().k().minus(new Vec3(0.41, 0.41, 0)).norm(), 0.01);
    assertEquals(0.524, silicon.spectrum().conductionElectrons(), 0.02);
    assertEquals(List.of(), silicon.spectrum().warnings());

    List<List<Pole>> drawn =
        silicon.spectrum().bands().orElseThrow().segments().stream()
            .flatMap(segment -> segment.samples().stream().map(BandStructure.Sample::bands))
            .toList();
    assertEquals(0, drawn.stream().mapToDouble(b -> b.get(3).energy()).max().orElseThrow(), 1e-5);
    assertEquals(
        gap.gap() * HARTREE_EV,
        drawn.stream().mapToDouble(b -> b.get(4).energy()).min().orElseThrow(),
        1e-5);

    assertMassesFollowTheBand(silicon);

    // At Γ the lowest state is a1, with no p, and the valence top t2, with no s.
    assertEquals(
        List.of("Si_s", "Si_p", "Si_d", "Si_f"),
        silicon.spectrum().bands().orElseThrow().orbitals());
    assertEquals(0, drawn.getFirst().getFirst().shares()[1], 1e-6);
    assertEquals(0, drawn.getFirst().get(3).shares()[0], 1e-6);
    assertTrue(drawn.get(1).getFirst().shares()[0] > 0.3);
    assertTrue(drawn.get(1).get(3).shares()[1] > 0.3);

    // The loop's mesh is not the DOS's, so their weights agree only as two quadratures do.
    double[] shares = KMesh.of(silicon.symmetry(), new int[] {4, 4, 4}).weights();
    double weight = 0;
    for (int i = 0; i < shares.length; i++) {
      KSpectrum poles = silicon.solution().mesh().get(i);
      for (int j = 0; poles.energies()[j] <= gap.vbm().energy() + 1e-6; j++) {
        weight += 2 * shares[i] * poles.weights()[j];
      }
    }
    DensityOfStates dos = silicon.spectrum().dos().orElseThrow();
    assertEquals(weight, Toy.states(dos, -100, 0), 0.005 * weight);
    assertEquals(0, Toy.states(dos, 0, gap.gap() * HARTREE_EV - DensityOfStates.BIN_EV));
  }

  /** Against plain steps of 0.03/Å, each in a basis of its own. */
  private static void assertMassesFollowTheBand(Solid solid) {
    Masses.Pair pair = solid.spectrum().masses().orElseThrow();
    assertEquals(3, assertInstanceOf(Masses.Degenerate.class, pair.valence()).directions().size());
    Masses.Principal electron = assertInstanceOf(Masses.Principal.class, pair.conduction());
    BandEdge bottom = insulator(solid.spectrum()).cbm();
    BandModel model = solid.solution().bands();
    double step = 0.03 * BOHR_ANGSTROM;
    for (int axis = 0; axis < 3; axis++) {
      double rise = 0;
      for (double side : List.of(-step, step)) {
        Vec3 k =
            new Zone(solid.symmetry()).moved(bottom.k(), electron.axes().get(axis).times(side));
        KSpectrum there = model.solver().at(k, Double.NEGATIVE_INFINITY, false, ProcessGrid.SOLO);
        rise += Count.of(there, model.occupancy()).conduction().energy() - bottom.energy();
      }
      assertEquals(1, electron.masses().get(axis) * rise / (step * step), 0.03);
    }
  }

  @Test
  void aKohnShamDosHoldsTheElectrons() {
    for (Solid solid :
        List.of(Solid.of("Si", 5.43, 2, "lda", 2), Solid.of("Ni", 3.524, 1, "lda", 4))) {
      int electrons = (int) solid.solution().electrons();
      assertEquals(
          electrons, Toy.states(solid.spectrum().dos().orElseThrow(), -500, 0), 0.005 * electrons);
    }
  }

  /** On the mesh of 3 the count slips only between the points. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void neonGivesNoGap(int divisions) {
    assertInstanceOf(
        Gap.Unreadable.class, Solid.of("Ne", 4.43, 1, "two-pole", divisions).spectrum().gap());
  }

  @Test
  void fourPolesGiveADosWhatWasDroppedAndNoGap() {
    Spectrum spectrum = Solid.of("Si", 5.43, 2, "four-pole", 2).spectrum();
    assertInstanceOf(Gap.Unreadable.class, spectrum.gap());
    assertTrue(spectrum.dropped().kpoints() > 0);
    assertTrue(spectrum.warnings().getFirst().contains("dropped"));
    assertEquals(8, Toy.states(spectrum.dos().orElseThrow(), -500, 0), 0.8);
  }
}
