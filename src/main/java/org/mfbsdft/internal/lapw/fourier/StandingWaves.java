package org.mfbsdft.internal.lapw.fourier;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;

/**
 * The transform between a grid and the products of a cosine or sine along each axis, as three real
 * matrix products. It takes several functions at once, plane by plane.
 *
 * <p>LAPW grids have a few tens of points per axis, and a state fills an eighth of its grid. At
 * such sizes a matrix product beats a fast transform: it touches no zero, and takes any length.
 *
 * <p>Along an axis, a wave has the phase π q x. All q are even, or else all are odd. The cosine of
 * q is number |q| − 1 and its sine number |q|, and the constant is number 0.
 */
public final class StandingWaves {
  private final int[] points;
  private final int[] sizes;

  /** For each axis, a row for each point and a column for each wave. */
  private final List<NativeMatrix> waves = new ArrayList<>();

  /** Their transposes, with which OpenBLAS is quicker on the way back. */
  private final List<NativeMatrix> transposes = new ArrayList<>();

  /**
   * Makes the tables, which live as long as the arena.
   *
   * @param highest the greatest |q| along each axis
   */
  public StandingWaves(Arena arena, Digits digits, int[] highest, Box grid) {
    points = grid.sizes();
    sizes = new int[] {highest[0] + 1, highest[1] + 1, highest[2] + 1};
    for (int axis = 0; axis < 3; axis++) {
      int n = points[axis];
      double[] roots = new Box(new int[3], new int[] {2 * n, 1, 1}).phases(0, 0.5 / n);
      double[] table = new double[n * sizes[axis]];
      for (int i = 0; i < sizes[axis]; i++) {
        int q = i + (highest[axis] - i) % 2;
        int part = q == i && q > 0 ? 1 : 0;
        for (int j = 0; j < n; j++) {
          table[i * n + j] = roots[2 * (j * q % (2 * n)) + part];
        }
      }
      waves.add(Matrix.real(n, table).in(arena, digits));
      transposes.add(Matrix.real(n, table).adjoint().in(arena, digits));
    }
  }

  /**
   * Takes coefficients to lines across the planes.
   *
   * @param coefficients a row for each function, and a column for each product of three waves
   * @return a column for each plane
   */
  public NativeMatrix toPlanes(Arena arena, NativeMatrix coefficients) {
    return Blas.product(
        arena, coefficients.reshape(sizes[2]), Op.PLAIN, waves.get(2), Op.TRANSPOSE);
  }

  /** The adjoint of {@link #toPlanes}. */
  public void fromPlanes(NativeMatrix planes, NativeMatrix coefficients) {
    Blas.multiply(1, planes, Op.PLAIN, waves.get(2), Op.PLAIN, 0, coefficients.reshape(sizes[2]));
  }

  /**
   * Room for the steps between a column of {@link #toPlanes} and the values of so many functions.
   */
  public NativeMatrix lines(Arena arena, int functions) {
    return waves.getFirst().alike(arena, points[1], functions * sizes[0]);
  }

  /** Room for their values on a plane, with a column for each. */
  public NativeMatrix values(Arena arena, int functions) {
    return waves.getFirst().alike(arena, points[0] * points[1], functions);
  }

  /** Writes the values on one plane. Each product makes the slowest index the fastest. */
  public void toPoints(NativeMatrix plane, NativeMatrix lines, NativeMatrix values) {
    Blas.multiply(1, waves.get(1), Op.PLAIN, plane.reshape(sizes[1]), Op.TRANSPOSE, 0, lines);
    Blas.multiply(
        1,
        waves.get(0),
        Op.PLAIN,
        lines.reshape(sizes[0]),
        Op.TRANSPOSE,
        0,
        values.reshape(points[1] * values.columns()));
  }

  /** The adjoint of {@link #toPoints}. */
  public void fromPoints(NativeMatrix values, NativeMatrix lines, NativeMatrix plane) {
    Blas.multiply(
        1,
        values.reshape(points[1] * values.columns()),
        Op.TRANSPOSE,
        transposes.get(0),
        Op.TRANSPOSE,
        0,
        lines.reshape(sizes[0]));
    Blas.multiply(
        1, lines, Op.TRANSPOSE, transposes.get(1), Op.TRANSPOSE, 0, plane.reshape(sizes[1]));
  }
}
