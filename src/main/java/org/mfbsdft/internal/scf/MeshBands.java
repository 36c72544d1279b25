package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.lapw.Bands;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Hamiltonian;
import org.mfbsdft.internal.parallel.Team;

/**
 * The first moment's bands on a mesh. A rank has the states of its own k-points, and the energies
 * of all.
 *
 * @param own the indices of this rank's k-points
 * @param local their bands
 * @param energies by k-point, then band
 * @param semicoreShares by semicore shell, then band: the mean over the zone
 */
record MeshBands(
    Hamiltonian hamiltonian,
    double[] weights,
    int[] own,
    List<Bands> local,
    double[][] energies,
    double[][] semicoreShares) {

  /** Solves this rank's k-points for as many bands. Collective. */
  static MeshBands solve(Cell cell, Hamiltonian hamiltonian, DealtMesh mesh, int count, Team team) {
    int[] own = mesh.own();
    double[] weights = mesh.mesh().weights();
    List<Bands> local =
        team.map(own.length, i -> hamiltonian.solve(mesh.mesh().points().get(own[i]), count));
    int shells = Bands.semicoreShells(cell.plan()).size();
    double[] shares = new double[shells * count];
    for (int i = 0; i < own.length; i++) {
      Doubles.add(weights[own[i]], local.get(i).semicoreShares(), shares);
    }
    team.communicator().sum(shares);
    double[][] energies =
        team.gather(weights.length, own, local.stream().map(Bands::energies).toList());
    return new MeshBands(
        hamiltonian, weights, own, local, energies, new Flat(shares).rows(shells, count));
  }

  int count() {
    return energies[0].length;
  }

  /** The bottom of a band. */
  double lowest(int band) {
    return Arrays.stream(energies).mapToDouble(levels -> levels[band]).min().orElseThrow();
  }

  /** The top of a band. */
  double highest(int band) {
    return Arrays.stream(energies).mapToDouble(levels -> levels[band]).max().orElseThrow();
  }

  /** How many bands reach below an energy. */
  int below(double energy) {
    return (int) IntStream.range(0, count()).filter(band -> lowest(band) < energy).count();
  }
}
