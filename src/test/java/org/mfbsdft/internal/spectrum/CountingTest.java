package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.spectrum.EdgeSearchTest.insulator;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.edges.Dropped;
import org.mfbsdft.internal.spectrum.edges.Gap;

class CountingTest {
  /** A flat band at −12 eV, a valence top of 0 and a conduction bottom of 4 eV, both at Γ. */
  private static Toy bands(int electrons, double fermiEv) {
    return new Toy(
        Toy.CUBIC,
        k -> {
          double fall = 1 - Toy.star(Toy.CUBIC, k, new Vec3(1, 0, 0));
          return new double[] {-12, -fall, 4 + fall, 9};
        },
        electrons,
        fermiEv);
  }

  private static Toy.Split satellite(double weight, double distance) {
    return (_, energy, _) -> new double[][] {{energy, weight}, {energy + distance, 1 - weight}};
  }

  private static Spectrum read(Toy toy) {
    return toy.read(true, false, 4, 4, 4);
  }

  private static void assertWarns(Spectrum spectrum, String... parts) {
    assertEquals(parts.length, spectrum.warnings().size(), spectrum.warnings()::toString);
    for (int i = 0; i < parts.length; i++) {
      assertTrue(spectrum.warnings().get(i).contains(parts[i]), spectrum.warnings()::toString);
    }
  }

  @Test
  void readsAnOrdinaryTwoPoleInsulator() {
    Spectrum spectrum = read(bands(4, 4.1).with(2, satellite(0.9, 30)));
    Gap.Insulator gap = insulator(spectrum);
    assertEquals(4, gap.gap() * HARTREE_EV, 1e-9);
    assertEquals(0.9, gap.cbm().weight());
    assertTrue(gap.direct());
    assertArrayEquals(
        new double[] {-12, 0, 4, 9},
        spectrum.gammaLevels().stream().mapToDouble(e -> e * HARTREE_EV).toArray(),
        1e-9);
    // Of the conduction band, only Γ lies below the Fermi level.
    assertEquals(1.9 / 64, spectrum.conductionElectrons(), 1e-9);
    assertEquals(0, spectrum.satelliteElectrons(), 1e-9);
    assertWarns(spectrum);
  }

  @Test
  void aSatelliteInOrBelowTheGapIsReportedAndNotCounted() {
    Spectrum inside = read(bands(4, 3).with(2, satellite(0.9, 14)));
    assertEquals(4, insulator(inside).gap() * HARTREE_EV, 1e-9);
    assertEquals(1.1, inside.satelliteElectrons(), 1e-9);
    assertWarns(inside, "inside the gap");
    assertWarns(read(bands(4, 3).with(2, satellite(0.9, 7))), "below the gap");
  }

  @Test
  void unusualEdgeWeightsAreReported() {
    assertWarns(read(bands(4, 4).with(2, satellite(0.98, 30))), "valence-band", "conduction-band");
    assertWarns(
        read(bands(4, 4).with(2, satellite(0.55, 30))),
        "valence-band",
        "conduction-band",
        "shares its weight");
  }

  /** The flat band has no pole above one half wherever the test holds. */
  private static Toy losingABand(Predicate<Vec3> where) {
    return bands(4, 4)
        .with(
            2,
            (band, energy, k) ->
                satellite(band == 0 && where.test(k) ? 0.5 : 0.9, 30).poles(band, energy, k));
  }

  @Test
  void aCountThatSlipsOnOrOffTheMeshGivesNoGap() {
    for (Toy toy :
        List.of(
            losingABand(_ -> true),
            losingABand(k -> k.norm() > 0.7),
            losingABand(k -> k.norm() > 0 && k.norm() < 0.2))) {
      Spectrum spectrum = read(toy);
      assertInstanceOf(Gap.Unreadable.class, spectrum.gap());
      assertEquals(List.of(), spectrum.gammaLevels());
      assertWarns(spectrum, "No gap can be read");
    }
  }

  @Test
  void threePolesSayWhereTheFermiLevelLies() {
    Toy.Split split = (_, e, _) -> new double[][] {{e - 20, 0.2}, {e, 0.7}, {e + 40, 0.1}};
    Spectrum spectrum = read(bands(4, -3).with(3, split));
    assertEquals(4, insulator(spectrum).gap() * HARTREE_EV, 1e-9);
    assertWarns(spectrum, "1.60 electrons, and the Fermi level lies 3.00 eV below the VBM");
  }

  @Test
  void droppedDirectionsAndFourPolesGiveADosAndNoGap() {
    Spectrum dropped = bands(4, 2).with(3, satellite(0.9, 30)).read(true, true, 2, 2, 2);
    assertEquals(new Dropped(4, 4, -0.01), dropped.dropped());
    assertWarns(dropped, "4 directions were dropped at 4 of 4 k-points");
    assertEquals(3.6, Toy.states(dropped.dos().orElseThrow(), -20, 0), 1e-9);
    Toy.Split four = (_, e, _) -> new double[][] {{e - 9, 0.1}, {e, 0.7}, {50, 0.1}, {70, 0.1}};
    assertInstanceOf(Gap.Unreadable.class, read(bands(4, 2).with(4, four)).gap());
  }

  @Test
  void anOddElectronCountIsAMetal() {
    Spectrum spectrum = read(bands(3, -1));
    assertEquals(new Gap.Metal(0), spectrum.gap());
    assertEquals(-1, spectrum.zero() * HARTREE_EV, 1e-9);
    assertEquals(0, spectrum.gammaLevels().getFirst(), "the highest filled level at Γ");
  }
}
