package org.mfbsdft.internal.scf.method;

import java.util.OptionalDouble;

/**
 * What an mBJ run says of itself.
 *
 * @param c the weight of the exchange hole's potential, unless it varies with the place
 * @param pores the share of a bulk crystal that has nearly no electrons
 */
public record MbjFacts(OptionalDouble c, double pores) {
  private static final double MOST_PORES = 0.05;

  /** Whether so much is empty that a mean over the cell gives no c. */
  public boolean isPorous() {
    return pores > MOST_PORES;
  }
}
