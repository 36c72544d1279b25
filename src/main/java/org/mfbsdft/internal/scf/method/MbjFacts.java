package org.mfbsdft.internal.scf.method;

/**
 * What an mBJ run says of itself.
 *
 * @param c the weight of the exchange hole's potential
 * @param vacuum the share of the cell that has nearly no electrons
 */
public record MbjFacts(double c, double vacuum) {
  private static final double MOST_VACUUM = 0.05;

  /** Whether so much is vacuum that a mean over the cell gives no c. */
  public boolean hasVacuum() {
    return vacuum > MOST_VACUUM;
  }
}
