package org.mfbsdft.internal.lapw.fourier;

import java.util.List;
import java.util.stream.IntStream;

/** Some planes of a grid, across its slowest index. Workers share a grid in slabs. */
public record Slab(Box grid, int firstPlane, int planes) {
  /** No slab is much larger, which bounds the memory of a transform. */
  private static final int MOST_POINTS = 1 << 18;

  public static Slab whole(Box grid) {
    return new Slab(grid, 0, grid.sizes()[2]);
  }

  /** The grid cut up so that each worker has the same number of slabs, if its planes allow. */
  public static List<Slab> of(Box grid, int workers) {
    int planes = grid.sizes()[2];
    int count =
        Math.min(planes, workers * Math.ceilDiv(Math.ceilDiv(grid.count(), MOST_POINTS), workers));
    return IntStream.range(0, count)
        .mapToObj(
            i -> new Slab(grid, planes * i / count, planes * (i + 1) / count - planes * i / count))
        .toList();
  }

  /** The index of its first point in the grid. */
  public int start() {
    return firstPlane * grid.sizes()[0] * grid.sizes()[1];
  }

  public int count() {
    return planes * grid.sizes()[0] * grid.sizes()[1];
  }

  /** Its points along an axis. */
  int size(int axis) {
    return axis == 2 ? planes : grid.sizes()[axis];
  }
}
