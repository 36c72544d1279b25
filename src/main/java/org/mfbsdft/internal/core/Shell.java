package org.mfbsdft.internal.core;

/** An atomic shell nl and the electrons that it holds in the neutral atom. */
public record Shell(int n, int l, double electrons) {
  /** The letters of l = 0, 1, 2, 3. */
  public static final String LETTERS = "spdf";

  /** The electrons that Hund's first rule leaves without a partner. */
  public double unpaired() {
    return Math.min(electrons, 2 * (2 * l + 1) - electrons);
  }

  /** The spectroscopic name, such as 3d. */
  public String name() {
    return Integer.toString(n) + LETTERS.charAt(l);
  }
}
