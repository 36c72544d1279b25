package org.mfbsdft.internal.spectrum.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.points.BandEdge;

/**
 * The levels between a host's band edges, and how the cell's electrons fill its quasiparticles.
 * Energies are in Hartree.
 *
 * @param levels one for each orbital, rising
 * @param electrons those in the host's conduction bands
 * @param holes those in its valence bands
 * @param ownGap that between the cell's filled and empty states on the mesh
 */
public record DefectLevels(
    List<Level> levels, double fermiLevel, double electrons, double holes, Gap ownGap) {
  /** The two spins' states are one orbital if their shares of the atoms overlap so well. */
  private static final double ALIKE = 0.8;

  /** MFbSDFT's own smearing is too wide to tell levels apart, and this takes its place. */
  private static final double SMEARING = 1e-3;

  /** A narrower gap between filled and empty states is none. */
  private static final double OPEN = 0.1 / Units.HARTREE_EV;

  /**
   * A band of one channel, or a Kramers pair. Degenerate ones each have the means of their set.
   *
   * @param band its index among the quasiparticles
   * @param energy its mean over the mesh, on which it runs from low to high
   * @param shares those of its state at Γ in each atom's sphere
   */
  public record Band(
      int channel,
      int band,
      double energy,
      double low,
      double high,
      double occupation,
      double[] shares) {}

  /** An orbital, with one band or one for each spin. */
  public record Level(List<Band> bands) {
    public double occupation() {
      return bands.stream().mapToDouble(Band::occupation).sum();
    }

    /** The mean energy of its electrons, or of both spins if it has none. */
    public double energy() {
      double sum = bands.stream().mapToDouble(own -> own.occupation + 1e-3).sum();
      return bands.stream().mapToDouble(own -> (own.occupation + 1e-3) * own.energy).sum() / sum;
    }
  }

  /** Those of a solution that counts its bands as the host does. Collective. */
  static DefectLevels of(Solution solution, KMesh mesh, IntFunction<PointStates> atGamma) {
    List<SpinChannel> channels = solution.channels();
    FermiDirac filling = filling(solution, mesh);
    List<Band> bands = new ArrayList<>();
    double electrons = 0;
    double holes = 0;
    for (int c = 0; c < channels.size(); c++) {
      Occupancy counted = channels.get(c).bands().occupancy();
      double[][] energies = energies(channels.get(c));
      for (int k = 0; k < energies.length; k++) {
        double weight = counted.perBand() * mesh.weights()[k];
        holes +=
            weight
                * Arrays.stream(energies[k], 0, counted.filledBands())
                    .map(level -> 1 - filling.occupation(level))
                    .sum();
        electrons +=
            weight
                * Arrays.stream(energies[k])
                    .skip(counted.firstConduction())
                    .map(filling::occupation)
                    .sum();
      }
      if (counted.firstConduction() > counted.filledBands()) {
        bands.addAll(bands(c, counted, energies, mesh.weights(), filling, atGamma.apply(c)));
      }
    }
    return new DefectLevels(
        orbitals(bands), filling.level(), electrons, holes, ownGap(channels, filling.level()));
  }

  private static double[][] energies(SpinChannel channel) {
    return channel.mesh().stream()
        .map(at -> IntStream.of(at.quasiparticles()).mapToDouble(j -> at.energies()[j]).toArray())
        .toArray(double[][]::new);
  }

  /** Each quasiparticle holds a whole band's electrons, whatever its weight. */
  private static FermiDirac filling(Solution solution, KMesh mesh) {
    BandModel model = solution.bands();
    int spins = solution.channels().size();
    Occupancy all =
        new Occupancy(
            solution.electrons(), spins > 1 ? Occupancy.Kind.COLLINEAR : model.occupancy().kind());
    return FermiDirac.filling(
        solution.channels().stream().flatMap(own -> own.mesh().stream()).toList(),
        Doubles.join(Collections.nCopies(spins, mesh.weights())),
        all,
        model.frozenBands(),
        weight -> weight > KSpectrum.QUASIPARTICLE ? all.perBand() : 0,
        model.poleCount() > 1 ? SMEARING : model.smearing());
  }

  private static List<Band> bands(
      int channel,
      Occupancy counted,
      double[][] energies,
      double[] weights,
      FermiDirac filling,
      PointStates gamma) {
    int step = counted.kind() == Occupancy.Kind.SPINORS ? 2 : 1;
    List<double[]> shares = gamma.atomShares();
    List<Band> bands = new ArrayList<>();
    for (int n = counted.filledBands(); n < counted.firstConduction(); n += step) {
      int[] set =
          IntStream.of(gamma.partners(n))
              .filter(m -> m >= counted.filledBands() && m < counted.firstConduction())
              .toArray();
      double[] mean = new double[shares.getFirst().length];
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      double energy = 0;
      double occupation = 0;
      for (int m : set) {
        Doubles.add(1.0 / set.length, shares.get(m), mean);
        for (int k = 0; k < weights.length; k++) {
          range.accept(energies[k][m]);
          energy += weights[k] * energies[k][m] / set.length;
          occupation +=
              weights[k]
                  * step
                  * counted.perBand()
                  * filling.occupation(energies[k][m])
                  / set.length;
        }
      }
      bands.add(new Band(channel, n, energy, range.getMin(), range.getMax(), occupation, mean));
    }
    return bands;
  }

  private static List<Level> orbitals(List<Band> bands) {
    List<List<Band>> orbitals = new ArrayList<>();
    for (Band band : bands) {
      orbitals.stream()
          .filter(
              own ->
                  own.size() == 1
                      && own.getFirst().channel < band.channel
                      && own.getFirst().band == band.band
                      && cosine(own.getFirst().shares, band.shares) > ALIKE)
          .findFirst()
          .ifPresentOrElse(
              own -> own.add(band), () -> orbitals.add(new ArrayList<>(List.of(band))));
    }
    return orbitals.stream()
        .map(own -> new Level(List.copyOf(own)))
        .sorted(Comparator.comparingDouble(Level::energy))
        .toList();
  }

  private static double cosine(double[] one, double[] other) {
    return Doubles.dot(one, other) / Math.sqrt(Doubles.dot(one, one) * Doubles.dot(other, other));
  }

  /** There is none if the Fermi level cuts a band. */
  private static Gap ownGap(List<SpinChannel> channels, double level) {
    List<BandEdge> all = new ArrayList<>();
    for (SpinChannel channel : channels) {
      if (Arrays.stream(energies(channel))
              .map(own -> Arrays.stream(own).filter(energy -> energy < level).count())
              .distinct()
              .count()
          > 1) {
        return new Gap.Metal(0);
      }
      channel
          .mesh()
          .forEach(
              at ->
                  IntStream.of(at.quasiparticles())
                      .forEach(
                          j -> all.add(new BandEdge(at.k(), at.energies()[j], at.weights()[j]))));
    }
    BandEdge top =
        all.stream()
            .filter(own -> own.energy() < level)
            .max(Comparator.comparingDouble(BandEdge::energy))
            .orElseThrow();
    BandEdge bottom =
        all.stream()
            .filter(own -> own.energy() >= level)
            .min(Comparator.comparingDouble(BandEdge::energy))
            .orElseThrow();
    double gap = bottom.energy() - top.energy();
    return gap < OPEN
        ? new Gap.Metal(0)
        : new Gap.Insulator(top, bottom, top.k().equals(bottom.k()), gap, bottom.k(), gap);
  }
}
