package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * A mesh whose k-points have been dealt to the ranks by their cost.
 *
 * @param own the indices of this rank's points, costliest first
 * @param mostBands the fewest plane waves that any point has
 */
record DealtMesh(KMesh mesh, int[] own, int mostBands) {
  static DealtMesh of(KMesh mesh, Cell cell, Team team) {
    List<Vec3> points = mesh.points();
    double[][] facts =
        team.share(
            points.size(),
            i -> new double[] {cell.costAt(points.get(i)), cell.planeWavesAt(points.get(i))});
    int[] own = team.deal(Arrays.stream(facts).mapToDouble(point -> point[0]).toArray());
    return new DealtMesh(
        mesh, own, Arrays.stream(facts).mapToInt(point -> (int) point[1]).min().orElseThrow());
  }
}
