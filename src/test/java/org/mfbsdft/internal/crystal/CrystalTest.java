package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Neighbours, cells, formulas, elements and checks. */
class CrystalTest {
  @Property(tries = 30, seed = "1")
  void diamondHasItsShellsInAnyCell(@ForAll long seed) {
    Random random = new Random(seed);
    Crystal crystal =
        Samples.skewed(Cells.supercell(Samples.silicon(), random.ints(3, 1, 5).toArray()), random);
    assertEquals(10.26 * Math.sqrt(3) / 4, Neighbours.shortest(crystal).distance(), 1e-9);
    assertEquals(
        (4 + 12 + 12 + 6) * crystal.atoms().size(), Neighbours.within(crystal, 10.3).size());
  }

  @Property(tries = 30, seed = "1")
  void thePrimitiveCellIsCompact(@ForAll long seed) {
    Random random = new Random(seed);
    Crystal skewed =
        Samples.skewed(Cells.supercell(Samples.wurtzite(), random.ints(3, 1, 4).toArray()), random);
    Crystal primitive = Cells.primitive(skewed, Symmetry.find(skewed));
    assertEquals(4, primitive.atoms().size());
    assertEquals(Samples.wurtzite().lattice().volume(), primitive.lattice().volume(), 1e-8);
    assertTrue(Matrices.lengthProduct(primitive.lattice().vectors()) < 1.5 * 6.14 * 6.14 * 9.84);
  }

  @Test
  void aCompactPrimitiveCellKeepsItsAxes() {
    Crystal turned = Samples.wurtzite().inBasis(AffineMap.parse("z,x,y").rotation());
    assertTrue(
        Matrices.equal(
            turned.lattice().vectors(),
            Cells.primitive(turned, Symmetry.find(turned)).lattice().vectors()));
  }

  @Test
  void formulasAreReducedAndHoldEveryElement() {
    assertEquals("ZnO", Formula.reduced(Samples.wurtzite()));
    for (Element element : Element.all()) {
      Crystal crystal =
          new Crystal(Samples.silicon().lattice(), List.of(new Atom(element, Vec3.ZERO)));
      assertEquals(element.symbol(), Formula.reduced(crystal));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Silicon, Si (silicon)",
    "Sii, Si (silicon)",
    "C1, Cl (chlorine)",
    "0, O (oxygen)",
    "Nz, Zn (zinc)",
    "aluminum, Al (aluminium)",
    "bismuth, Bi (bismuth)",
    "Q, H to Bi",
    "'', H to Bi",
    "u, U (uranium) is heavier",
    "Og, oganesson"
  })
  void aWrongElementGetsAdvice(String symbol, String advice) {
    assertRefused(advice, () -> Elements.named(symbol));
  }

  @Test
  void unsoundCrystalsAreRefused() {
    Vec3 x = new Vec3(5, 0, 0);
    Vec3 y = new Vec3(0, 5, 0);
    assertRefused("flat", () -> CrystalChecks.check(Samples.oneAtom(new Mat3(x, y, x.plus(y)))));
    assertRefused(
        "flat", () -> CrystalChecks.check(Samples.oneAtom(new Mat3(x, y, new Vec3(5, 5, 0.1)))));
    assertRefused(
        "not finite",
        () -> CrystalChecks.check(Samples.oneAtom(new Mat3(x, y, new Vec3(0, 0, Double.NaN)))));
    assertRefused(
        "limit", () -> CrystalChecks.check(Samples.oneAtom(new Mat3(x, y, new Vec3(0, 0, 1e300)))));
    assertRefused("no atoms", () -> checkAtoms());
    assertRefused("finite", () -> checkAtoms(Samples.atom("O", 0, Double.POSITIVE_INFINITY, 0)));
    assertRefused(
        "1 (O) and 2 (H)",
        () -> checkAtoms(Samples.atom("O", 0, 0, 0), Samples.atom("H", 1, 0, -2)));
    assertRefused("limit", () -> Cells.supercell(Samples.silicon(), new int[] {65536, 65536, 1}));
    assertRefused("at least 1", () -> Cells.supercell(Samples.silicon(), new int[] {-1, -1, 1}));
  }

  private static void checkAtoms(Atom... atoms) {
    CrystalChecks.check(new Crystal(Samples.silicon().lattice(), List.of(atoms)));
  }

  private static void assertRefused(String words, Runnable action) {
    String message = String.valueOf(assertThrows(InputException.class, action::run).getMessage());
    assertTrue(message.contains(words), message);
  }
}
