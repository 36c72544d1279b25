package org.mfbsdft.internal.crystal;

import java.math.BigInteger;
import org.mfbsdft.internal.core.Element;

/** Chemical formulas. */
public final class Formula {
  /** IUPAC's order of the elements in a formula, from electropositive to electronegative. */
  private static final String ORDER =
      """
      Xe Kr Ar Ne He Cs Rb K Na Li Ba Sr Ca Mg Be Lu Yb Tm Er Ho Dy Tb Gd Eu Sm Pm Nd Pr Ce La Y Sc \
      Hf Zr Ti Ta Nb V W Mo Cr Re Tc Mn Os Ru Fe Ir Rh Co Pt Pd Ni Au Ag Cu Hg Cd Zn Tl In Ga Al B \
      Pb Sn Ge Si C Bi Sb As P N H Te Se S O I Br Cl F""";

  private Formula() {}

  /** The formula in smallest whole numbers, such as "Al2O3", whatever the order of the atoms. */
  public static String reduced(Crystal crystal) {
    return of(crystal, true);
  }

  /** The same, but a molecule has all its atoms. */
  public static String of(Symmetry symmetry) {
    return of(symmetry.crystal(), symmetry.periodicity().dimensions() > 0);
  }

  private static String of(Crystal crystal, boolean reduces) {
    int[] counts = new int[Element.all().size() + 1];
    for (Atom atom : crystal.atoms()) {
      counts[atom.element().number()]++;
    }
    BigInteger divisor = reduces ? BigInteger.ZERO : BigInteger.ONE;
    for (int count : counts) {
      divisor = divisor.gcd(BigInteger.valueOf(count));
    }
    StringBuilder formula = new StringBuilder();
    for (String symbol : ORDER.split(" ", -1)) {
      int count = counts[Elements.numberOf(symbol)] / divisor.intValue();
      if (count > 0) {
        formula.append(symbol).append(count > 1 ? Integer.toString(count) : "");
      }
    }
    return formula.toString();
  }
}
