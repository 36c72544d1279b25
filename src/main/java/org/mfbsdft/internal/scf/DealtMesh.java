package org.mfbsdft.internal.scf;

import java.util.Arrays;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.parallel.Team;

/**
 * A mesh whose k-points have been dealt to the ranks by their cost.
 *
 * @param own the indices of this rank's points, costliest first
 * @param mostBands the fewest plane waves that any point has
 */
record DealtMesh(KMesh mesh, int[] own, int mostBands) {
  static DealtMesh of(KMesh mesh, Cell cell, Team team) {
    int[] sizes = mesh.points().stream().mapToInt(cell::planeWavesAt).toArray();
    int[] own = team.deal(Arrays.stream(sizes).mapToDouble(size -> Math.pow(size, 3)).toArray());
    return new DealtMesh(mesh, own, Arrays.stream(sizes).min().orElseThrow());
  }
}
