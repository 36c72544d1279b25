package org.mfbsdft.internal.workflow.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.Resources;

/** Chooses how many ranks take each input of a batch, from the predicted time of an iteration. */
final class Farm {
  /** Below this efficiency, an input has more ranks than it can use. */
  private static final double USEFUL = 0.5;

  /** Smaller groups must promise this much more speed than larger ones do. */
  private static final double WORTH = 1.1;

  private final Resources resources;
  private final List<Integer> sizes;
  private final List<Demand> demands = new ArrayList<>();
  private boolean ranksToSpare;

  /**
   * What is decided.
   *
   * @param order the inputs to compute, the costliest first
   */
  record Choice(int ranksPerInput, List<Integer> order) {}

  private record Demand(int input, Map<Integer, Layouts.Choice> bySize) {
    Layouts.Choice on(int size) {
      return Objects.requireNonNull(bySize.get(size));
    }
  }

  /**
   * Weighs the sizes of groups that can be formed.
   *
   * @param anySize whether the back end has groups between one rank and all
   */
  Farm(Resources resources, boolean anySize) {
    this.resources = resources;
    int ranks = resources.ranks();
    sizes =
        IntStream.iterate(ranks, size -> size > 0, size -> size - 1)
            .filter(size -> ranks % size == 0 && size % resources.ranksPerKpoint().orElse(1) == 0)
            .filter(size -> anySize || size == 1 || size == ranks)
            .boxed()
            .toList();
  }

  /** The ranks that a group can have, falling. */
  List<Integer> sizes() {
    return sizes;
  }

  /** Adds an input that has to be computed. */
  void add(int input, Plan plan) {
    Map<Integer, Layouts.Choice> bySize = new HashMap<>();
    sizes.forEach(
        size -> bySize.put(size, plan.layout(resources.with(size, resources.ranksPerKpoint()))));
    Demand demand = new Demand(input, bySize);
    demands.add(demand);
    Layouts.Choice together = demand.on(resources.ranks());
    ranksToSpare |=
        together.efficiency() < USEFUL
            || together.layout().idleCores(plan.problem().mesh().points().size()) > 0;
  }

  /** Takes the user's size, or else the one that promises to end first. */
  Choice choose(OptionalInt wanted) {
    int size = wanted.orElseGet(this::quickest);
    return new Choice(size, costliestFirst(size).stream().map(Demand::input).toList());
  }

  private int quickest() {
    if (!ranksToSpare || demands.size() == 1) {
      return resources.ranks();
    }
    return sizes.stream()
        .filter(this::losesNoInput)
        .reduce((best, next) -> WORTH * duration(next) < duration(best) ? next : best)
        .orElseThrow();
  }

  /** Whether all that fits into the memory of all ranks fits into that of a group. */
  private boolean losesNoInput(int size) {
    return demands.stream()
        .allMatch(
            demand ->
                demand.on(size).fits(resources) || !demand.on(resources.ranks()).fits(resources));
  }

  /** The time of the last group, when each input goes to the first that is free. */
  private double duration(int size) {
    double[] load = new double[resources.ranks() / size];
    for (Demand demand : costliestFirst(size)) {
      load[0] += demand.on(size).iteration().seconds();
      Arrays.sort(load);
    }
    return load[load.length - 1];
  }

  private List<Demand> costliestFirst(int size) {
    return demands.stream()
        .sorted(Comparator.comparingDouble(demand -> -demand.on(size).iteration().seconds()))
        .toList();
  }
}
