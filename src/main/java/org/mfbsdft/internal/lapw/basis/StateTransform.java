package org.mfbsdft.internal.lapw.basis;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.StandingWaves;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SparseMatrix;
import org.mfbsdft.internal.parallel.Team;

/**
 * Takes states to the density's grid and back, as real functions in {@link StandingWaves}, without
 * their factor 1/√Ω. A state is a row of the conjugates of what {@link WaveBasis} stores.
 * Thread-safe.
 *
 * <ul>
 *   <li>With time reversal, a state is a real function.
 *   <li>With inversion, its periodic part u has an even real part and an odd imaginary one. Their
 *       sum stands for it. The square of that has an odd cross term, which symmetrisation removes.
 *   <li>Otherwise the two parts of u are two functions.
 * </ul>
 */
public final class StateTransform {
  /** The functions that are transformed at once. */
  private static final int BATCH = 16;

  private final Box grid;
  private final int[] highest = new int[3];
  private final int products;

  /** From the plane waves to the standing ones, and back. */
  private final SparseMatrix pack;

  private final SparseMatrix unpack;

  /**
   * Makes the products on one plane of the grid. Each matrix has a column for each real function.
   */
  public interface OnPlane {
    /** Takes the plane whose first point has this number. */
    void apply(int first, List<NativeMatrix> values, List<NativeMatrix> products);
  }

  /** The transform of the states themselves. */
  public static StateTransform of(WaveBasis waves, Box grid) {
    return new StateTransform(waves, grid, new double[0]);
  }

  /** That of their slopes along a Cartesian axis. */
  public static StateTransform ofSlopes(WaveBasis waves, Box grid, int axis) {
    return new StateTransform(
        waves,
        grid,
        waves.momenta().stream().mapToDouble(momentum -> momentum.get(axis)).toArray());
  }

  private StateTransform(WaveBasis waves, Box grid, double[] slopes) {
    this.grid = grid;
    int[] q = waves.vectors().indices().clone();
    for (int i = 0; i < q.length; i++) {
      double k = waves.k().get(i % 3);
      q[i] = 2 * q[i] + (int) (waves.usesTimeReversal() ? Math.rint(2 * k) : 2 * Math.rint(k));
      highest[i % 3] = Math.max(highest[i % 3], Math.abs(q[i]));
    }
    products = (highest[0] + 1) * (highest[1] + 1) * (highest[2] + 1);
    SparseMatrix.Builder terms = new SparseMatrix.Builder();
    boolean complex = waves.numbers() == Numbers.COMPLEX;
    for (int g = 0; g < waves.size(); g++) {
      double[] z = complex ? new double[] {1, 0} : waves.realShare(g);
      if (slopes.length > 0) {
        z = new double[] {-slopes[g] * z[1], slopes[g] * z[0]};
      }
      addWave(g, q, z, complex, terms);
    }
    pack = terms.build(waves.size(), products);
    unpack = pack.adjoint();
  }

  /** Adds the conjugate of z times a plane wave, or the real part, as a sum of eight products. */
  private void addWave(int g, int[] q, double[] z, boolean complex, SparseMatrix.Builder terms) {
    for (int sines = 0; sines < 8; sines++) {
      double re = z[0];
      double im = z[1];
      int product = 0;
      for (int axis = 2; axis >= 0; axis--) {
        int sine = (sines >> axis) & 1;
        int own = q[3 * g + axis];
        product = product * (highest[axis] + 1) + Math.max(0, Math.abs(own) - 1 + sine);
        if (sine == 1) {
          double turned = -Integer.signum(own) * im;
          im = Integer.signum(own) * re;
          re = turned;
        }
      }
      terms.add(g, product, re, complex ? -im : 0);
    }
  }

  /** Adds the squares of some states to a function on the grid. */
  public void addSquares(NativeMatrix states, double[] sum) {
    double[] values = new double[grid.sizes()[0] * grid.sizes()[1]];
    apply(
        List.of(states),
        List.of(),
        (first, planes, _) -> {
          for (int f = 0; f < planes.getFirst().columns(); f++) {
            planes.getFirst().read(0, f, values, 0, values.length);
            addSquares(values, sum, first);
          }
        });
  }

