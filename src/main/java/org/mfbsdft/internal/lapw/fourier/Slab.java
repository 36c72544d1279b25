package org.mfbsdft.internal.lapw.fourier;

import org.mfbsdft.internal.parallel.Team;

/** Some planes of a grid, across its slowest index. Ranks share a grid in slabs. */
public record Slab(Box grid, int firstPlane, int planes) {
  public static Slab whole(Box grid) {
    return new Slab(grid, 0, grid.sizes()[2]);
  }

  /** This rank's planes. It may have none. */
  public static Slab own(Box grid, Team team) {
    return new Slab(grid, team.partStart(grid.sizes()[2]), team.partLength(grid.sizes()[2]));
  }

  /** The points of one plane. */
  public int area() {
    return grid.sizes()[0] * grid.sizes()[1];
  }

  /** Its points along an axis. */
  int size(int axis) {
    return axis == 2 ? planes : grid.sizes()[axis];
  }
}
