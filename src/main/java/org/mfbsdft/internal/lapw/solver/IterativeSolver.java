package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Lasting;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.linalg.tiled.SmallProblems;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * Refines the lowest states of one k-point from one potential to the next, without building H or S.
 * In the spheres H is a small matrix for each atom ({@link Spheres}), and between them it is two
 * local potentials ({@link Between}). A step corrects each vector ({@link RitzBlock}), and then
 * diagonalises H among the vectors. Every method is collective.
 *
 * <p>A correction needs few digits, and is what costs most. So it may be in single precision, with
 * the matching and the preconditioner.
 */
public final class IterativeSolver implements AutoCloseable {
  /** As the results name it. */
  public static final String NAME = "davidson";

  /**
   * Levels near σ converge fastest. It is the level that has this share of the filled ones below
   * it.
   */
  private static final double FOCUS = 0.92;

  /**
   * The share of the empty bands that the preconditioner lifts. The others may be dropped later.
   */
  private static final double LIFTED = 0.7;

  /** A level further than this below the highest moves less for the same residual, Hartree. */
  private static final double DEEP = 1.5;

  private static final int MOST_STEPS = 40;

  private final Lasting memory = new Lasting();
  private final Slabs slabs;
  private final Digits digits;
  private final Between between;
  private final List<RitzBlock> blocks = new ArrayList<>();

  private Terms terms;
  private boolean hasFactor;

  /**
   * Sets up a k-point.
   *
   * @param starts for each block, columns by local orbital and then by wave, whose missing rows are
   *     zero
   */
  public IterativeSolver(
      Terms terms,
      Matching matching,
      List<SymmetryBlock> split,
      List<LocalOrbitals> locals,
      List<TiledMatrix> starts,
      Digits digits) {
    this.terms = terms;
    this.digits = digits;
    slabs = new Slabs(starts.getFirst().grid());
    between = new Between(terms, split, slabs);
    for (int b = 0; b < split.size(); b++) {
      Spheres spheres =
          new Spheres(
              terms.functions, locals.get(b), split.size() > 1, starts.get(b).numbers(), slabs);
      BlockSpace space = new BlockSpace(memory, split.get(b), spheres, matching, slabs, digits);
      blocks.add(new RitzBlock(space, digits, starts.get(b)));
    }
    applyAfresh();
  }

  /** The vectors that are carried along to find so many. The spare ones speed up the highest. */
  public static int blockSize(int count) {
    return count + 6 + count / 24;
  }

  /** Whether it can go on in another potential, which it cannot with other local orbitals. */
  public boolean fits(Terms other) {
    return blocks.getFirst().space.spheres.fits(other.functions);
  }

  /** Those of all blocks. */
  public int vectorCount() {
    return blocks.stream().mapToInt(block -> block.vectors.count()).sum();
  }

  /** Refines so many of the lowest states. False if that has broken down. */
  public boolean solve(Terms next, int count, Accuracy accuracy) {
    if (!terms.equals(next)) {
      double highest = inOrder(values(), count)[count - 1];
      blocks.forEach(block -> block.shrink(blockSize(below(block, highest))));
      change(next);
    }
    if (!hasFactor && !factorise(count, accuracy)) {
      return false;
    }
    try (Arena arena = Scratch.open()) {
      List<Directions> directions = each(block -> block.directions(arena));
      for (int step = 0; step < MOST_STEPS; step++) {
        List<double[]> residuals = new ArrayList<>();
        if (!step(directions, residuals)) {
          return false;
        }

        if (accuracy.holdsAfterStep(weighed(residuals, count), digits)) {
          return true;
        }
      }
      return false;
    }
  }

  /** The rising levels of each block. */
  public List<double[]> values() {
    return blocks.stream().map(block -> block.values).toList();
  }

