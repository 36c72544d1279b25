package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** One rank of {@link WorldContractTest}. Arguments: a scenario, then the ranks that fail in it. */
public final class ContractRank {
  static final String CAUSE = "the planned failure";
  static final int FAILURE_STATUS = 7;

  private ContractRank() {}

  public static void main(String[] args) {
    World world = World.open(args);
    List<String> arguments = List.of(world.arguments());
    Communicator all = world.communicator();
    boolean fails = arguments.contains(String.valueOf(all.rank()));
    try (Team team = new Team(all, 2)) {
      switch (arguments.getFirst()) {
        case "collectives" -> collectives(world, team);
        case "fail" -> failIf(fails);
        case "fail on a worker" -> team.share(all.size(), _ -> failIf(fails));
        default -> throw new IllegalArgumentException(arguments.toString());
      }
      all.sum(new double[1]);
    } catch (RuntimeException | AssertionError e) {
      world.abort(FAILURE_STATUS, () -> System.err.println(e));
    }
    if (all.rank() == 0) {
      System.out.println(all.size() + " ranks of " + world.description());
    }
    world.exit(arguments.contains("unconverged") ? 3 : 0);
  }

  private static double[] failIf(boolean fails) {
    if (fails) {
      throw new IllegalStateException(CAUSE);
    }
    return new double[1];
  }

  private static void collectives(World world, Team team) {
    Communicator all = world.communicator();
    int size = all.size();
    for (int length : new int[] {0, 1, 7, MpiCommunicator.PIECE + 3}) {
      double[] expected = new double[length];
      for (int rank = 0; rank < size; rank++) {
        double[] part = numbers(rank, length);
        Arrays.setAll(expected, i -> expected[i] + part[i]);
      }
      double[] sum = numbers(all.rank(), length);
      all.sum(sum);
      assertArrayEquals(expected, sum, 1e-14, "sum");

      double[] rootSum = sum.clone();
      all.broadcast(rootSum);
      assertArrayEquals(rootSum, sum, "every rank has the same bits");

      double[] sent = numbers(all.rank(), length);
      all.broadcast(sent);
      assertArrayEquals(numbers(0, length), sent, "broadcast");
    }

    // Checkpoints and messages travel as doubles, so a broadcast must keep every one.
    double[] odd = {-0.0, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY};
    double[] received = all.rank() == 0 ? odd.clone() : new double[odd.length];
    all.broadcast(received);
    assertArrayEquals(odd, received);

    for (int tasks : new int[] {0, 2, 11, 37}) {
      List<double[]> rows = team.share(tasks, task -> numbers(task, task));
      for (int task = 0; task < tasks; task++) {
        assertArrayEquals(numbers(task, task), rows.get(task), "share");
      }
      assertArrayEquals(numbers(1, tasks), team.whole(team.partOf(numbers(1, tasks))), "stretches");
      List<Integer> kept = team.keep(tasks, -1, task -> task);
      List<Integer> collected = team.collect(kept);
      double[] filled = team.fill(tasks, tasks, (values, task) -> values[task] = task + 1);
      for (int task = 0; task < tasks; task++) {
        assertEquals(task % size == all.rank() ? task : -1, kept.get(task), "keep");
        assertEquals(all.rank() == 0 ? task : kept.get(task), collected.get(task), "collect");
        assertEquals(task + 1, filled[task], "fill");
      }
    }

    assertEquals(Optional.of("rank 0"), team.agreed(Optional.of("rank " + all.rank())));
    for (int ranksPerGroup = 1; ranksPerGroup <= size; ranksPerGroup++) {
      if (size % ranksPerGroup == 0
          && (ranksPerGroup == 1 || all.group(ranksPerGroup).isPresent())) {
        Groups groups = team.split(ranksPerGroup);
        int[] own = groups.deal(new double[] {1, 3, 2});
        List<Double> sums =
            Arrays.stream(own)
                .mapToObj(task -> groups.own().total(new double[] {task})[0])
                .toList();
        assertEquals(
            List.of(0.0, 1.0 * ranksPerGroup, 2.0 * ranksPerGroup),
            groups.gather(3, own, sums),
            "groups");
      }
    }
    assertEquals(size, world.localRanks());
    double[] claimed = {world.memoryShare(), world.defaultThreads()};
    all.sum(claimed);
    assertTrue(claimed[0] > 0 && claimed[0] <= Node.memory(), "memory");
    assertTrue(claimed[1] <= Math.max(size, processors()), "threads");
  }

  private static int processors() {
    return Integer.parseInt(System.getenv("MFBSDFT_TEST_PROCESSORS"));
  }

  private static double[] numbers(int seed, int length) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }
}
