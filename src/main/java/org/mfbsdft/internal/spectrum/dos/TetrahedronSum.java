package org.mfbsdft.internal.spectrum.dos;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.EnergyFrame.Side;
import org.mfbsdft.internal.spectrum.points.Sheets;

/**
 * Sums tetrahedra into a histogram, on one thread. Channel 0 is the total, and the characters
 * follow. Each pole gives a quarter of its weight to each tetrahedron that it is a corner of, so
 * the integral is that of the mesh, however the poles of the corners are matched.
 *
 * <p>Main poles are matched by their order. Their energy is quadratic in a tetrahedron, with each
 * edge's bend from the mesh points in line with it. Loose poles change in number and order with k,
 * so they are matched by their summed weight from below, and are linear.
 */
final class TetrahedronSum {
  static final double BIN = DensityOfStates.BIN_EV / Units.HARTREE_EV;

  /** Keeps a level on the valence top out of the bin above it, whatever the rounding. */
  private static final double NUDGE = 1e-7;

  private static final int NONE = -1;

  private final List<KSpectrum> spectra;
  private final List<Sheets> sheets;
  private final Subdivision subdivision;
  private final EnergyFrame frame;
  private final double bottom;
  private final double top;
  private final Histogram histogram;
  private final double[] factors;
  private final double[] energies = new double[4];
  private final double[] bends = new double[Tetrahedron.EDGES.length];
  private final double[] positions;

  /** The bins start at the energy bottom, in Hartree. */
  TetrahedronSum(
      List<KSpectrum> spectra,
      List<Sheets> sheets,
      Subdivision subdivision,
      EnergyFrame frame,
      double bottom,
      int bins) {
    this.spectra = spectra;
    this.sheets = sheets;
    this.subdivision = subdivision;
    this.frame = frame;
    this.bottom = bottom;
    top = bottom + bins * BIN;
    factors = new double[1 + spectra.getFirst().characters().finest(0).length];
    histogram = new Histogram(bins, factors.length);
    positions = new double[subdivision.nodes().length];
  }

  /** The spectral weight of one spin in each bin, channel by channel. */
  double[] sums() {
    return histogram.sums();
  }

  void add(Tetrahedron tetrahedron) {
    addMain(tetrahedron);
    addLoose(tetrahedron);
  }

  private void addMain(Tetrahedron tetrahedron) {
    int[] corners = tetrahedron.corners();
    int[] poles = new int[4];
    double[] weights = new double[4];
    for (int sheet = 0; ; sheet++) {
      for (int c = 0; c < 4; c++) {
        poles[c] = pole(sheets.get(corners[c]).main(), sheet);
        weights[c] = poles[c] == NONE ? 0 : spectra.get(corners[c]).weights()[poles[c]];
      }
      if (beyond(corners, poles)) {
        return;
      }
      for (int e = 0; e < bends.length; e++) {
        bends[e] = bend(tetrahedron.lines()[e], sheet);
      }
      addMatched(tetrahedron, poles, weights, true);
    }
  }

  private void addLoose(Tetrahedron tetrahedron) {
    int[] corners = tetrahedron.corners();
    int[] next = new int[4];
    int[] poles = new int[4];
    double[] left = new double[4];
    double[] weights = new double[4];
    while (true) {
      double slice = Double.POSITIVE_INFINITY;
      for (int c = 0; c < 4; c++) {
        if (left[c] <= 0) {
          poles[c] = pole(sheets.get(corners[c]).loose(), next[c]++);
          left[c] = poles[c] == NONE ? 0 : spectra.get(corners[c]).weights()[poles[c]];
        }
        slice = poles[c] == NONE ? slice : Math.min(slice, left[c]);
      }
      if (beyond(corners, poles)) {
        return;
      }
      for (int c = 0; c < 4; c++) {
        weights[c] = slice;
        left[c] -= slice;
      }
      addMatched(tetrahedron, poles, weights, false);
    }
  }

  /** Whether these poles, and so all later ones, lie above the bins by more than any bend. */
  private boolean beyond(int[] corners, int[] poles) {
    for (int c = 0; c < 4; c++) {
      if (energy(corners[c], poles[c]) < top + 50 * BIN) {
        return false;
      }
    }
    return true;
  }

  /** Adds four matched poles. Those on different sides of the gap each stay on their own. */
  private void addMatched(Tetrahedron tetrahedron, int[] poles, double[] weights, boolean bent) {
    for (Side side : Side.values()) {
      Arrays.fill(factors, 0);
      int members = 0;
      double mean = 0;
      for (int c = 0; c < 4; c++) {
        int point = tetrahedron.corners()[c];
        energies[c] = energy(point, poles[c]);
        if (poles[c] == NONE || frame.side(energies[c]) != side) {
          energies[c] = Double.NaN;
          continue;
        }
        members++;
        mean += energies[c];
        double weight = weights[c] * tetrahedron.share() / 4;
        double[] characters = spectra.get(point).characters().finest(poles[c]);
        factors[0] += weight;
        for (int channel = 0; channel < characters.length; channel++) {
          factors[1 + channel] += weight * characters[channel];
        }
      }
      if (members == 0) {
        continue;
      }
      for (int c = 0; c < 4; c++) {
        energies[c] = Double.isNaN(energies[c]) ? mean / members : energies[c];
      }
      if (bent && members == 4) {
        spreadQuadratic(side);
      } else {
        histogram.spread(
            position(energies[0], side),
            position(energies[1], side),
            position(energies[2], side),
            position(energies[3], side),
            1);
      }
      histogram.commit(factors);
    }
  }

  private void spreadQuadratic(Side side) {
    for (int n = 0; n < positions.length; n++) {
      double[] node = subdivision.nodes()[n];
      double energy = 0;
      for (int c = 0; c < 4; c++) {
        energy += node[c] * energies[c];
      }
      for (int e = 0; e < bends.length; e++) {
        energy -= bends[e] / 2 * node[Tetrahedron.EDGES[e][0]] * node[Tetrahedron.EDGES[e][1]];
      }
      positions[n] = position(energy, side);
    }
    double weight = 1.0 / subdivision.parts().length;
    for (int[] part : subdivision.parts()) {
      histogram.spread(
          positions[part[0]], positions[part[1]], positions[part[2]], positions[part[3]], weight);
    }
  }

  /**
   * The second difference along an edge: the harmonic mean of those at its ends, or 0 if they
   * differ in sign. It is exact for a parabola, and a kink beside the edge barely moves it.
   */
  private double bend(int[] line, int sheet) {
    double b = sheetEnergy(line[1], sheet);
    double c = sheetEnergy(line[2], sheet);
    double left = sheetEnergy(line[0], sheet) - 2 * b + c;
    double right = b - 2 * c + sheetEnergy(line[3], sheet);
    return left * right > 0 ? 2 * left * right / (left + right) : 0;
  }

  private double position(double energy, Side side) {
    return (frame.held(energy, side) - bottom) / BIN - (side == Side.BELOW ? NUDGE : 0);
  }

  private double sheetEnergy(int point, int sheet) {
    return energy(point, pole(sheets.get(point).main(), sheet));
  }

  private double energy(int point, int pole) {
    return pole == NONE ? Double.NaN : spectra.get(point).energies()[pole];
  }

  private static int pole(int[] family, int index) {
    return index < family.length ? family[index] : NONE;
  }
}