  /** Whether the residuals, from H and S applied afresh, are small enough. */
  public boolean isAccurate(int count, Accuracy accuracy) {
    applyAfresh();
    if (!hasFactor && !diagonalise()) {
      return false;
    }
    List<double[]> all = blocks.stream().map(block -> block.residuals(terms)).toList();

    return accuracy.holds(weighed(all, count), digits);
  }

  /** Whether so many vectors of each block have all of its levels below an energy. */
  public boolean hasAllBelow(double energy, int[] counts) {
    return IntStream.range(0, counts.length)
        .allMatch(b -> blocks.get(b).hasAllBelow(terms, energy, counts[b]));
  }

  /** The vectors of each block, as the start of another solver. */
  public List<TiledMatrix> asStarts() {
    return blocks.stream().map(RitzBlock::asStart).toList();
  }

  /**
   * Adds the first vectors of a block to rows by plane wave, and then by the functions of each
   * atom.
   *
   * @param owners the rank that gets each of them
   * @param rows where this rank's go
   * @param atomStarts the first column of each atom
   */
  public void unfold(int block, int[] owners, int[] rows, int[] atomStarts, Matrix target) {
    RitzBlock own = blocks.get(block);
    Spheres spheres = own.space.spheres;
    try (Arena arena = Scratch.open()) {
      own.space.block.stored().unfold(own.vectors.waves().rows(arena, owners), rows, target);
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix surface = own.vectors.surface().rows(arena, owners);
      NativeMatrix locals = own.vectors.locals().rows(arena, owners);
      slabs
          .team()
          .each(
              spheres.orbits.size(),
              o -> {
                try (Arena scope = Scratch.open()) {
                  int[] atoms = spheres.orbits.get(o).source().atoms();
                  NativeMatrix all =
                      spheres.byAtom(scope, terms, spheres.orbits.get(o), surface, locals);
                  for (int i = 0, each = all.columns() / atoms.length; i < atoms.length; i++) {
                    target.setRows(rows, atomStarts[atoms[i]], all.columns(i * each, each));
                  }
                }
              });
    }
  }

  @Override
  public void close() {
    blocks.forEach(RitzBlock::close);
    memory.close();
  }

  private void applyAfresh() {
    try (Arena arena = Scratch.open()) {
      List<SlabMatrix> waves = each(block -> block.vectors.waves().as(arena, digits));
      List<SlabMatrix> timesH = each(block -> block.timesH.alike(arena, digits));
      List<SlabMatrix> timesS = each(block -> block.timesS.alike(arena, digits));
      between.apply(waves, timesH, timesS);
      for (int b = 0; b < blocks.size(); b++) {
        RitzBlock block = blocks.get(b);
        block.timesH.set(timesH.get(b));
        block.timesS.set(timesS.get(b));
        SlabMatrix surface = block.vectors.surface().alike(arena, digits);
        block.space.match(waves.get(b), surface);
        block.vectors.surface().set(surface);
      }
    }
  }

  private void change(Terms next) {
    terms = next;
    try (Arena arena = Scratch.open()) {
      List<SlabMatrix> changes = each(block -> block.timesH.alike(arena, digits));
      between.change(terms, each(block -> block.vectors.waves().as(arena, digits)), changes);
      for (int b = 0; b < blocks.size(); b++) {
        SlabMatrix timesH = blocks.get(b).timesH;
        timesH.setSum(
            timesH, DoubleStream.generate(() -> 1).limit(timesH.rows()).toArray(), changes.get(b));
      }
    }
  }

  private boolean factorise(int count, Accuracy accuracy) {
    if (!diagonalise()) {
      return false;
    }
    double[] levels = inOrder(values(), count);
    double sigma = levels[(int) (FOCUS * accuracy.filled() * (levels.length - 1))];
    double lifted =
        levels[
            (int) ((accuracy.filled() + LIFTED * (1 - accuracy.filled())) * (levels.length - 1))];
    hasFactor =
        blocks.stream()
            .allMatch(block -> block.factorise(memory, terms, sigma, below(block, lifted)));
    return hasFactor;
  }

