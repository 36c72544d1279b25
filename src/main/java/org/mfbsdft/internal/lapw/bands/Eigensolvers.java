package org.mfbsdft.internal.lapw.bands;

import org.mfbsdft.internal.core.InputException;

/** Tells which solver is the quicker for a problem. */
public final class Eigensolvers {
  /** Is "dense" or "iterative" to overrule the choice. */
  private static final String VARIABLE = "MFBSDFT_EIGENSOLVER";

  private static final String FORCED = System.getenv().getOrDefault(VARIABLE, "");

  /** In ZnO supercells, refining saves a quarter of an iteration at order 930. */
  public static final int LEAST_SIZE = 850;

  /** Symmetry blocks share the transforms, so these may be smaller. */
  private static final int LEAST_BLOCK = 600;

  /** Refining pays only if no more than this share of the eigenvectors is wanted. */
  private static final double MOST_SHARE = 0.15;

  private Eigensolvers() {}

  /** Whether a problem that comes back in each iteration is solved by refining its last vectors. */
  public static boolean iterates(int size, int blocks, int count) {
    return switch (FORCED) {
      case "" -> size >= LEAST_SIZE && size >= blocks * LEAST_BLOCK && count <= MOST_SHARE * size;
      case "dense" -> false;
      case "iterative" -> true;
      default ->
          throw new InputException(
              VARIABLE
                  + " must be dense or iterative, not \""
                  + FORCED
                  + "\". Unset it to let the program choose.");
    };
  }
}
