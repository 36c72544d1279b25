package org.mfbsdft.internal.core;

/** An atomic shell nl and the electrons that it holds in the neutral atom. */
public record Shell(int n, int l, double electrons) {
  /** The letters of l = 0, 1, 2, 3. */
  public static final String LETTERS = "spdf";

  /** The spectroscopic name, such as 3d. */
  public String name() {
    return Integer.toString(n) + LETTERS.charAt(l);
  }
}
