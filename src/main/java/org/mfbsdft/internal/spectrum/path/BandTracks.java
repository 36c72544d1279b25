package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;

/**
 * Bands through evenly spaced nodes, for drawing. Sorted energies have kinks where bands cross, so
 * the nodes are first joined in the smoothest way: two tracks swap their tails wherever that
 * lessens their third differences. Each track is then cubic between nodes.
 */
final class BandTracks {
  private static final int MOST_SWEEPS = 8;

  /** Bands cross within one step only if they are about so near in order. */
  private static final int NEIGHBOURS = 12;

  /** By band, then node. */
  private final Pole[][] tracks;

  private final int nodes;

  /**
   * Joins the poles.
   *
   * @param poles for each of at least four nodes, the same number of poles, rising
   */
  BandTracks(List<List<Pole>> poles) {
    nodes = poles.size();
    tracks = new Pole[poles.getFirst().size()][nodes];
    for (int node = 0; node < nodes; node++) {
      for (int band = 0; band < tracks.length; band++) {
        tracks[band][node] = poles.get(node).get(band);
      }
    }
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int cut = 1; cut < nodes; cut++) {
        changed |= rejoin(cut);
      }
    }
  }

  /** The poles at a position that counts nodes from 0, in no order. Weights are linear. */
  List<Pole> at(double position) {
    int left = Math.clamp((int) position, 0, nodes - 2);
    int first = Math.clamp(left - 1L, 0, nodes - 4);
    double t = position - first;
    double[] lagrange = {
      -(t - 1) * (t - 2) * (t - 3) / 6,
      t * (t - 2) * (t - 3) / 2,
      -t * (t - 1) * (t - 3) / 2,
      t * (t - 1) * (t - 2) / 6
    };
    List<Pole> poles = new ArrayList<>();
    for (Pole[] track : tracks) {
      double energy = 0;
      for (int i = 0; i < 4; i++) {
        energy += lagrange[i] * track[first + i].energy();
      }
      poles.add(track[left].towards(track[left + 1], position - left, energy));
    }
    return poles;
  }

  /** Makes the swaps before one node that help, the best first. */
  private boolean rejoin(int cut) {
    int swaps = 0;
    for (; swaps < tracks.length; swaps++) {
      List<Pole[]> order = new ArrayList<>(List.of(tracks));
      order.sort((a, b) -> Double.compare(a[cut].energy(), b[cut].energy()));
      double most = 1e-12;
      List<Pole[]> pair = List.of();
      for (int i = 0; i < order.size(); i++) {
        for (int j = Math.max(0, i - NEIGHBOURS); j < i; j++) {
          Pole[] a = order.get(i);
          Pole[] b = order.get(j);
          double kept = roughness(a, a, cut) + roughness(b, b, cut);
          double gain = kept - roughness(a, b, cut) - roughness(b, a, cut);
          if (gain > most) {
            most = gain;
            pair = List.of(a, b);
          }
        }
      }
      if (pair.isEmpty()) {
        break;
      }
      for (int node = cut; node < nodes; node++) {
        Pole pole = pair.getFirst()[node];
        pair.getFirst()[node] = pair.getLast()[node];
        pair.getLast()[node] = pole;
      }
    }
    return swaps > 0;
  }

  /** The squared third differences that span the cut, for one track's head and another's tail. */
  private double roughness(Pole[] head, Pole[] tail, int cut) {
    double sum = 0;
    for (int i = Math.max(0, cut - 3); i < cut && i + 3 < nodes; i++) {
      double second = (i + 1 < cut ? head : tail)[i + 1].energy();
      double third = (i + 2 < cut ? head : tail)[i + 2].energy();
      double difference = tail[i + 3].energy() - 3 * (third - second) - head[i].energy();
      sum += difference * difference;
    }
    return sum;
  }
}
