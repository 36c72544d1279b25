package org.mfbsdft.internal.atom;

import java.util.List;
import org.mfbsdft.internal.core.Units;

/**
 * The angular part and the kind of a radial equation. All three kinds have the form
 *
 * <pre>
 * P′ = −κ P/r + 2 M Q,   Q′ = κ Q/r + (V − E + barrier/(2 M r²)) P,   M = 1 + (E − V)/(2c²)
 * </pre>
 *
 * where P is r times the large component, and Q/c is r times the small one.
 *
 * @param inverseC2 1/c², or 0 without relativity
 */
public record Channel(int l, int kappa, double barrier, double inverseC2) {

  /** The equation of Koelling and Harmon: relativistic, but for the spin-orbit coupling. */
  public static Channel scalarRelativistic(int l) {
    return new Channel(l, -1, l * (l + 1), 1 / (Units.SPEED_OF_LIGHT * Units.SPEED_OF_LIGHT));
  }

  /** The Dirac equations of j = l + 1/2 and, but for l = 0, j = l − 1/2. */
  public static List<Channel> dirac(int l, double speedOfLight) {
    double inverseC2 = 1 / (speedOfLight * speedOfLight);
    Channel upper = new Channel(l, -l - 1, 0, inverseC2);
    return l == 0 ? List.of(upper) : List.of(upper, new Channel(l, l, 0, inverseC2));
  }

  /** The share of its shell's electrons that this channel holds. */
  public double share() {
    return barrier > 0 ? 1 : Math.abs(kappa) / (2 * l + 1.0);
  }

  /** The relativistic mass M at the given E − V. */
  public double mass(double kinetic) {
    return 1 + kinetic * inverseC2 / 2;
  }
}
