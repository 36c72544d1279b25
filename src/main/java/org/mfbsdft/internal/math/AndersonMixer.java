package org.mfbsdft.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.parallel.Team;

/**
 * Anderson's acceleration of a fixed-point iteration x → x + f(x) (J. ACM 12, 547). The history
 * holds differences Δx and Δf of successive steps. The next x is that of the combination with the
 * least residual, moved along that residual.
 *
 * <p>The ranks of a team each hold a stretch of x.
 */
public final class AndersonMixer {
  /** A difference whose independent part is below this share of its norm, squared, is left out. */
  private static final double DEPENDENT = 1e-10;

  /** The vectors are worked on in blocks of this length, which stay in the cache. */
  private static final int BLOCK = 2048;

  private final int depth;
  private final Team team;
  private final List<Difference> history = new ArrayList<>();
  private @Nullable Trial last;
  private double @Nullable [] lastDual;

  /** A point and its residual, or a difference of two. */
  public record Trial(double[] point, double[] residual) {
    Trial map(UnaryOperator<double[]> change) {
      return new Trial(change.apply(point), change.apply(residual));
    }
  }

  /**
   * A difference of two trials.
   *
   * @param products those of its residual with its own and with each older one's, in the metric
   */
  public record Difference(Trial change, double[] products) {}

  /** All that a mixer knows: its differences, newest first, and the trial to take the next from. */
  public record Memory(List<Difference> history, Optional<Trial> last) {
    /** No more than so many trials and differences of it. */
    public Memory newest(int count) {
      int differences = Math.clamp(count - 1, 0, history.size());
      return new Memory(history.subList(0, differences), last.filter(_ -> count > 0));
    }

    /** The same with each vector changed, as from a stretch to the whole. */
    public Memory map(UnaryOperator<double[]> change) {
      return new Memory(
          history.stream().map(d -> new Difference(d.change.map(change), d.products)).toList(),
          last.map(trial -> trial.map(change)));
    }
  }

  /** A mixer of the whole x. */
  public AndersonMixer(int depth) {
    this(depth, Team.SOLO);
  }

  /** A mixer of this rank's stretch of x. */
  public AndersonMixer(int depth, Team team) {
    this.depth = depth;
    this.team = team;
  }

  /**
   * The combination of this trial and the earlier ones that has the least residual. Collective.
   *
   * @param dual the residual with the metric applied, so that their dot product is its norm squared
   */
  public Trial best(Trial current, double[] dual) {
    if (last != null && lastDual != null) {
      history.addFirst(
          new Difference(less(current, new double[] {1}, List.of(last)), new double[0]));
      if (history.size() > depth) {
        history.removeLast();
      }
    }
    double[][] products = products(dual, lastDual == null ? dual : lastDual);
    if (last != null && lastDual != null) {
      history.set(0, new Difference(history.getFirst().change, products[1]));
    }
    last = current;
    lastDual = dual;
    return less(
        current, leastSquares(products[0]), history.stream().map(Difference::change).toList());
  }

  /** Forgets everything. */
  public void reset() {
    history.clear();
    forgetLastPoint();
  }

  /** Keeps what is known of the slope, for a map that has been shifted by a near constant. */
  public void forgetLastPoint() {
    last = null;
    lastDual = null;
  }

  public Memory memory() {
    return new Memory(List.copyOf(history), Optional.ofNullable(last));
  }

  /** Takes up a memory, with the dual of its last trial's residual if it has one. */
  public void restore(Memory memory, Optional<double[]> dual) {
    reset();
    history.addAll(memory.history);
    last = memory.last.orElse(null);
    lastDual = dual.orElse(null);
  }

  /** Those of each difference's residual with a dual, and with its change from an earlier one. */
  private double[][] products(double[] dual, double[] before) {
    return team.total(
        team.thisRank()
            .sum(
                Math.ceilDiv(dual.length, BLOCK),
                2,
                history.size(),
                (sums, block) -> {
                  int from = block * BLOCK;
                  double[] now =
                      Arrays.copyOfRange(dual, from, Math.min(dual.length, from + BLOCK));
                  double[] change = now.clone();
                  Doubles.add(-1, Arrays.copyOfRange(before, from, from + now.length), change);
                  for (int i = 0; i < history.size(); i++) {
                    sums[0][i] += Doubles.dot(now, history.get(i).change.residual, from);
                    sums[1][i] += Doubles.dot(change, history.get(i).change.residual, from);
                  }
                }));
  }

  /** A trial less multiples of others. */
  private Trial less(Trial first, double[] factors, List<Trial> others) {
    int length = first.point.length;
    List<double[]> copies = team.map(2, i -> (i == 0 ? first.point : first.residual).clone());
    Trial rest = new Trial(copies.get(0), copies.get(1));
    team.each(
        Math.ceilDiv(length, BLOCK),
        block -> {
          int to = Math.min(length, (block + 1) * BLOCK);
          for (int i = 0; i < factors.length; i++) {
            subtract(factors[i], others.get(i).point, rest.point, block * BLOCK, to);
            subtract(factors[i], others.get(i).residual, rest.residual, block * BLOCK, to);
          }
        });
    return rest;
  }

  private static void subtract(double factor, double[] source, double[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= factor * source[i];
    }
  }

  /** Solves the normal equations newest first, and gives no share to a dependent difference. */
  private double[] leastSquares(double[] rightSide) {
    int size = history.size();
    double[][] system = new double[size][size + 1];
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        system[i][j] = history.get(j).products[i - j];
        system[j][i] = system[i][j];
      }
      system[j][size] = rightSide[j];
    }
    boolean[] used = new boolean[size];
    for (int i = 0; i < size; i++) {
      used[i] = system[i][i] > DEPENDENT * Math.abs(history.get(i).products[0]);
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
