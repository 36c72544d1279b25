package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.FrameRotation;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Mat3;

/**
 * How much of a state lies in each real orbital, from s to f, of each atom. The axes are Cartesian.
 * Thread-safe.
 */
public final class AtomShares {
  /** The orbitals of an atom, in the order of the harmonics. */
  public static final List<String> ORBITALS =
      List.of(
          "s", "py", "pz", "px", "dxy", "dyz", "dz2", "dxz", "dx2-y2", "fy3x2", "fxyz", "fyz2",
          "fz3", "fxz2", "fzx2", "fx3");

  private static final int SIZE = ORBITALS.size();
  private static final int LMAX = Harmonics.degree(SIZE - 1);

  /**
   * For some frames, the mean of the matrix that takes the products of an atom's coefficients to
   * its shares.
   */
  private final Map<List<Mat3>, Matrix> readers = new ConcurrentHashMap<>();

  /** Those of each state's image under an operation, with a row for each state. Collective. */
  public double[][] turned(
      StateVectors bands, TiledMatrix combinations, SymmetryOperation operation) {
    Geometry geometry = bands.spheres().geometry();
    Mat3 back = geometry.lattice().cartesian(operation.rotation()).transpose();
    List<Matrix> byAtom =
        geometry.spheres().stream().map(atom -> reader(List.of(atom.frame().times(back)))).toList();
    return shares(
        bands,
        combinations,
        (products, shares) -> {
          for (int a = 0; a < products.length; a++) {
            read(byAtom.get(a), products[a], shares, operation.atomImages()[a]);
          }
        });
  }

  /** The same in the mean over all operations, as a sum over the zone needs them. Collective. */
  public double[][] averaged(StateVectors bands, TiledMatrix combinations) {
    Geometry geometry = bands.spheres().geometry();
    List<List<Mat3>> keeping =
        geometry.sites().stream()
            .map(
                site ->
                    geometry.operations().stream()
                        .filter(op -> op.atomImages()[site.atom()] == site.atom())
                        .map(op -> geometry.lattice().cartesian(op.rotation()))
                        .toList())
            .toList();
    List<Matrix> byAtom =
        geometry.spheres().stream()
            .map(
                atom ->
                    reader(
                        keeping.get(atom.site()).stream()
                            .map(rotation -> rotation.times(atom.frame()))
                            .toList()))
            .toList();
    return shares(
        bands,
        combinations,
        (products, shares) -> {
          double[][] bySite = new double[keeping.size()][SIZE * SIZE];
          for (int a = 0; a < products.length; a++) {
            Doubles.add(
                1.0 / geometry.siteOf(a).multiplicity(),
                products[a],
                bySite[geometry.spheres().get(a).site()]);
          }
          for (int a = 0; a < products.length; a++) {
            read(byAtom.get(a), bySite[geometry.spheres().get(a).site()], shares, a);
          }
        });
  }

  /** The sum over each atom's orbitals. */
  public static double[] byAtom(double[] shares) {
    return IntStream.range(0, shares.length / SIZE)
        .mapToDouble(a -> Arrays.stream(shares, a * SIZE, (a + 1) * SIZE).sum())
        .toArray();
  }

  private static void read(Matrix reader, double[] products, double[] shares, int atom) {
    for (int lm = 0; lm < SIZE; lm++) {
      shares[atom * SIZE + lm] = Doubles.dot(products, reader.data(), reader.index(0, lm));
    }
  }

  private Matrix reader(List<Mat3> frames) {
    return readers.computeIfAbsent(
        frames,
        _ -> {
          double[] reader = new double[SIZE * SIZE * SIZE];
          for (Mat3 frame : frames) {
            Matrix turn = FrameRotation.of(frame, LMAX, LMAX);
            for (int i = 0; i < reader.length; i++) {
              reader[i] +=
                  turn.re(i % SIZE, i / (SIZE * SIZE))
                      * turn.re(i / SIZE % SIZE, i / (SIZE * SIZE))
                      / frames.size();
            }
          }
          return Matrix.real(SIZE * SIZE, reader);
        });
  }

  /** Takes what writes a state's shares, from the products of its coefficients at each atom. */
  private static double[][] shares(
      StateVectors bands, TiledMatrix combinations, BiConsumer<double[][], double[]> reading) {
    Geometry geometry = bands.spheres().geometry();
    List<SphereBasis> bases = bands.spheres().byAtom();
    int[] starts = StateVectors.atomStarts(bands.spheres(), bands.waves());
    int[] firsts = new int[bases.size() + 1];
    List<int[]> functions =
        bases.stream()
            .map(
                basis ->
                    IntStream.range(0, basis.functions.size())
                        .filter(f -> basis.functions.get(f).l() <= LMAX)
                        .toArray())
            .toList();
    IntStream.Builder columns = IntStream.builder();
    for (int a = 0; a < bases.size(); a++) {
      firsts[a + 1] = firsts[a];
      for (int f : functions.get(a)) {
        IntStream.range(starts[a] + bases.get(a).start(f), starts[a] + bases.get(a).start(f + 1))
            .forEach(columns);
        firsts[a + 1] += bases.get(a).start(f + 1) - bases.get(a).start(f);
      }
    }
    StateVectors inner = bands.combined(combinations, columns.build().toArray());
    int[] own = inner.own();
    double[][] shares = new double[inner.count()][SIZE * bases.size()];
    for (int i = 0; i < own.length; i++) {
      double[][] products = new double[bases.size()][SIZE * SIZE];
      for (int a = 0; a < bases.size(); a++) {
        MuffinTin sphere = geometry.spheres().get(a);
        int at = 0;
        for (int f : functions.get(a)) {
          int l = bases.get(a).functions.get(f).l();
          addProducts(
              coefficients(
                  inner.bras(), i, sphere.part(), firsts[a] + at, firsts[sphere.partner()] + at, l),
              l,
              products[a]);
          at += 2 * l + 1;
        }
      }
      reading.accept(products, shares[own[i]]);
    }
    return bands.grid().team().total(shares);
  }

  /**
   * The real and imaginary parts for one radial function, up to a phase. The spheres of a pair hold
   * X and Y, and its atoms have (X ± i Y)/√2.
   */
  private static double[][] coefficients(
      Matrix bras, int state, MuffinTin.Part part, int own, int partner, int l) {
    boolean paired = part == MuffinTin.Part.REAL || part == MuffinTin.Part.IMAGINARY;
    double norm = paired ? Math.sqrt(0.5) : 1;
    double mixed = paired ? norm : 0;
    double[][] parts = new double[2][2 * l + 1];
    for (int m = 0; m <= 2 * l; m++) {
      parts[0][m] = norm * bras.re(state, own + m) + mixed * bras.im(state, partner + m);
      parts[1][m] = norm * bras.im(state, own + m) - mixed * bras.re(state, partner + m);
    }
    return parts;
  }

  private static void addProducts(double[][] parts, int l, double[] products) {
    for (int m = 0; m <= 2 * l; m++) {
      for (int n = 0; n <= 2 * l; n++) {
        products[(l * l + m) * SIZE + l * l + n] +=
            parts[0][m] * parts[0][n] + parts[1][m] * parts[1][n];
      }
    }
  }
}
