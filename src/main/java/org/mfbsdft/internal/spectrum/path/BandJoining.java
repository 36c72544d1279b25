package org.mfbsdft.internal.spectrum.path;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;

/**
 * Joins the poles of a line's nodes into tracks. Sorted energies have kinks where bands cross, so
 * two tracks swap their tails, or one node, wherever that makes them smoother: that is, where it
 * lessens the squares of their third differences and of the steps in their orbital amplitudes.
 */
final class BandJoining {
  private static final int MOST_SWEEPS = 8;

  /** Bands cross within one step only if they are about so near in order. */
  private static final int NEIGHBOURS = 12;

  /** What a squared step of 1 in an amplitude counts for: 3 eV². */
  private static final double UNLIKE = 3 / (Units.HARTREE_EV * Units.HARTREE_EV);

  /** A pole, with the roots of its shares. */
  private record State(Pole pole, double[] amplitudes) {
    State(Pole pole) {
      this(pole, pole.shares().stream().mapToDouble(Math::sqrt).toArray());
    }
  }

  /** By track, then node. */
  private final State[][] tracks;

  /** For each four nodes in a row, the weights of their third difference. */
  private final double[][] differences;

  private final int nodes;

  private BandJoining(double[] positions, List<List<Pole>> poles) {
    nodes = positions.length;
    tracks = new State[poles.getFirst().size()][nodes];
    for (int node = 0; node < nodes; node++) {
      for (int band = 0; band < tracks.length; band++) {
        tracks[band][node] = new State(poles.get(node).get(band));
      }
    }
    differences = new double[nodes - 3][];
    Arrays.setAll(differences, i -> difference(Arrays.copyOfRange(positions, i, i + 4)));
  }

  /**
   * The poles by track, then node.
   *
   * @param poles for each of at least four rising positions, the same number of poles, rising
   */
  static Pole[][] tracks(double[] positions, List<List<Pole>> poles) {
    BandJoining joining = new BandJoining(positions, poles);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int node = 1; node < positions.length; node++) {
        changed |= joining.swap(node, positions.length);
      }
      for (int node = 1; node + 1 < positions.length; node++) {
        changed |= joining.swap(node, node + 1);
      }
    }
    return Arrays.stream(joining.tracks)
        .map(track -> Arrays.stream(track).map(State::pole).toArray(Pole[]::new))
        .toArray(Pole[][]::new);
  }

  /** The weights of a divided difference, scaled to the 1, 3, 3, 1 of even steps. */
  private static double[] difference(double[] positions) {
    double[] weights = {1, 1, 1, 1};
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      for (int m = 0; m < 4; m++) {
        weights[j] /= m == j ? 1 : positions[j] - positions[m];
      }
      sum += Math.abs(weights[j]);
    }
    double scale = 8 / sum;
    return Arrays.stream(weights).map(weight -> weight * scale).toArray();
  }

  /** Makes those swaps of the nodes from one up to another that help, the best first. */
  private boolean swap(int from, int to) {
    int swaps = 0;
    for (; swaps < tracks.length; swaps++) {
      State[][] order = tracks.clone();
      Arrays.sort(order, Comparator.comparingDouble(track -> track[from].pole().energy()));
      double[] kept = new double[order.length];
      double most = 1e-12;
      List<State[]> pair = List.of();
      for (int i = 0; i < order.length; i++) {
        kept[i] = roughness(order[i], order[i], from, to);
        for (int j = Math.max(0, i - NEIGHBOURS); j < i; j++) {
          double gain = kept[i] + kept[j] - roughness(order[i], order[j], from, to);
          if (gain > most) {
            gain -= roughness(order[j], order[i], from, to);
          }
          if (gain > most) {
            most = gain;
            pair = List.of(order[i], order[j]);
          }
        }
      }
      if (pair.isEmpty()) {
        break;
      }
      for (int node = from; node < to; node++) {
        State state = pair.getFirst()[node];
        pair.getFirst()[node] = pair.getLast()[node];
        pair.getLast()[node] = state;
      }
    }
    return swaps > 0;
  }

  /** That of a track with a run of another's nodes, as far as a swap of them changes it. */
  private double roughness(State[] own, State[] other, int from, int to) {
    double sum = unlike(own[from - 1], other[from]);
    if (to < nodes) {
      sum += unlike(other[to - 1], own[to]);
    }
    int end = Math.min(to < nodes ? to : from, differences.length);
    for (int i = Math.max(0, from - 3); i < end; i++) {
      double difference = 0;
      for (int node = i; node < i + 4; node++) {
        State state = (node < from || node >= to ? own : other)[node];
        difference += differences[i][node - i] * state.pole().energy();
      }
      sum += difference * difference;
    }
    return sum;
  }

  private static double unlike(State a, State b) {
    double sum = 0;
    for (int c = 0; c < a.amplitudes().length; c++) {
      double step = a.amplitudes()[c] - b.amplitudes()[c];
      sum += step * step;
    }
    return UNLIKE * sum;
  }
}
