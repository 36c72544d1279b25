package org.mfbsdft.internal.lapw.fourier;

import java.lang.foreign.Arena;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * The {@link Fourier} transform of one real function, whose box lies about the origin. The wave −G
 * has the conjugate coefficient of G, so half of the box will do, and the product along the first
 * axis is a real one.
 */
public final class RealFourier {
  private final Box box;
  private final Slab slab;

  /** The waves whose first index is not negative. */
  private final Box half;

  private RealFourier(Box box, Slab slab) {
    for (int axis = 0; axis < 3; axis++) {
      if (box.sizes()[axis] != 1 - 2 * box.low()[axis]) {
        throw new IllegalArgumentException("the box does not lie about the origin");
      }
    }
    this.box = box;
    this.slab = slab;
    half =
        new Box(
            new int[] {0, box.low()[1], box.low()[2]},
            new int[] {1 - box.low()[0], box.sizes()[1], box.sizes()[2]});
  }

  /**
   * The real part of one function on a slab.
   *
   * @param places where each of its complex coefficients lies in the box
   */
  public static double[] values(double[] coefficients, int[] places, Box box, Slab slab) {
    RealFourier transform = new RealFourier(box, slab);
    return transform.toGrid(transform.folded(coefficients, places));
  }

  /** As {@link #values}, on a whole grid. Collective. */
  public static double[] values(double[] coefficients, int[] places, Box box, Box grid, Team team) {
    List<Slab> slabs = Slab.of(grid, team.workers());
    return Doubles.join(
        team.share(slabs.size(), i -> values(coefficients, places, box, slabs.get(i))));
  }

  /** Adds a slab's share to the coefficients of a real function, as {@link #values} takes them. */
  public static void addCoefficients(
      double[] values, Slab slab, Box box, int[] places, double[] coefficients) {
    RealFourier transform = new RealFourier(box, slab);
    transform.unfold(transform.toHalf(values), places, coefficients);
  }

  private Matrix folded(double[] coefficients, int[] places) {
    Matrix folded = Matrix.zeros(Numbers.COMPLEX, half.count() / half.sizes()[2], half.sizes()[2]);
    double[] data = folded.data();
    for (int g = 0; g < coefficients.length / 2; g++) {
      int at = inHalf(places[g]);
      data[2 * (at < 0 ? ~at : at)] += coefficients[2 * g];
      data[2 * (at < 0 ? ~at : at) + 1] += (at < 0 ? -1 : 1) * coefficients[2 * g + 1];
    }
    return folded;
  }

  private void unfold(double[] folded, int[] places, double[] coefficients) {
    for (int g = 0; g < coefficients.length / 2; g++) {
      int at = inHalf(places[g]);
      coefficients[2 * g] += folded[2 * (at < 0 ? ~at : at)];
      coefficients[2 * g + 1] += (at < 0 ? -1 : 1) * folded[2 * (at < 0 ? ~at : at) + 1];
    }
  }

  /** A wave's place in the half, or else the complement of its opposite's. */
  private int inHalf(int place) {
    int width = box.sizes()[0];
    int line = place / width;
    int h = place - line * width - width / 2;
    int lines = box.sizes()[1] * box.sizes()[2];
    return h >= 0 ? line * half.sizes()[0] + h : ~((lines - 1 - line) * half.sizes()[0] - h);
  }

  private double[] toGrid(Matrix folded) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix planes =
          Blas.product(arena, folded.in(arena), Op.PLAIN, waves(2, 1).in(arena), Op.TRANSPOSE);
      NativeMatrix lines = alongSecond(arena, planes, waves(1, 1).in(arena), Op.TRANSPOSE);
      return Blas.product(arena, firstAxis(arena), Op.TRANSPOSE, lines.asReal(), Op.PLAIN)
          .toHeap()
          .data();
    }
  }

  private double[] toHalf(double[] values) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix grid = Matrix.real(slab.size(0), values).in(arena);
      NativeMatrix lines =
          NativeMatrix.unset(arena, Numbers.COMPLEX, half.sizes()[0], grid.columns());
      double scale = 1.0 / slab.grid().count();
      Blas.multiply(scale, firstAxis(arena), Op.PLAIN, grid, Op.PLAIN, 0, lines.asReal());
      NativeMatrix planes = alongSecond(arena, lines, waves(1, -1).in(arena), Op.PLAIN);
      return Blas.product(
              arena, planes.reshape(slab.planes()), Op.PLAIN, waves(2, -1).in(arena), Op.PLAIN)
          .toHeap()
          .data();
    }
  }

  /** Transforms the second index, plane by plane. The result has the first index as its rows. */
  private NativeMatrix alongSecond(Arena arena, NativeMatrix planes, NativeMatrix waves, Op op) {
    int from = op == Op.PLAIN ? waves.rows() : waves.columns();
    int to = op == Op.PLAIN ? waves.columns() : waves.rows();
    NativeMatrix source = planes.reshape(from * slab.planes());
    NativeMatrix target =
        NativeMatrix.unset(arena, Numbers.COMPLEX, half.sizes()[0], to * slab.planes());
    for (int p = 0; p < slab.planes(); p++) {
      Blas.multiply(
          1, source.columns(p * from, from), Op.PLAIN, waves, op, 0, target.columns(p * to, to));
    }
    return target;
  }

  /** The cosine and minus the sine of each wave in turn, with a column for each point. */
  private NativeMatrix firstAxis(Arena arena) {
    return waves(0, 1).adjoint().in(arena).asReal();
  }

  private Matrix waves(int axis, int sign) {
    return Fourier.waves(half, slab, axis, sign);
  }
}
