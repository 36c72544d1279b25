package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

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

  /** The bands from a first one on, which is then number 0. */
  public BandBlocks from(int first) {
    int[][] kept = new int[members.size()][];
    for (int b = 0; b < kept.length; b++) {
      int[] bands = members.get(b);
      kept[b] = Arrays.copyOfRange(bands, below(bands, first), bands.length);
      for (int i = 0; i < kept[b].length; i++) {
        kept[b][i] -= first;
      }
    }
    return of(kept);
  }

  /** How many of a block's bands lie below one. */
  public static int below(int[] bands, int band) {
    int place = Arrays.binarySearch(bands, band);
    return place < 0 ? ~place : place;
  }

  /**
   * Lays states of all blocks over each other, as the columns of a matrix with a row for each band.
   * Collective.
   *
   * @param states for each block, columns with a row for each of its bands
   */
  public TiledMatrix overlaid(List<TiledMatrix> states) {
    if (states.size() == 1) {
      return states.getFirst();
    }
    TiledMatrix all =
        states
            .getFirst()
            .blank(count(), states.stream().mapToInt(TiledMatrix::columns).max().orElseThrow());
    for (int b = 0; b < states.size(); b++) {
      all.place(
          members.get(b), IntStream.range(0, states.get(b).columns()).toArray(), states.get(b));
    }
    return all;
  }

  /** An operator's matrix among all bands, from that in each block. Collective. */
  public TiledMatrix joined(List<TiledMatrix> matrices) {
    TiledMatrix all = matrices.getFirst().blank(count(), count());
    for (int b = 0; b < matrices.size(); b++) {
      all.place(members.get(b), members.get(b), matrices.get(b));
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