  /** Takes a step, and gives the norms of each block's residuals before it. */
  private boolean step(List<Directions> directions, List<double[]> residuals) {
    try (Arena arena = Scratch.open()) {
      List<Vectors.Images> x = each(block -> block.images(arena, terms));
      List<RitzBlock.Quotients> quotients =
          x.stream().map(own -> RitzBlock.Quotients.of(own, slabs.team())).toList();
      try (Arena scope = Scratch.open()) {
        List<Vectors.Images> w =
            each(
                block ->
                    new Vectors.Images(
                        block.vectors.alike(scope, digits),
                        block.vectors.alike(scope, digits),
                        block.vectors.alike(scope, digits)));
        for (int b = 0; b < blocks.size(); b++) {
          residuals.add(
              blocks
                  .get(b)
                  .correct(terms, x.get(b), quotients.get(b), directions.get(b), w.get(b)));
        }
        between.apply(
            w.stream().map(own -> own.plain().waves()).toList(),
            w.stream().map(own -> own.timesH().waves()).toList(),
            w.stream().map(own -> own.timesS().waves()).toList());
        for (int b = 0; b < blocks.size(); b++) {
          blocks.get(b).descend(x.get(b), quotients.get(b), w.get(b));
        }
      }
      List<TiledMatrix> rotations = diagonalise(x);
      IntStream.range(0, rotations.size()).forEach(b -> directions.get(b).follow(rotations.get(b)));
      return !rotations.isEmpty();
    }
  }

  private boolean diagonalise() {
    try (Arena arena = Scratch.open()) {
      return !diagonalise(each(block -> block.images(arena, terms))).isEmpty();
    }
  }

  /**
   * The step of Rayleigh and Ritz. It gives the combinations of each block, or none if the vectors
   * are not independent.
   */
  private List<TiledMatrix> diagonalise(List<Vectors.Images> x) {
    int order = blocks.stream().mapToInt(block -> block.vectors.count()).max().orElseThrow();
    List<SmallProblems.Solved<Optional<double[]>>> solved =
        SmallProblems.solve(
            slabs.grid(),
            order,
            x.stream().map(RitzBlock::projected).toList(),
            (workers, _, matrices) -> {
              try (Arena arena = Scratch.open()) {
                Tiles vectors = matrices.get(0).in(arena);
                return new SmallProblems.Solved<>(
                    workers.diagonalise(vectors, matrices.get(1).in(arena), vectors.rows()),
                    vectors.toHeap());
              }
            });
    if (solved.stream().anyMatch(found -> found.facts().isEmpty())) {
      return List.of();
    }
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).rotate(solved.get(b).facts().orElseThrow(), solved.get(b).matrix());
    }
    return solved.stream().map(SmallProblems.Solved::matrix).toList();
  }

  /** The residuals of the lowest so many levels, made smaller for deep ones. */
  private double[] weighed(List<double[]> residuals, int count) {
    double[] levels = inOrder(values(), count);
    double[] all = inOrder(residuals, count);
    Arrays.setAll(all, n -> all[n] / Math.max(1, (levels[count - 1] - levels[n]) / DEEP));
    return all;
  }

  private static int below(RitzBlock block, double energy) {
    return (int) Arrays.stream(block.values).filter(level -> level <= energy).count();
  }

  /** Something of each block's vectors, in the order of the lowest so many levels. */
  private double[] inOrder(List<double[]> byBlock, int count) {
    double[] levels = Doubles.join(values());
    double[] all = Doubles.join(byBlock);
    return IntStream.range(0, all.length)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> levels[n]))
        .limit(count)
        .mapToDouble(n -> all[n])
        .toArray();
  }

  private <T> List<T> each(Function<RitzBlock, T> ofBlock) {
    return blocks.stream().map(ofBlock).toList();
  }
}
