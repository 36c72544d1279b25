package org.mfbsdft.internal.linalg.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * Solves independent dense problems, such as those of a k-point's symmetry blocks. Small ones go to
 * one worker each, since several would wait for each other. Large ones are solved in turn by all.
 */
public final class SmallProblems {
  private SmallProblems() {}

  /** A matrix, and what else was found, in a type that can pass between ranks. */
  public record Solved<T>(T facts, TiledMatrix matrix) {}

  /** Solves one problem on some workers, which hold its inputs. */
  public interface Solver<T> {
    Solved<T> solve(ProcessGrid workers, int index, List<TiledMatrix> inputs);
  }

  private record Report<T>(T facts, Numbers numbers, int rows, int columns) {}

  private record Reports<T>(List<Report<T>> solved, Optional<String> failure) {}

  /**
   * Solves one problem for each list of inputs. Collective.
   *
   * @param order that of the largest
   */
  public static <T> List<Solved<T>> solve(
      ProcessGrid grid, int order, List<List<TiledMatrix>> inputs, Solver<T> solver) {
    if (!grid.isSmall(order) && inputs.size() % grid.team().workers() != 0) {
      return IntStream.range(0, inputs.size())
          .mapToObj(i -> solver.solve(grid, i, inputs.get(i)))
          .toList();
    }
    int ranks = grid.team().ranks();
    int[] own =
        IntStream.range(0, inputs.size()).filter(i -> owner(i, ranks) == grid.rank()).toArray();
    List<List<Matrix>> whole = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      int owner = owner(i, ranks);
      whole.add(inputs.get(i).stream().map(matrix -> gathered(matrix, owner)).toList());
    }
    ProcessGrid workers =
        own.length > 1 ? ProcessGrid.SOLO : ProcessGrid.of(grid.team().thisRank());
    IntFunction<Solved<T>> task =
        i ->
            solver.solve(
                workers,
                own[i],
                whole.get(own[i]).stream().map(matrix -> TiledMatrix.of(workers, matrix)).toList());
    Supplier<List<Solved<T>>> all =
        () -> own.length == 1 ? List.of(task.apply(0)) : grid.team().map(own.length, task);
    return grid.isLocal()
        ? all.get().stream()
            .map(found -> new Solved<>(found.facts, TiledMatrix.of(grid, found.matrix.own())))
            .toList()
        : dealtOut(grid, inputs.size(), all);
  }

  private static <T> List<Solved<T>> dealtOut(
      ProcessGrid grid, int count, Supplier<List<Solved<T>>> solver) {
    List<Solved<T>> own = List.of();
    Optional<String> failure = Optional.empty();
    try {
      own = solver.get();
    } catch (CalculationException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
    }
    List<Reports<T>> reports =
        grid.team()
            .fromEach(
                new Reports<>(
                    own.stream()
                        .map(
                            found ->
                                new Report<>(
                                    found.facts,
                                    found.matrix.numbers(),
                                    found.matrix.rows(),
                                    found.matrix.columns()))
                        .toList(),
                    failure));
    reports.stream()
        .flatMap(ofRank -> ofRank.failure.stream())
        .findFirst()
        .ifPresent(
            message -> {
              throw new CalculationException(message);
            });
    List<Solved<T>> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int owner = owner(i, reports.size());
      Report<T> report = reports.get(owner).solved.get(i / reports.size());
      TiledMatrix dealt = TiledMatrix.zeros(grid, report.numbers, report.rows, report.columns);
      Matrix source =
          owner == grid.rank()
              ? own.get(i / reports.size()).matrix.own()
              : Matrix.zeros(report.numbers, 0, report.columns);
      onOneRank(dealt, owner).move(source, Dealing.of(dealt), dealt.own());
      all.add(new Solved<>(report.facts, dealt));
    }
    return all;
  }

  /** From the last rank down, since the first needs its memory for checkpoints. */
  private static int owner(int problem, int ranks) {
    return ranks - 1 - problem % ranks;
  }

  /** The whole matrix on one rank, and nothing on the others. */
  private static Matrix gathered(TiledMatrix matrix, int owner) {
    if (matrix.grid().isLocal()) {
      return matrix.own();
    }
    Matrix whole =
        Matrix.zeros(
            matrix.numbers(), owner == matrix.grid().rank() ? matrix.rows() : 0, matrix.columns());
    Dealing.of(matrix).move(matrix.own(), onOneRank(matrix, owner), whole);
    return whole;
  }

  private static Dealing onOneRank(TiledMatrix shape, int owner) {
    int[] owners = new int[shape.rows()];
    Arrays.fill(owners, owner);
    return Dealing.ofRows(shape.grid(), owners, shape.columns());
  }
}
