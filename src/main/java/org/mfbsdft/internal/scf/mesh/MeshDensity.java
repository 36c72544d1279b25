package org.mfbsdft.internal.scf.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.DensitySum;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;

/**
 * Sums the density of some states at each k-point of all groups. Each state has the root of its
 * electrons as norm, and each sum is symmetrised. Every method is collective.
 */
public final class MeshDensity {
  private MeshDensity() {}

  /**
   * The sum over a mesh, with the magnetisation if that has two spins.
   *
   * @param kinetic whether it is to have τ
   * @param states those of one of this group's entries
   */
  public static Density of(
      MeshBands bands,
      DistributedMesh mesh,
      boolean kinetic,
      KPointWorkers.Task<StateVectors> states) {
    return sum(
        bands.hamiltonians(),
        kinetic,
        mesh.workers(),
        IntStream.of(mesh.own()).map(mesh::spinOf).toArray(),
        states);
  }

  /** The charge of one channel, from so many points that this group holds. */
  public static Field of(
      Hamiltonian hamiltonian,
      KPointWorkers workers,
      int points,
      KPointWorkers.Task<StateVectors> states) {
    return sum(List.of(hamiltonian), false, workers, new int[points], states).charge();
  }

  private static Density sum(
      List<Hamiltonian> hamiltonians,
      boolean kinetic,
      KPointWorkers workers,
      int[] spins,
      KPointWorkers.Task<StateVectors> states) {
    int shares = workers.atOnce(spins.length);
    List<List<DensitySum>> parts =
        workers.map(
            shares,
            (grid, share) -> {
              List<DensitySum> sums =
                  hamiltonians.stream().map(h -> new DensitySum(h, kinetic)).toList();
              for (int i = share; i < spins.length; i += shares) {
                sums.get(spins[i]).add(states.run(grid, i));
              }
              return sums;
            });
    List<Density> channels = new ArrayList<>();
    for (Hamiltonian hamiltonian : hamiltonians) {
      DensitySum total =
          parts.stream()
              .map(part -> part.get(channels.size()))
              .reduce(DensitySum::add)
              .orElseGet(() -> new DensitySum(hamiltonian, kinetic));
      channels.add(total.total(workers.team()));
    }
    return Density.ofChannels(channels);
  }
}
