package org.mfbsdft.internal.lapw.solver;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The interstitial's share of H + shift S, and of S, among the functions of a {@link
 * SymmetryBlock}:
 *
 * <pre>
 * H = ½ K · K′ Θ(G − G′) + (VΘ)(G − G′),    S = Θ(G − G′).
 * </pre>
 *
 * By symmetry, a row needs only its first wave: ⟨i|H|j⟩ is ⟨first wave of i|H|j⟩ over that wave's
 * factor, or with time reversal the real part of that.
 */
public final class InterstitialMatrices {
  private final Terms terms;
  private final double shift;
  private final Combinations functions;
  private final List<Vec3> momenta;
  private final int[] places;

  /** Of each row's first wave: its place in the density's box, its K, and 1 over its factor. */
  private record Rows(int[] places, double[] momenta, double[] weights) {}

  public InterstitialMatrices(Terms terms, SymmetryBlock block, double shift) {
    this.terms = terms;
    this.shift = shift;
    functions = block.functions();
    momenta = block.basis().momenta();
    places = block.basis().vectors().placesIn(terms.waves.densityBox);
  }

  /** Writes this rank's part of the lower triangles. */
  public void write(Tiles hamiltonian, Tiles overlap) {
    Rows rows = rows(hamiltonian.ownRows());
    int[] columns = hamiltonian.ownColumns();
    NativeMatrix ownHamiltonian = hamiltonian.own();
    NativeMatrix ownOverlap = overlap.own();
    Team.Run run =
        (from, to) -> {
          double[] energies = new double[2 * ownOverlap.rows()];
          double[] overlaps = new double[energies.length];
          for (int j = from; j < to; j++) {
            int top = hamiltonian.ownRowsBefore(columns[j]);
            column(rows, columns[j], top, energies, overlaps);
            store(rows, energies, top, ownHamiltonian, j);
            store(rows, overlaps, top, ownOverlap, j);
          }
        };
    hamiltonian.grid().team().eachRun(columns.length, run);
  }

  /**
   * Writes some elements of H + shift S.
   *
   * @param ofRows the function of each row; a negative one stands for zeros
   * @param first the function of the first column, which the others follow
   */
  void write(int[] ofRows, int first, NativeMatrix target, Team threads) {
    Rows rows = rows(ofRows);
    threads.eachRun(
        target.columns(),
        (from, to) -> {
          double[] energies = new double[2 * target.rows()];
          double[] overlaps = new double[energies.length];
          for (int j = from; j < to; j++) {
            column(rows, first + j, 0, energies, overlaps);
            store(rows, energies, 0, target, j);
          }
        });
  }

  private Rows rows(int[] ofRows) {
    Rows rows =
        new Rows(
            new int[ofRows.length], new double[3 * ofRows.length], new double[2 * ofRows.length]);
    for (int i = 0; i < ofRows.length; i++) {
      int first = functions.starts()[Math.max(0, ofRows[i])];
      rows.places[i] = places[functions.waves()[first]];
      System.arraycopy(momenta.get(functions.waves()[first]).toArray(), 0, rows.momenta, 3 * i, 3);
      double re = functions.factors()[2 * first];
      double im = functions.factors()[2 * first + 1];
      double scale = ofRows[i] < 0 ? 0 : 1 / (re * re + im * im);
      rows.weights[2 * i] = scale * re;
      rows.weights[2 * i + 1] = -scale * im;
    }
    return rows;
  }

  /** The complex elements of one function with the first wave of each row, from some row on. */
  private void column(Rows rows, int function, int top, double[] energies, double[] overlaps) {
    Arrays.fill(energies, 2 * top, energies.length, 0);
    Arrays.fill(overlaps, 2 * top, overlaps.length, 0);
    double[] step = terms.stepInBox;
    double[] potential = terms.potentialInBox;
    int[] rowPlaces = rows.places;
    double[] rowMomenta = rows.momenta;
    for (int t = functions.starts()[function]; t < functions.starts()[function + 1]; t++) {
      int wave = functions.waves()[t];
      double re = functions.factors()[2 * t];
      double im = functions.factors()[2 * t + 1];
      int origin = terms.waves.densityBox.index(0, 0, 0) - places[wave];
      Vec3 half = momenta.get(wave).times(0.5);
      for (int i = top; i < rowPlaces.length; i++) {
        int at = 2 * (rowPlaces[i] + origin);
        double kinetic =
            shift
                + half.x() * rowMomenta[3 * i]
                + half.y() * rowMomenta[3 * i + 1]
                + half.z() * rowMomenta[3 * i + 2];
        double energyRe = kinetic * step[at] + potential[at];
        double energyIm = kinetic * step[at + 1] + potential[at + 1];
        overlaps[2 * i] += re * step[at] - im * step[at + 1];
        overlaps[2 * i + 1] += re * step[at + 1] + im * step[at];
        energies[2 * i] += re * energyRe - im * energyIm;
        energies[2 * i + 1] += re * energyIm + im * energyRe;
      }
    }
  }

  /** Weighs the rows of such a column in place, and stores it in the matrix's own numbers. */
  private static void store(
      Rows rows, double[] elements, int top, NativeMatrix matrix, int column) {
    int width = matrix.numbers().width();
    double[] weights = rows.weights;
    for (int i = top; i < matrix.rows(); i++) {
      double re = weights[2 * i] * elements[2 * i] - weights[2 * i + 1] * elements[2 * i + 1];
      double im = weights[2 * i] * elements[2 * i + 1] + weights[2 * i + 1] * elements[2 * i];
      elements[width * i] = re;
      if (width == 2) {
        elements[2 * i + 1] = im;
      }
    }
    if (top < matrix.rows()) {
      matrix.write(top, column, elements, width * top, matrix.rows() - top);
    }
  }
}
