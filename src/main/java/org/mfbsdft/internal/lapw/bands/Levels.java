package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;

/**
 * The lowest levels of some symmetry blocks, merged into bands.
 *
 * @param bandsOf for each block, which of the bands its first levels are
 */
record Levels(double[] energies, int[][] bandsOf) {
  /** Adds the first vectors of a block to some rows of {@link StateVectors}. Collective. */
  interface Unfolder {
    /**
     * Does so for one block.
     *
     * @param owners the rank that gets each vector
     * @param rows where this rank's go
     */
    void unfold(int block, int[] owners, int[] rows, Matrix bras);
  }

  /** The lowest so many, or all that there are, from the rising levels of each block. */
  static Levels lowest(List<double[]> byBlock, int most) {
    int count = Math.min(most, byBlock.stream().mapToInt(levels -> levels.length).sum());
    double[] energies = new double[count];
    int[][] bandsOf = new int[byBlock.size()][count];
    int[] taken = new int[byBlock.size()];
    for (int n = 0; n < count; n++) {
      int lowest = 0;
      energies[n] = Double.POSITIVE_INFINITY;
      for (int b = 0; b < taken.length; b++) {
        double[] levels = byBlock.get(b);
        if (taken[b] < levels.length && levels[taken[b]] < energies[n]) {
          lowest = b;
          energies[n] = levels[taken[b]];
        }
      }
      bandsOf[lowest][taken[lowest]++] = n;
    }
    Arrays.setAll(bandsOf, b -> Arrays.copyOf(bandsOf[b], taken[b]));
    return new Levels(energies, bandsOf);
  }

  /** How many bands each block has. */
  int[] counts() {
    return Arrays.stream(bandsOf).mapToInt(bands -> bands.length).toArray();
  }

  /** The bands with their vectors. The i-th bands of all blocks have one owner. Collective. */
  States states(
      Hamiltonian operator,
      WaveBasis basis,
      ProcessGrid grid,
      Digits digits,
      String solver,
      Unfolder vectors) {
    int[] inTurn = Dealing.inTurn(grid, Arrays.stream(counts()).max().orElseThrow());
    int[] owners = new int[energies.length];
    for (int[] bands : bandsOf) {
      for (int i = 0; i < bands.length; i++) {
        owners[bands[i]] = inTurn[i];
      }
    }
    int[] own = Dealing.ofRows(grid, owners, 0).ownRows();
    int[] starts = StateVectors.atomStarts(operator.functions, basis);
    Matrix bras = Matrix.zeros(basis.numbers(), own.length, starts[starts.length - 1]);
    for (int b = 0; b < bandsOf.length; b++) {
      int[] rows =
          Arrays.stream(bandsOf[b])
              .map(n -> Arrays.binarySearch(own, n))
              .filter(row -> row >= 0)
              .toArray();
      vectors.unfold(b, Arrays.copyOf(inTurn, bandsOf[b].length), rows, bras);
    }
    return new States(
        energies,
        new StateVectors(operator.functions, basis, grid, owners, digits, bras),
        BandBlocks.of(bandsOf),
        solver);
  }
}
