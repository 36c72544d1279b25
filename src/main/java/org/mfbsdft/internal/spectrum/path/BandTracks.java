package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;

/**
 * Bands through the nodes of a line, for drawing. Each track is the quintic through the six nearest
 * nodes. The two quartics beside its cubic tell how far off it may be.
 */
final class BandTracks {
  /**
   * Two bands that pass each other may in truth repel, which shifts just the nearest node. The
   * quartics show only a small part of such a shift, so what both bands have counts so many times.
   */
  private static final double NEAR_CROSSING = 3;

  /**
   * A coupling V shifts two levels that lie Δ apart by V²/Δ. So where two tracks cross, V² may be
   * this many times the product of Δ and the error that both have.
   */
  private static final double HIDDEN_COUPLING = 2;

  /** The share of its difference from the parabola by which a cubic at an end may be off. */
  private static final double AT_END = 0.4;

  /** Two tracks of one degenerate band never differ by more, Hartree. */
  private static final double DEGENERATE = 1e-5;

  private final double[] positions;

  /** By band, then node. */
  private final Pole[][] tracks;

  /** Takes the poles as {@link BandJoining#tracks} does. */
  BandTracks(double[] positions, List<List<Pole>> poles) {
    this.positions = positions;
    tracks = BandJoining.tracks(positions, poles);
  }

  /** The poles at a position, in no order. Weights and shares are linear. */
  List<Pole> at(double position) {
    int left = nodeBefore(position);
    double part = (position - positions[left]) / (positions[left + 1] - positions[left]);
    double[] energies = energies(position, left - 2, 6);
    List<Pole> poles = new ArrayList<>();
    for (Pole[] track : tracks) {
      poles.add(track[left].towards(track[left + 1], part, energies[poles.size()]));
    }
    return poles;
  }

  /** An estimate of the worst error at a position, among the bands between two energies. */
  double error(double position, double low, double high) {
    int left = nodeBefore(position);
    double[] cubic = energies(position, left - 1, 4);
    double[] before = energies(position, left - 2, 5);
    // Near an end there is one quartic at most, which may agree with the cubic by chance.
    boolean inner = left >= 2 && left + 3 < positions.length;
    double[] after = energies(position, left - 1, inner ? 5 : 3);
    double share = inner ? 1 : AT_END;
    double[] errors = new double[tracks.length];
    Arrays.setAll(
        errors,
        a -> Math.max(Math.abs(before[a] - cubic[a]), share * Math.abs(after[a] - cubic[a])));
    double worst = 0;
    for (int a = 0; a < tracks.length; a++) {
      if (cubic[a] + errors[a] > low && cubic[a] - errors[a] < high) {
        worst = Math.max(worst, errors[a]);
        for (int b = 0; b < a; b++) {
          double shared = Math.min(errors[a], errors[b]);
          worst =
              Math.max(worst, repulsion(tracks[a], tracks[b], left, shared, cubic[a] - cubic[b]));
        }
      }
    }
    return worst;
  }

  /** How far two tracks, which lie so far apart and share an error, may push each other off. */
  private double repulsion(Pole[] a, Pole[] b, int left, double shared, double apart) {
    int first = Math.max(0, left - 1);
    int last = Math.min(positions.length - 1, left + 2);
    double near = cross(a, b, first, last) ? NEAR_CROSSING * shared : 0;
    if (!cross(a, b, left, left + 1)) {
      return near;
    }
    double before = Math.abs(a[left].energy() - b[left].energy());
    double after = Math.abs(a[left + 1].energy() - b[left + 1].energy());
    double coupling = Math.sqrt(HIDDEN_COUPLING * shared * 2 * before * after / (before + after));
    return Math.max(near, Math.hypot(apart / 2, coupling) - Math.abs(apart / 2));
  }

  private static boolean cross(Pole[] a, Pole[] b, int first, int last) {
    double product =
        (a[first].energy() - b[first].energy()) * (a[last].energy() - b[last].energy());
    return product < -DEGENERATE * DEGENERATE;
  }

  private int nodeBefore(double position) {
    int found = Arrays.binarySearch(positions, position);
    return Math.clamp(found < 0 ? -found - 2 : found, 0, positions.length - 2);
  }

  /** Each track's polynomial through a run of nodes, which is moved and cut to lie among them. */
  private double[] energies(double position, int from, int wanted) {
    int count = Math.min(wanted, positions.length);
    int first = Math.clamp(from, 0, positions.length - count);
    double[] energies = new double[tracks.length];
    for (int node = first; node < first + count; node++) {
      double lagrange = 1;
      for (int m = first; m < first + count; m++) {
        lagrange *= m == node ? 1 : (position - positions[m]) / (positions[node] - positions[m]);
      }
      for (int band = 0; band < tracks.length; band++) {
        energies[band] += lagrange * tracks[band][node].energy();
      }
    }
    return energies;
  }
}
