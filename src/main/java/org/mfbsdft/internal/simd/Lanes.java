package org.mfbsdft.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of this processor. */
public final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private Lanes() {}

  /** The width that the kernels use. */
  public static int bits() {
    return SPECIES.vectorBitSize();
  }
}
