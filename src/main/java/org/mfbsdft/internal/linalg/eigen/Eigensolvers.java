package org.mfbsdft.internal.linalg.eigen;

import java.util.Optional;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/** Tells which {@link Eigensolver} is the quicker for a problem. */
public final class Eigensolvers {
  /** Is "dense" or "iterative" to overrule the choice. */
  private static final String VARIABLE = "MFBSDFT_EIGENSOLVER";

  private static final String FORCED = System.getenv().getOrDefault(VARIABLE, "");

  /** In ZnO supercells, refining saves a quarter of an iteration at order 930. */
  public static final int LEAST_SIZE = 850;

  /** With no vectors to start from, it is slower than the dense solver below this order. */
  private static final int LEAST_WITHOUT_GUESS = 1200;

  /** Refining pays only if no more than this share of the eigenvectors is wanted. */
  private static final double MOST_SHARE = 0.15;

  private Eigensolvers() {}

  /**
   * The solver for a problem that {@link #iterates}. Either one leaves vectors for the next time.
   */
  public static Eigensolver refining(int size, Optional<TiledMatrix> guess, Accuracy accuracy) {
    if (guess.isPresent() || size >= LEAST_WITHOUT_GUESS || !FORCED.isEmpty()) {
      return new BlockDavidson(guess, accuracy);
    }
    return (_, pencil, count) ->
        DenseSolver.exactly(pencil, Math.min(pencil.size(), BlockDavidson.blockSize(count)));
  }

  /** Whether a problem that comes back in each iteration is solved by refining its last vectors. */
  public static boolean iterates(int size, int count) {
    return switch (FORCED) {
      case "" -> size >= LEAST_SIZE && count <= MOST_SHARE * size;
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
