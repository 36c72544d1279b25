package org.mfbsdft.internal.linalg.tiled;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.DenseSolver;
import org.mfbsdft.internal.linalg.eigen.Eigenpairs;
import org.mfbsdft.internal.linalg.slab.SlabContract;
import org.mfbsdft.internal.parallel.Groups;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.testing.ModelPencil;
import org.mfbsdft.internal.testing.RandomMatrices;

/** One rank of {@link GridContractTest}. Its argument is a scenario. */
public final class GridRank {
  static final String CAUSE = "the planned failure";

  private GridRank() {}

  public static void main(String[] args) {
    World world = World.open(args);
    Lockstep<String> ranks =
        new Lockstep<>(world.communicator(), Throwable::toString, text -> text);
    try (Team team = new Team(ranks, args[0].equals("algebra") ? 1 : 2)) {
      DistributedLibraries libraries = DistributedLibraries.search(team).found().orElseThrow();
      Groups groups = team.split(team.ranks());
      if (args[0].equals("algebra")) {
        for (Numbers numbers : Numbers.values()) {
          algebra(libraries.grid(groups.own(), 2, 1), numbers);
          solvers(libraries.grid(groups.own(), 4, 1), numbers);
          solvers(libraries.scalapackAlone().grid(groups.own(), 4, 1), numbers);
          solvers(libraries.grid(groups.own(), 128, 1), numbers);
          for (Digits digits : Digits.values()) {
            for (int bandGroups = 1; bandGroups <= 2; bandGroups++) {
              SlabContract.check(libraries.grid(groups.own(), 2, bandGroups), numbers, digits, 1);
            }
          }
        }
      } else {
        KPointWorkers workers =
            new KPointWorkers(
                groups,
                libraries.grid(groups.own(), 4, 1),
                KPointWorkers.ThreadUse.TOGETHER,
                true,
                Long.MAX_VALUE);
        Optional<String> failure =
            ranks.attempt(
                () -> workers.map(1, (grid, _) -> fail(grid, args[0].equals("all fail"))));
        if (ranks.rank() == 0) {
          System.out.println("went on after " + failure.orElseThrow());
        }
      }
    } catch (RuntimeException | AssertionError e) {
      e.printStackTrace();
      world.abort(1, () -> System.err.println(e));
    }
    world.exit(0);
  }

  /**
   * The last rank fails while the others are inside ScaLAPACK, or else all find a fault in the
   * problem.
   */
  private static Eigenpairs fail(ProcessGrid grid, boolean all) {
    ModelPencil pencil = ModelPencil.of(grid, Numbers.REAL, 1, new Random(1).doubles(60).toArray());
    if (!all && grid.rank() == grid.team().ranks() - 1) {
      throw new IllegalStateException(CAUSE);
    }
    Matrix overlap = all ? pencil.overlap().plus(-2, pencil.overlap()) : pencil.overlap();
    try (Arena arena = Scratch.open()) {
      return DenseSolver.solve(arena, new ModelPencil(grid, pencil.hamiltonian(), overlap), 5);
    }
  }

  /** Each operation gives this rank's share of what the same one gives on a whole matrix. */
  private static void algebra(ProcessGrid grid, Numbers numbers) {
    Random random = new Random(1);
    Matrix a = RandomMatrices.general(random, numbers, 13, 9);
    Matrix b = RandomMatrices.general(random, numbers, 13, 13);
    TiledMatrix tiledA = TiledMatrix.of(grid, a);
    TiledMatrix tiledB = TiledMatrix.of(grid, b);
    same(a.times(Op.ADJOINT, Op.PLAIN, b), tiledA.times(Op.ADJOINT, Op.PLAIN, tiledB));
    same(b.hermitianPart(), tiledB.hermitianPart());
    same(b.block(3, 1, 7, 5), tiledB.block(3, 1, 7, 5));
    TiledMatrix.Eigen eigen = tiledB.hermitianPart().eigen();
    same(
        b.hermitianPart(),
        eigen.vectors().scaleColumns(eigen.values()).times(Op.PLAIN, Op.ADJOINT, eigen.vectors()));
    tiledB.setBlock(0, 3, tiledA);
    b.setBlock(0, 3, a);
    same(b, tiledB);
    int[] some = {0, 3, 4, 11};
    same(b.select(some, some), tiledB.select(some, some));
    same(a.adjoint(), tiledA.adjoint());
    List<SmallProblems.Solved<Integer>> squares =
        SmallProblems.solve(
            grid,
            0,
            List.of(List.of(tiledB), List.of(tiledA), List.of(tiledB)),
            (_, i, own) ->
                new SmallProblems.Solved<>(
                    i, own.getFirst().times(Op.ADJOINT, Op.PLAIN, own.getFirst())));
    assertEquals(List.of(0, 1, 2), squares.stream().map(SmallProblems.Solved::facts).toList());
    same(a.times(Op.ADJOINT, Op.PLAIN, a), squares.get(1).matrix());
  }

  private static void solvers(ProcessGrid grid, Numbers numbers) {
    double[] levels = IntStream.range(0, 70).mapToDouble(n -> 0.1 * Math.floorDiv(n, 3)).toArray();
    ModelPencil pencil = ModelPencil.of(grid, numbers, 1, levels);
    try (Arena arena = Scratch.open()) {
      pencil.check(DenseSolver.solve(arena, pencil, 8), 8, 1e-11);
    }
  }

  private static void same(Matrix expected, TiledMatrix found) {
    RandomMatrices.assertClose(TiledMatrix.of(found.grid(), expected).own(), found.own(), 1e-12);
  }
}
