package org.mfbsdft.internal.spectrum.points;

import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The edges that counting quasiparticles from below gives at one k-point.
 *
 * @param valence the last quasiparticle that the electrons fill
 * @param conduction the next one
 * @param below how far the quasiparticle before the valence one lies below it; infinite if none
 * @param above how far the one after the conduction one lies above it, likewise
 * @param steady whether just the counted valence quasiparticles are made of M1's valence bands
 * @param slipped whether an edge is missing, or lies mostly on the wrong side of a wide M1 gap
 * @param dropped whether the moments lost a direction here
 */
public record Count(
    BandEdge valence,
    BandEdge conduction,
    double below,
    double above,
    boolean steady,
    boolean slipped,
    boolean dropped) {
  /** Across a narrower direct M1 gap, bands may truly change places, as at Γ in Ge. */
  private static final double WIDE_GAP = 2 / Units.HARTREE_EV;

  /** The valence level of a spin that has no electrons, Hartree. */
  private static final double EMPTY = -1e3;

  public static Count of(KSpectrum spectrum, Occupancy occupancy) {
    int filled = occupancy.filledBands();
    int[] poles = spectrum.quasiparticles();
    boolean dropped = spectrum.droppedDirections() > 0;
    double[] levels = spectrum.firstMoment();
    int next = occupancy.firstConduction();
    if (poles.length <= next || levels.length <= next) {
      BandEdge none = new BandEdge(spectrum.k(), Double.NaN, 0);
      return new Count(none, none, 0, 0, false, true, dropped);
    }
    if (filled == 0) {
      return new Count(
          new BandEdge(spectrum.k(), EMPTY, 0),
          edge(spectrum, poles[next]),
          Double.POSITIVE_INFINITY,
          apart(spectrum, poles, next),
          true,
          false,
          dropped);
    }
    double[] empty = spectrum.emptyShare();
    int valence = poles[filled - 1];
    int conduction = poles[next];
    // The shares are those of the bands that the cell's own electrons fill.
    boolean ofHost = occupancy.defectBands().isPresent();
    long valenceLike = IntStream.rangeClosed(0, filled).filter(i -> empty[poles[i]] < 0.5).count();
    boolean hasSatellites = spectrum.energies().length > levels.length;
    boolean wrongSide = hasSatellites && (empty[valence] > 0.5 || empty[conduction] < 0.5);
    return new Count(
        edge(spectrum, valence),
        edge(spectrum, conduction),
        apart(spectrum, poles, filled - 2),
        apart(spectrum, poles, next),
        ofHost || valenceLike == filled,
        wrongSide
            && !ofHost
            && !occupancy.leavesBandHalfFilled()
            && levels[filled] - levels[filled - 1] > WIDE_GAP,
        dropped);
  }

  public Vec3 k() {
    return valence.k();
  }

  /** Whether the edges may be used. */
  public boolean sound() {
    return !slipped && !dropped;
  }

  /** The distance from one of the poles to the next. */
  private static double apart(KSpectrum spectrum, int[] poles, int index) {
    return index < 0 || index + 1 >= poles.length
        ? Double.POSITIVE_INFINITY
        : spectrum.energies()[poles[index + 1]] - spectrum.energies()[poles[index]];
  }

  private static BandEdge edge(KSpectrum spectrum, int pole) {
    return new BandEdge(spectrum.k(), spectrum.energies()[pole], spectrum.weights()[pole]);
  }
}
