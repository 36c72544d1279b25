package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * Bands, by the symmetry block that each came from. Nothing that has the crystal's symmetry couples
 * two blocks. So one function can carry a state of each block through a potential, or into a
 * density, where the symmetrisation removes their cross terms.
 *
 * @param members the rising numbers of each block's bands; none is empty
 */
public record BandBlocks(List<int[]> members) {
  /** So many bands in one block. */
  public static BandBlocks whole(int count) {
    return new BandBlocks(List.of(IntStream.range(0, count).toArray()));
  }

  static BandBlocks of(int[][] members) {
    return new BandBlocks(Arrays.stream(members).filter(bands -> bands.length > 0).toList());
  }

  public boolean isWhole() {
    return members.size() <= 1;
  }

  /** The bands from a first one on, which is then number 0. */
  public BandBlocks from(int first) {
    int[][] kept = new int[members.size()][];
    for (int b = 0; b < kept.length; b++) {
      int[] bands = members.get(b);
      int place = Arrays.binarySearch(bands, first);
      kept[b] = Arrays.copyOfRange(bands, place < 0 ? ~place : place, bands.length);
      for (int i = 0; i < kept[b].length; i++) {
        kept[b][i] -= first;
      }
    }
    return of(kept);
  }

  /**
   * Lays states of all blocks over each other, as the columns of a matrix with a row for each band.
   *
   * @param states for each block, columns with a row for each of its bands
   */
  public Matrix overlaid(List<Matrix> states) {
    int columns = states.stream().mapToInt(Matrix::columns).max().orElseThrow();
    Matrix all = Matrix.zeros(states.getFirst().numbers(), count(), columns);
    for (int b = 0; b < states.size(); b++) {
      all.setRows(members.get(b), 0, states.get(b));
    }
    return all;
  }

  /** The sums of the i-th bands of all blocks, as the columns of a matrix. */
  Matrix sums(Numbers numbers) {
    return overlaid(members.stream().map(bands -> Matrix.identity(numbers, bands.length)).toList());
  }

  /** An operator's matrix among the bands, from that between them and their {@link #sums}. */
  Matrix amongBands(Matrix withSums) {
    Matrix all = Matrix.zeros(withSums.numbers(), count(), count());
    for (int[] bands : members) {
      for (int i = 0; i < bands.length; i++) {
        all.setRows(bands, bands[i], withSums.select(bands, new int[] {i}));
      }
    }
    return all;
  }

  private int count() {
    int count = 0;
    for (int[] bands : members) {
      count += bands.length;
    }
    return count;
  }
}
