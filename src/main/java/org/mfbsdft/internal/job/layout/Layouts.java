package org.mfbsdft.internal.job.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/** Picks the layout of a problem on some resources. */
public final class Layouts {
  /** Several ranks on a k-point must promise this much more speed than fewer do. */
  private static final double WORTH = 1.05;

  private static final int MOST_SUGGESTED = 1 << 14;

  private final Workload work;

  /**
   * A layout, and what is expected of it.
   *
   * @param memory that of one rank
   * @param efficiency the time of an iteration on one core, over that of all cores together
   */
  public record Choice(
      Layout layout, MemoryModel.Memory memory, Effort iteration, double efficiency) {
    public boolean fits(Resources resources) {
      return memory.isIndexable()
          && memory.total() <= resources.memoryBytes()
          && memory.heapBytes() <= resources.heapBytes();
    }
  }

  public Layouts(Problem problem) {
    work = Workload.of(problem);
  }

  /** The quickest layout that fits into memory, or else the one that needs least. */
  public Choice choose(Resources resources) {
    List<Choice> choices = candidates(resources).map(this::judge).toList();
    return choices.stream()
        .filter(choice -> choice.fits(resources))
        .reduce(
            (best, next) ->
                WORTH * next.iteration.seconds() < best.iteration.seconds() ? next : best)
        .orElseGet(
            () ->
                Collections.min(
                    choices, Comparator.comparingLong(choice -> choice.memory.total())));
  }

  /** About the fewest ranks on which the problem fits, if each has the memory that it has now. */
  public OptionalInt ranksNeeded(Resources resources) {
    return IntStream.iterate(
            2,
            ranks -> ranks <= MOST_SUGGESTED,
            ranks -> ranks + Math.max(1, Integer.highestOneBit(ranks) / 2))
        .filter(ranks -> choose(resources.with(ranks, OptionalInt.empty())).fits(resources))
        .findFirst();
  }

  /** In rising order of the ranks on a k-point. */
  private Stream<Layout> candidates(Resources resources) {
    int ranks = resources.ranks();
    IntStream each =
        resources.ranksPerKpoint().isPresent()
            ? resources.ranksPerKpoint().stream()
            : IntStream.rangeClosed(1, work.isLarge() ? ranks : 1)
                .filter(count -> ranks % count == 0);
    KPointWorkers.ThreadUse usual =
        work.isLarge() ? KPointWorkers.ThreadUse.AS_NEEDED : KPointWorkers.ThreadUse.APART;
    return each.boxed()
        .flatMap(
            count ->
                (count > 1
                        ? Stream.of(KPointWorkers.ThreadUse.TOGETHER)
                        : Stream.of(usual, KPointWorkers.ThreadUse.TOGETHER)
                            .limit(work.isLarge() ? 2 : 1))
                    .flatMap(
                        use ->
                            Stream.of(true, false)
                                .map(
                                    keeps ->
                                        new Layout(
                                            ranks / count,
                                            count,
                                            resources.threads(),
                                            use,
                                            keeps))));
  }

  private Choice judge(Layout layout) {
    Effort effort = TimeModel.iteration(work, layout);
    double serial = TimeModel.iteration(work, Layout.SERIAL).seconds();
    return new Choice(
        layout,
        MemoryModel.perRank(work, layout),
        effort,
        Math.min(1, serial / (layout.cores() * effort.seconds())));
  }
}
