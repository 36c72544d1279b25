package org.mfbsdft.internal.spectrum.edges;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.Zone;

/** What the poles on the loop's own mesh say, before any other point is solved. */
public final class MeshReading {
  private final BandModel model;
  private final List<KSpectrum> mesh;
  private final double[] shares;
  private final List<Count> counts;
  private final int filled;

  /** The shares are the weights of the mesh's irreducible points. */
  public MeshReading(BandModel model, List<KSpectrum> mesh, double[] shares) {
    this.model = model;
    this.mesh = mesh;
    this.shares = shares;
    counts = mesh.stream().map(k -> Count.of(k, model.occupancy())).toList();
    filled = model.occupancy().filledBands();
  }

  List<Count> counts() {
    return counts;
  }

  /** The gap on the mesh. */
  public Gap gap(Zone zone) {
    Dropped dropped = dropped();
    if (dropped.kpoints() > 0) {
      return new Gap.Unreadable(
          String.format(
              Locale.ROOT,
              "No gap can be read: the moments are not positive (λ down to %.2g), so up to %d"
                  + " directions were dropped at %d of %d k-points, and the bands jump with k.",
              dropped.lowestEigenvalue(),
              dropped.mostDirections(),
              dropped.kpoints(),
              mesh.size()));
    }
    if (model.poleCount() >= 4) {
      return new Gap.Unreadable(
          "No gap can be read: with four poles the moments are on the verge of being indefinite,"
              + " and the bands jump with k wherever they are.");
    }
    boolean overlap = Target.gap(counts) < EdgeSearch.TOUCHING;
    long slipped = counts.stream().filter(Count::slipped).count();
    if (model.occupancy().leavesBandHalfFilled()
        || (overlap && (slipped == 0 || firstMomentGap() <= 0))) {
      return new Gap.Metal(0);
    }
    if (slipped > 0) {
      return new Gap.Unreadable(
          String.format(
              Locale.ROOT,
              "No gap can be read: at %d of %d k-points valence and conduction poles change places,"
                  + " although the bands without correlation are %.1f eV apart.",
              slipped,
              mesh.size(),
              firstMomentGap() * HARTREE_EV));
    }
    return among(counts, Target.gap(counts), zone);
  }

  /** No gap, if the count fails at any of these points although it holds on the mesh. */
  public static Optional<Gap> failure(List<Count> points) {
    long unsound = points.stream().filter(count -> !count.sound()).count();
    if (unsound == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Gap.Unreadable(
            String.format(
                Locale.ROOT,
                "No gap can be read: at %d of %d solved k-points, all between those of the mesh, %s.",
                unsound,
                points.size(),
                points.stream().anyMatch(Count::dropped)
                    ? "directions were dropped from the moments, so the bands jump with k"
                    : "valence and conduction poles change places")));
  }

  /** The gap that the best of some points give. */
  public static Gap among(List<Count> points, double meshGap, Zone zone) {
    if (Target.gap(points) < EdgeSearch.TOUCHING) {
      return new Gap.Metal(meshGap);
    }
    Count narrowest = Target.DIRECT_GAP.best(points);
    double directGap = Target.DIRECT_GAP.of(narrowest);
    return new Gap.Insulator(
        shown(Target.VALENCE_TOP.best(points).valence(), zone),
        shown(Target.CONDUCTION_BOTTOM.best(points).conduction(), zone),
        directGap - Target.gap(points) < EdgeSearch.TOUCHING,
        directGap,
        zone.representative(narrowest.k()),
        meshGap);
  }

  public Dropped dropped() {
    return new Dropped(
        (int) counts.stream().filter(Count::dropped).count(),
        mesh.stream().mapToInt(KSpectrum::droppedDirections).max().orElseThrow(),
        mesh.stream().mapToDouble(KSpectrum::lowestMetricEigenvalue).min().orElseThrow());
  }

  public double conductionElectrons() {
    double sum = 0;
    for (int i = 0; i < mesh.size(); i++) {
      sum += electrons(i, IntStream.of(mesh.get(i).quasiparticles()).skip(filled));
    }
    return sum;
  }

  public double satelliteElectrons() {
    double sum = 0;
    for (int i = 0; i < mesh.size(); i++) {
      double[] weights = mesh.get(i).weights();
      sum +=
          electrons(
              i,
              IntStream.range(0, weights.length)
                  .filter(j -> weights[j] <= KSpectrum.QUASIPARTICLE));
    }
    return sum;
  }

  /**
   * How far below its M1 band a pole that matters may lie, judged by the upper half of the bands.
   * The poles below an energy are complete if the M1 bands go so much higher.
   */
  public double deepestDrop() {
    double drop = 0;
    for (KSpectrum spectrum : mesh) {
      double[] levels = spectrum.firstMoment();
      for (int j = 0; j < spectrum.energies().length; j++) {
        int parent = Math.clamp(Math.round(spectrum.parents()[j]), 0, levels.length - 1);
        if (2 * parent >= levels.length + filled - 2 && spectrum.weights()[j] > 1e-3) {
          drop = Math.max(drop, levels[parent] - spectrum.energies()[j]);
        }
      }
    }
    return drop;
  }

  private static BandEdge shown(BandEdge edge, Zone zone) {
    return new BandEdge(zone.representative(edge.k()), edge.energy(), edge.weight());
  }

  private double firstMomentGap() {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (KSpectrum spectrum : mesh) {
      double[] levels = spectrum.firstMoment();
      top = Math.max(top, levels[filled - 1]);
      bottom = levels.length > filled ? Math.min(bottom, levels[filled]) : bottom;
    }
    return bottom - top;
  }

  private double electrons(int point, IntStream poles) {
    KSpectrum spectrum = mesh.get(point);
    return shares[point]
        * poles
            .mapToDouble(
                j -> {
                  double x = (spectrum.energies()[j] - model.fermiLevel()) / model.smearing();
                  return model.capacity(spectrum.weights()[j]) / (1 + Math.exp(x));
                })
            .sum();
  }
}
