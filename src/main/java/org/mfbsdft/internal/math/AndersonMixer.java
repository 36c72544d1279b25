package org.mfbsdft.internal.math;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;

/**
 * Anderson's acceleration of a fixed-point iteration x → x + f(x). The history holds differences Δx
 * and Δf of successive steps. The next x is that of the combination with the least residual, moved
 * along that residual.
 */
public final class AndersonMixer {
  /** A difference whose independent part is below this share of its norm, squared, is left out. */
  private static final double DEPENDENT = 1e-10;

  private final int depth;
  private final Deque<Step> history = new ArrayDeque<>();
  private @Nullable Step last;

  /**
   * A point and its residual, or a difference of two. The dual is the metric times the residual.
   */
  private record Step(double[] point, double[] residual, double[] dual) {
    Step minus(Step other) {
      Step difference = new Step(point.clone(), residual.clone(), dual.clone());
      difference.add(-1, other);
      return difference;
    }

    void add(double factor, Step other) {
      Doubles.add(factor, other.point, point);
      Doubles.add(factor, other.residual, residual);
      Doubles.add(factor, other.dual, dual);
    }
  }

  public AndersonMixer(int depth) {
    this.depth = depth;
  }

  /**
   * The next point.
   *
   * @param dual the residual with the metric applied, so that their dot product is its norm squared
   * @param move turns the least residual into the move along it
   */
  public double[] next(
      double[] point, double[] residual, double[] dual, UnaryOperator<double[]> move) {
    Step current = new Step(point, residual, dual);
    if (last != null) {
      history.addFirst(current.minus(last));
      if (history.size() > depth) {
        history.removeLast();
      }
    }
    last = current;
    List<Step> steps = List.copyOf(history);
    double[] shares = leastSquares(steps, dual);
    double[] best = point.clone();
    double[] left = residual.clone();
    for (int i = 0; i < shares.length; i++) {
      Doubles.add(-shares[i], steps.get(i).point(), best);
      Doubles.add(-shares[i], steps.get(i).residual(), left);
    }
    Doubles.add(1, move.apply(left), best);
    return best;
  }

  /** Forgets everything. */
  public void reset() {
    history.clear();
    last = null;
  }

  /** Keeps what is known of the slope, for a map that has been shifted by a near constant. */
  public void forgetLastPoint() {
    last = null;
  }

  /** The whole state as one array. */
  public double[] save() {
    List<double[]> parts = new ArrayList<>();
    List<Step> steps = new ArrayList<>(history);
    parts.add(new double[] {steps.size(), last == null ? 0 : 1});
    if (last != null) {
      steps.add(last);
    }
    for (Step step : steps) {
      Collections.addAll(parts, step.point(), step.residual(), step.dual());
    }
    return Flat.join(parts);
  }

  /** The inverse of {@link #save}, for points of the given length. */
  public void restore(double[] saved, int length) {
    reset();
    Flat reader = new Flat(saved);
    int differences = (int) reader.next();
    int steps = differences + (int) reader.next();
    for (int i = 0; i < steps; i++) {
      Step step = new Step(reader.next(length), reader.next(length), reader.next(length));
      if (i < differences) {
        history.addLast(step);
      } else {
        last = step;
      }
    }
  }

  /** Solves the normal equations newest first, and gives no share to a dependent difference. */
  private static double[] leastSquares(List<Step> steps, double[] dual) {
    int size = steps.size();
    double[][] system = new double[size][size + 1];
    double[] norms = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        system[i][j] = Doubles.dot(steps.get(i).residual(), steps.get(j).dual());
        system[j][i] = system[i][j];
      }
      system[i][size] = Doubles.dot(steps.get(i).residual(), dual);
      norms[i] = system[i][i];
    }
    boolean[] used = new boolean[size];
    for (int i = 0; i < size; i++) {
      used[i] = system[i][i] > DEPENDENT * Math.abs(norms[i]);
      for (int j = 0; j < size && used[i]; j++) {
        if (j != i) {
          Doubles.add(-system[j][i] / system[i][i], system[i], system[j]);
        }
      }
    }
    double[] shares = new double[size];
    for (int i = 0; i < size; i++) {
      shares[i] = used[i] ? system[i][size] / system[i][i] : 0;
    }
    return shares;
  }
}
