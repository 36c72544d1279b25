package org.mfbsdft.internal.lapw.basis;

import java.util.stream.IntStream;

/**
 * The combinations of one k-point's plane waves that a symmetry operation multiplies by one and the
 * same number. H and S do not couple blocks; see {@link SymmetryBlocks}.
 *
 * @param functions the waves of each are the images of its first, and with time reversal their
 *     opposites
 * @param coarseSize the first so many functions belong to the coarse basis
 */
public record SymmetryBlock(WaveBasis basis, Combinations functions, int coarseSize) {
  public int size() {
    return functions.size();
  }

  /** The coarse functions alone. */
  public SymmetryBlock coarse() {
    return new SymmetryBlock(
        basis, functions.select(IntStream.range(0, coarseSize).toArray()), coarseSize);
  }

  /** The functions in terms of the numbers that a state stores. */
  public Combinations stored() {
    return basis.usesTimeReversal() ? TimeReversal.stored(functions, basis.opposites()) : functions;
  }
}
