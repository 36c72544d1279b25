package org.mfbsdft.internal.lapw.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.testing.Solids;

class BasisPlanTest {
  @Property(tries = 60, seed = "1")
  void spheresNeverOverlapAndNoElectronIsLost(
      @ForAll @IntRange(min = 0, max = 82) int first,
      @ForAll @IntRange(min = 0, max = 82) int second,
      @ForAll @DoubleRange(min = 3.2, max = 8) double bond,
      @ForAll Precision precision) {
    Mat3 vectors = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0)).times(bond);
    List<Atom> atoms =
        List.of(
            new Atom(Element.all().get(first), Vec3.ZERO),
            new Atom(Element.all().get(second), new Vec3(0.5, 0.5, 0.5)));
    Crystal crystal = new Crystal(new Lattice(vectors), atoms);
    BasisPlan plan = BasisPlan.of(crystal, BasisOptions.of(precision));
    assertTrue(plan.species().getFirst().radius() + plan.species().getLast().radius() < bond);
    double core =
        Stream.of(plan.species().getFirst(), plan.species().getLast())
            .flatMap(s -> s.core().stream())
            .mapToDouble(Shell::electrons)
            .sum();
    assertEquals(first + second + 2, core + plan.valenceElectrons());
    assertEquals(List.of(), plan.warnings());
    assertEquals(plan, BasisPlan.of(crystal, plan.pinned()));
  }

  @ParameterizedTest
  @CsvSource({
    "Li, 1s",
    "Mg, 2s 2p",
    "Ca, 3s 3p",
    "Ni, 3p",
    "Zn, 3p",
    "Ga, 3d",
    "Gd, 5s 5p",
    "Pb, 5d"
  })
  void semicoreShellsLieBelowThoseThatAreBeingFilled(String symbol, String shells) {
    Crystal crystal = Solids.of(symbol, Mat3.IDENTITY.times(5.4), Vec3.ZERO);
    List<String> found =
        BasisPlan.of(crystal, BasisOptions.of(Precision.NORMAL))
            .species()
            .getFirst()
            .semicore()
            .stream()
            .map(Shell::name)
            .toList();
    List<String> expected = List.of(shells.split(" ", -1));
    assertEquals(expected, found.subList(found.size() - expected.size(), found.size()));
  }

  @Test
  void aLeakingShellBecomesValence() {
    assertEquals(List.of(), semicoreOfSilicon(1));
    assertEquals(List.of("2s", "2p"), semicoreOfSilicon(0.6));
  }

  @Test
  void aTightBasisKeepsItsCoreAndItsLFromOneVolumeToTheNext() {
    for (String solid : List.of("si", "c", "mgo", "cao", "zno", "ni")) {
      Crystal crystal = Solids.named(solid);
      Set<Object> choices = new HashSet<>();
      for (double scale : new double[] {0.98, 1, 1.02}) {
        Crystal scaled =
            new Crystal(new Lattice(crystal.lattice().vectors().times(scale)), crystal.atoms());
        choices.add(
            BasisPlan.of(scaled, BasisOptions.of(Precision.TIGHT)).species().stream()
                .map(s -> List.of(s.core(), s.lmax()))
                .toList());
      }
      assertEquals(1, choices.size(), solid);
    }
  }

  @ParameterizedTest
  @CsvSource({"2.5, 7, 6", "3.6, 3, 6", "3.6, 8, 2"})
  void aBasisThatIsSetTooSmallGetsAWarning(double cutoff, int lmaxBasis, int lmaxPotential) {
    BasisOptions options =
        new BasisOptions(
            Precision.NORMAL,
            cutoff,
            null,
            Map.of(Solids.element("Si"), lmaxBasis),
            lmaxPotential,
            1,
            Map.of(),
            Map.of(),
            Map.of());
    assertEquals(1, BasisPlan.of(Solids.named("si"), options).warnings().size());
  }

  @Test
  void overlappingSpheresAndImpossibleCoresAreRefused() {
    Element si = Solids.element("Si");
    assertTrue(refusal(Map.of(si, 2.3), Map.of()).contains("spheres of Si and Si overlap"));
    assertTrue(refusal(Map.of(), Map.of(si, List.of("1s", "2s", "3s"))).contains("3s"));
    assertTrue(refusal(Map.of(), Map.of(si, List.of("2s"))).contains("2s"));
  }

  private static List<String> semicoreOfSilicon(double scale) {
    BasisOptions options =
        new BasisOptions(
            Precision.NORMAL, null, null, Map.of(), null, scale, Map.of(), Map.of(), Map.of());
    return BasisPlan.of(Solids.named("si"), options).species().getFirst().semicore().stream()
        .map(Shell::name)
        .toList();
  }

  private static String refusal(Map<Element, Double> radii, Map<Element, List<String>> cores) {
    BasisOptions options =
        new BasisOptions(Precision.NORMAL, null, null, Map.of(), null, 1, radii, cores, Map.of());
    return assertThrows(InputException.class, () -> BasisPlan.of(Solids.named("si"), options))
        .getMessage();
  }
}
