package org.mfbsdft.internal.spectrum.states;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.bands.AtomShares;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.MeshDensity;

/** The states of one channel at one k-point, which one group holds. Every method is collective. */
final class PointStates {
  /** Poles that lie closer are degenerate. */
  private static final double SAME = 0.003 / Units.HARTREE_EV;

  final KSpectrum spectrum;

  /** The pole of each band. */
  final int[] poles;

  private final KPointWorkers workers;
  private final int[] own;
  private final List<PoleStates> states;

  /** Solves for every band below the ceiling. */
  PointStates(BandModel model, Vec3 k, double ceiling, KPointWorkers workers) {
    this.workers = workers;
    own = workers.groups().deal(new double[] {1});
    states =
        workers.map(
            own.length, (grid, _) -> model.solver().states(k.centred(), ceiling, Detail.ALL, grid));
    spectrum = read(PoleStates::spectrum);
    poles = spectrum.quasiparticles();
  }

  /** Gives every rank what a reading takes from them. */
  <T> T read(Function<PoleStates, T> reading) {
    return workers
        .groups()
        .gather(1, own, workers.map(own.length, (_, _) -> reading.apply(states.getFirst())))
        .getFirst();
  }

  /** That of the quasiparticle with this index. */
  double energy(int band) {
    return spectrum.energies()[poles[band]];
  }

  int bands() {
    return poles.length;
  }

  /** The bands that are degenerate with one, and that itself. */
  int[] partners(int band) {
    return IntStream.range(0, bands())
        .filter(n -> Math.abs(energy(n) - energy(band)) < SAME)
        .toArray();
  }

  /** For each band, its share in the sphere of each atom, with the cell's symmetry. */
  List<double[]> atomShares() {
    AtomShares shares = new AtomShares();
    Characters all =
        read(own ->
                own.withCharacters(
                    part ->
                        new Characters(
                            Arrays.stream(shares.averaged(part.bands(), part.amplitudes()))
                                .map(AtomShares::byAtom)
                                .toArray(double[][]::new)),
                    false))
            .characters();
    return IntStream.of(poles).mapToObj(all::of).toList();
  }

  /**
   * The mean |ψ|² of some bands, with the cell's symmetry.
   *
   * @param spins the Hamiltonian of each part of the states
   */
  Field density(int[] bands, List<Hamiltonian> spins) {
    int[] wanted = IntStream.of(bands).map(n -> poles[n]).toArray();
    return IntStream.range(0, spins.size())
        .mapToObj(
            p ->
                MeshDensity.of(
                    spins.get(p),
                    workers,
                    own.length,
                    (_, _) -> chosen(states.getFirst().parts().get(p), wanted)))
        .reduce((up, down) -> up.plus(1, down))
        .orElseThrow()
        .times(1.0 / bands.length);
  }

  /** A complex sum of real bands has the density of its real and its imaginary part together. */
  private static StateVectors chosen(PoleStates.Part part, int[] poles) {
    TiledMatrix columns =
        part.amplitudes().select(IntStream.range(0, part.amplitudes().rows()).toArray(), poles);
    if (columns.numbers() == part.bands().bras().numbers()) {
      return part.bands().combined(columns);
    }
    Matrix whole = columns.whole();
    return part.bands()
        .combined(
            TiledMatrix.of(
                columns.grid(),
                Numbers.REAL,
                whole.rows(),
                2 * poles.length,
                (n, j) -> j % 2 == 0 ? whole.re(n, j / 2) : whole.im(n, j / 2)));
  }
}