  /** Adds each of some functions on the grid, times some states, to a result of its own. */
  public void multiply(
      NativeMatrix states, List<Diagonal> functions, List<NativeMatrix> results, Team threads) {
    eachRun(
        threads,
        states.rows(),
        (from, to) ->
            apply(
                List.of(states.rows(from, to - from)),
                rows(results, from, to - from),
                (first, values, products) -> {
                  for (int f = 0; f < products.size(); f++) {
                    functions.get(f).multiply(first, values.getFirst(), products.get(f), false);
                  }
                }));
  }

  private static void addSquares(double[] values, double[] sum, int first) {
    for (int i = 0; i < values.length; i++) {
      sum[first + i] += values[i] * values[i];
    }
  }

  /**
   * Takes sets of states to the grid, and adds the sums of some products with each wave to the
   * results. All these matrices have the same shape and digits.
   */
  public void apply(List<NativeMatrix> states, List<NativeMatrix> results, OnPlane task) {
    NativeMatrix shape = states.getFirst();
    int batch = BATCH / shape.numbers().width();
    try (Arena arena = Scratch.open()) {
      StandingWaves waves = new StandingWaves(arena, shape.digits(), highest, grid);
      for (int first = 0; first < shape.rows(); first += batch) {
        int count = Math.min(batch, shape.rows() - first);
        applyToBatch(waves, rows(states, first, count), rows(results, first, count), task);
      }
    }
  }

  private void applyToBatch(
      StandingWaves waves, List<NativeMatrix> states, List<NativeMatrix> results, OnPlane task) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix packed = states.getFirst().alike(arena, states.getFirst().rows(), products);
      int functions = packed.asReal().rows();
      NativeMatrix lines = waves.lines(arena, functions);
      List<NativeMatrix> planes = new ArrayList<>();
      List<NativeMatrix> values = new ArrayList<>();
      List<NativeMatrix> made = new ArrayList<>();
      for (NativeMatrix set : states) {
        pack.addProduct(set, packed.cleared());
        planes.add(waves.toPlanes(arena, packed.asReal()));
        values.add(waves.values(arena, functions));
      }
      for (int r = 0; r < results.size(); r++) {
        made.add(waves.values(arena, functions));
        // A result takes the place of the states' planes, as far as there are any.
        if (r == planes.size()) {
          planes.add(planes.getFirst().alike(arena, planes.getFirst().rows(), grid.sizes()[2]));
        }
      }
      for (int z = 0; z < grid.sizes()[2]; z++) {
        for (int s = 0; s < values.size(); s++) {
          waves.toPoints(planes.get(s).columns(z, 1), lines, values.get(s));
        }
        task.apply(z * values.getFirst().rows(), values, made);
        for (int r = 0; r < made.size(); r++) {
          waves.fromPoints(made.get(r), lines, planes.get(r).columns(z, 1));
        }
      }
      for (int r = 0; r < results.size(); r++) {
        waves.fromPlanes(planes.get(r), packed.asReal());
        unpack.addProduct(packed, results.get(r));
      }
    }
  }

  private static List<NativeMatrix> rows(List<NativeMatrix> all, int first, int count) {
    List<NativeMatrix> rows = new ArrayList<>();
    for (NativeMatrix matrix : all) {
      rows.add(matrix.rows(first, count));
    }
    return rows;
  }

  /**
   * Cuts so many states into runs of whole batches, and does a task for each on a rank's threads.
   */
  public static void eachRun(Team threads, int states, Team.Run task) {
    int run = BATCH * Math.clamp(states / (BATCH * 6L * threads.threads()), 1, 4);
    threads.each(
        Math.ceilDiv(states, run), i -> task.accept(i * run, Math.min(states, (i + 1) * run)));
  }
}
