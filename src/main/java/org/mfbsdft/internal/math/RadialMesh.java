package org.mfbsdft.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;

/**
 * Radii evenly spaced in x = ln r + β r: logarithmic near the nucleus, and nearer to linear
 * outside, where waves of high l and high energy vary fastest. Integrals and derivatives are of
 * sixth order.
 */
public final class RadialMesh {
  private static final int STENCIL = 6;

  /** 1440 times the integral over step s = 0, 1, 2 of the polynomial through six points. */
  private static final double[][] STEP_RULES = {
    {475, 1427, -798, 482, -173, 27}, {-27, 637, 1022, -258, 77, -11}, {11, -93, 802, 802, -93, 11}
  };

  /** 60 times the slope at point s = 0 … 3 of the polynomial through seven points. */
  private static final double[][] SLOPE_RULES = {
    {-147, 360, -450, 400, -225, 72, -10},
    {-10, -77, 150, -100, 50, -15, 2},
    {2, -24, -35, 80, -30, 8, -1},
    {-1, 9, -45, 0, 45, -9, 1}
  };

  /** For each of six points, the product of its distances from the others. */
  private static final double[] LAGRANGE = {-120, 24, -12, 12, -24, 120};

  private final double step;
  private final double beta;
  private final double[] radii;
  private final double[] spacings;
  private final double[] weights;

  private RadialMesh(double firstX, int size, double step, double beta) {
    this.step = step;
    this.beta = beta;
    radii = new double[size];
    spacings = new double[size];
    weights = new double[size];
    double r = Math.exp(firstX);
    for (int i = 0; i < size; i++) {
      for (int newton = 0; newton < 5; newton++) {
        r -= (Math.log(r) + beta * r - firstX - i * step) * r / (1 + beta * r);
      }
      radii[i] = r;
      spacings[i] = step * r / (1 + beta * r);
    }
    for (int i = 0; i < size - 1; i++) {
      int first = stencilStart(i, size);
      for (int j = 0; j < STENCIL; j++) {
        weights[first + j] += stepWeight(i - first, j) * spacings[first + j];
      }
    }
  }

  /** A mesh that starts at or just below the inner radius and ends exactly at the outer one. */
  public static RadialMesh of(double inner, double outer, double step, double beta) {
    double lastX = Math.log(outer) + beta * outer;
    int steps = (int) Math.ceil((lastX - Math.log(inner)) / step);
    return new RadialMesh(lastX - steps * step, steps + 1, step, beta);
  }

  /** The same points, and more of them up to at least the given radius. */
  public RadialMesh extendedTo(double outer) {
    double firstX = Math.log(radii[0]) + beta * radii[0];
    int steps = (int) Math.ceil((Math.log(outer) + beta * outer - firstX) / step);
    return new RadialMesh(firstX, steps + 1, step, beta);
  }

  public int size() {
    return radii.length;
  }

  public double outer() {
    return radii[radii.length - 1];
  }

  /** The radii; not a copy. */
  public double[] radii() {
    return radii;
  }

  /** The derivative of the radius by its index; not a copy. */
  public double[] spacings() {
    return spacings;
  }

  /** The weights of ∫ f dr; not a copy. */
  public double[] weights() {
    return weights;
  }

  /** The weights of ∫ f r² dr. */
  public double[] volumes() {
    return IntStream.range(0, size())
        .mapToDouble(i -> weights()[i] * radii()[i] * radii()[i])
        .toArray();
  }

  /** ∫ f dr over the mesh. */
  public double integrate(double[] f) {
    return Doubles.dot(weights, f);
  }

  /** ∫ f dr from the first point to each point. */
  public double[] integralFromInside(double[] f) {
    double[] sums = overSteps(f, 1);
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  /** ∫ f dr from each point to the last. */
  public double[] integralToOutside(double[] f) {
    double[] sums = overSteps(f, 0);
    for (int i = sums.length - 2; i >= 0; i--) {
      sums[i] += sums[i + 1];
    }
    return sums;
  }

  /** (r/R)^l for each l up to a limit, where R is the last radius. */
  public double[][] powers(int lmax) {
    double[] ratios = Doubles.scaled(1 / outer(), radii);
    double[][] powers = new double[lmax + 1][size()];
    Arrays.fill(powers[0], 1);
    for (int l = 1; l <= lmax; l++) {
      Doubles.multiply(powers[l - 1], ratios, powers[l]);
    }
    return powers;
  }

  /** The derivatives by r of functions that are stored one after the other. */
  public double[] derivative(double[] functions) {
    int size = size();
    double[] slopes = new double[functions.length];
    for (int start = 0; start < functions.length; start += size) {
      for (int i = 0; i < size; i++) {
        int fromEdge = Math.min(3, Math.min(i, size - 1 - i));
        int direction = i == fromEdge ? 1 : -1;
        double[] rule = SLOPE_RULES[fromEdge];
        double sum = 0;
        for (int j = 0; j < rule.length; j++) {
          sum += rule[j] * functions[start + i + direction * (j - fromEdge)];
        }
        slopes[start + i] = direction * sum / (60 * spacings[i]);
      }
    }
    return slopes;
  }

  /** The value of f between the points, by a polynomial through six; the end value outside them. */
  public double interpolate(double[] f, double r) {
    double index = (Math.log(r / radii[0]) + beta * (r - radii[0])) / step;
    if (index <= 0 || index >= size() - 1) {
      return f[index <= 0 ? 0 : size() - 1];
    }
    int first = stencilStart((int) index, size());
    double sum = 0;
    for (int j = 0; j < STENCIL; j++) {
      double term = f[first + j] / LAGRANGE[j];
      for (int other = 0; other < STENCIL; other++) {
        term *= other == j ? 1 : index - first - other;
      }
      sum += term;
    }
    return sum;
  }

  /** The integral over each step, from some place of the result on. */
  private double[] overSteps(double[] f, int first) {
    int size = size();
    double[] steps = new double[size];
    for (int i : new int[] {0, 1, size - 3, size - 2}) {
      steps[first + i] = overStep(f, i);
    }
    double outer = stepWeight(2, 0);
    double middle = stepWeight(2, 1);
    double inner = stepWeight(2, 2);
    double a = f[0] * spacings[0];
    double b = f[1] * spacings[1];
    double c = f[2] * spacings[2];
    double d = f[3] * spacings[3];
    double e = f[4] * spacings[4];
    for (int i = 2; i < size - 3; i++) {
      double next = f[i + 3] * spacings[i + 3];
      steps[first + i] = outer * (a + next) + middle * (b + e) + inner * (c + d);
      a = b;
      b = c;
      c = d;
      d = e;
      e = next;
    }
    return steps;
  }

  private double overStep(double[] f, int i) {
    int first = stencilStart(i, size());
    double sum = 0;
    for (int j = 0; j < STENCIL; j++) {
      sum += stepWeight(i - first, j) * f[first + j] * spacings[first + j];
    }
    return sum;
  }

  private static int stencilStart(int interval, int size) {
    return Math.max(0, Math.min(interval - 2, size - STENCIL));
  }

  private static double stepWeight(int interval, int point) {
    return (interval <= 2 ? STEP_RULES[interval][point] : STEP_RULES[4 - interval][5 - point])
        * (1.0 / 1440);
  }
}
