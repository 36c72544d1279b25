package org.mfbsdft.internal.scf.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.Projections;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.plan.BasisPlan;

/**
 * The first moment's bands on a mesh. A rank has the states of its own k-points, and the energies
 * of all.
 *
 * @param hamiltonians one for each spin channel
 * @param local the states of the entries that this group holds
 * @param energies by entry of the {@link DistributedMesh}, then band
 * @param semicoreShares by semicore shell, then band: the mean over the zone
 */
public record MeshBands(
    List<Hamiltonian> hamiltonians,
    double[] weights,
    List<States> local,
    double[][] energies,
    double[][] semicoreShares) {
  private record Levels(double[] energies, double[][] semicoreShares) {}

  /**
   * Solves this group's k-points for as many bands, to the tolerance of a {@link BandRequest}.
   * Collective.
   */
  public static MeshBands solve(
      List<Hamiltonian> hamiltonians,
      DistributedMesh mesh,
      int count,
      double tolerance,
      WarmStarts starts) {
    List<DistributedMesh.Entry> own = mesh.ownEntries();
    double[] weights = mesh.weights();
    BasisPlan plan = hamiltonians.getFirst().basis.plan();
    starts.keepOnly(own);
    List<States> local =
        mesh.workers()
            .map(
                own.size(),
                (grid, i) ->
                    starts.solve(
                        hamiltonians.get(own.get(i).spin()),
                        mesh,
                        own.get(i),
                        count,
                        tolerance,
                        grid));
    KPointWorkers.Task<Levels> read =
        (_, i) ->
            new Levels(
                local.get(i).energies(), Projections.semicoreShares(local.get(i).vectors(), plan));
    List<Levels> levels = mesh.gather(mesh.workers().map(own.size(), read));
    double[][] shares = new double[levels.getFirst().semicoreShares().length][count];
    for (int k = 0; k < weights.length; k++) {
      for (int shell = 0; shell < shares.length; shell++) {
        Doubles.add(weights[k], levels.get(k).semicoreShares()[shell], shares[shell]);
      }
    }
    return new MeshBands(
        hamiltonians,
        weights,
        local,
        levels.stream().map(Levels::energies).toArray(double[][]::new),
        shares);
  }

  /** That of the first channel. All have the same space and basis. */
  public Hamiltonian hamiltonian() {
    return hamiltonians.getFirst();
  }

  /** The energies of one channel, without its states. */
  public MeshBands channel(int spin) {
    int points = weights.length / hamiltonians.size();
    return new MeshBands(
        List.of(hamiltonians.get(spin)),
        Arrays.copyOf(weights, points),
        List.of(),
        Arrays.copyOfRange(energies, spin * points, (spin + 1) * points),
        semicoreShares);
  }

  /** For each entry, the levels below an energy. */
  public int[] countsBelow(double energy) {
    return Arrays.stream(energies)
        .mapToInt(levels -> (int) Arrays.stream(levels).filter(level -> level < energy).count())
        .toArray();
  }

  public int count() {
    return energies[0].length;
  }

  /** The bottom of a band. */
  public double lowest(int band) {
    return Arrays.stream(energies).mapToDouble(levels -> levels[band]).min().orElseThrow();
  }

  /** The top of a band. */
  public double highest(int band) {
    return Arrays.stream(energies).mapToDouble(levels -> levels[band]).max().orElseThrow();
  }

  /** How many bands reach below an energy. */
  public int below(double energy) {
    return (int) IntStream.range(0, count()).filter(band -> lowest(band) < energy).count();
  }
}
