package org.mfbsdft.internal.scf.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.math.Vec3;

/**
 * A mesh whose entries have been dealt to the groups of workers by their cost. The entries are its
 * k-points, and in a magnet all of them again for the second spin.
 *
 * @param spins the channels
 * @param cutoffShare the share of the basis's cut-off that its plane waves have
 * @param own the indices of this group's entries, costliest first
 * @param mostBands the fewest plane waves that any point has
 */
public record DistributedMesh(
    KMesh mesh, int spins, double cutoffShare, KPointWorkers workers, int[] own, int mostBands) {
  private record Size(double cost, int waves) {}

  /** One k-point of one channel. */
  record Entry(int spin, Vec3 k, double cutoffShare) {}

  /** Deals the entries. Collective. */
  public static DistributedMesh of(
      KMesh mesh, int spins, LapwBasis basis, double cutoffShare, KPointWorkers workers) {
    List<Size> sizes =
        workers
            .team()
            .share(
                mesh.points().size(),
                i -> {
                  WaveBasis waves = basis.wavesWithin(mesh.points().get(i), cutoffShare);
                  return new Size(SymmetryBlocks.best(waves).cost(), waves.size());
                });
    double[] costs = sizes.stream().mapToDouble(Size::cost).toArray();
    int[] own = workers.groups().deal(Doubles.join(Collections.nCopies(spins, costs)));
    return new DistributedMesh(
        mesh,
        spins,
        cutoffShare,
        workers,
        own,
        sizes.stream().mapToInt(Size::waves).min().orElseThrow());
  }

  public int spinOf(int entry) {
    return entry / mesh.points().size();
  }

  /** The weight of each entry. Those of one channel add up to 1. */
  double[] weights() {
    return Doubles.join(Collections.nCopies(spins, mesh.weights()));
  }

  List<Entry> ownEntries() {
    List<Vec3> points = mesh.points();
    return Arrays.stream(own)
        .mapToObj(e -> new Entry(spinOf(e), points.get(e % points.size()), cutoffShare))
        .toList();
  }

  /** The values of all entries, from those of this group's. Collective. */
  public <T> List<T> gather(List<T> values) {
    return workers.groups().gather(spins * mesh.points().size(), own, values);
  }
}
