package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.bands.BandBlocks;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.LocalPotentials;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.GeneralEigenproblem;
import org.mfbsdft.internal.linalg.Lasting;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The bands in a patch of the zone, from a basis of the periodic parts of the states at its corners
 * (Shirley, Phys. Rev. B 54, 16464; Prendergast and Louie, Phys. Rev. B 80, 235126). It has two or
 * three functions for each band, and its matrices are polynomials in k. Every rank holds all of it.
 * Thread-safe.
 */
public final class ReducedBands {
  /** As the results name this solver. */
  private static final String NAME = "reduced";

  /**
   * Beyond this product of a patch's reach and a sphere's radius, the polynomials need degree 4 and
   * not 3.
   */
  private static final double WIDE = 0.65;

  /** The {@link #leastShare} of a large basis at the first try. */
  private static final double LEAST_SHARE = 4e-4;

  /**
   * A basis below this size has a wider zone and cheaper functions, and that share falls with it.
   */
  private static final double LARGE = 1800;

  /** Below this size it falls with its square. */
  private static final double SMALL = 500;

  /** Each refinement divides the share by this. */
  private static final double REFINEMENT = 5;

  private final Lasting memory;
  private final Hamiltonian operator;
  private final PeriodicParts parts;
  private final NativeMatrix basis;
  private final PatchMatrices matrices;

  /** How much of the states is made. */
  public enum Detail {
    NONE,
    /** The sphere functions up to l = 3, and no plane waves. */
    CHARACTERS,
    /** Those, and the plane waves. */
    WAVES,
    ALL
  }

  /** Solves the corners exactly. */
  public interface Corners {
    /** Gives every rank what a reading takes from the states of each point. Collective. */
    <T> List<T> read(List<Vec3> points, Function<States, T> reading);
  }

  /**
   * How good the basis is to be. Energies are in Hartree.
   *
   * @param middle an energy near the gap
   * @param focus the bands below this energy count fully
   * @param refinements how often it has proved too rough
   */
  public record Aim(double middle, double focus, int refinements) {}

  private ReducedBands(
      Lasting memory,
      Hamiltonian operator,
      PeriodicParts parts,
      NativeMatrix basis,
      PatchMatrices matrices) {
    this.memory = memory;
    this.operator = operator;
    this.parts = parts;
    this.basis = basis;
    this.matrices = matrices;
  }

  /**
   * Sets it up, unless its functions are linearly dependent, as they can be in a tiny basis.
   * Collective.
   */
  public static Optional<ReducedBands> of(
      Hamiltonian operator,
      Optional<LocalPotentials> potentials,
      ZonePatch patch,
      Corners corners,
      Aim aim,
      Team team) {
    PeriodicParts parts = new PeriodicParts(operator, patch.corners(), aim.middle);
    List<Compression.Snapshot> snapshots =
        corners.read(
            patch.corners(),
            states -> new Compression.Snapshot(states.energies(), parts.of(states.vectors())));
    Lasting memory = new Lasting();
    NativeMatrix basis =
        team.fromFirst(
                () ->
                    Compression.of(
                        snapshots,
                        parts.at(patch.centre()),
                        aim.focus,
                        leastShare(operator, aim),
                        team.thisRank()))
            .in(memory, Digits.SINGLE);
    Projection projection =
        new Projection(operator, potentials, parts, basis, patch.centre(), team.thisRank());
    int degree = Math.max(3 + aim.refinements, width(operator, patch) > WIDE ? 4 : 3);
    return PatchMatrices.of(projection, patch, degree, team)
        .map(matrices -> new ReducedBands(memory, operator, parts, basis, matrices));
  }

  /** A function is kept if the corners' states have more than this of it. */
  private static double leastShare(Hamiltonian operator, Aim aim) {
    int size = operator.basis.plan().basisSize();
    return LEAST_SHARE
        * Math.min(1, size / LARGE)
        * Math.min(1, size / SMALL)
        / Math.pow(REFINEMENT, aim.refinements);
  }

  private static double width(Hamiltonian operator, ZonePatch patch) {
    Lattice reciprocal = operator.space.geometry().lattice().reciprocal();
    return patch.corners().stream()
            .mapToDouble(k -> reciprocal.cartesian(k.minus(patch.centre())).norm())
            .max()
            .orElseThrow()
        * operator.basis.plan().species().stream().mapToDouble(Species::radius).max().orElseThrow();
  }

  /** The functions of the basis. */
  public int order() {
    return basis.rows();
  }

  /**
   * The bands at a point of the patch: those below a ceiling and one more, but at least so many.
   */
  public States solve(Vec3 k, double ceiling, int least, Detail detail) {
    PatchMatrices.Point point = matrices.at(k);
    try (Arena arena = Scratch.open()) {
      GeneralEigenproblem problem = point.problem(arena);
      double[] levels = problem.values();
      int count =
          Math.min(
              order(),
              Math.max(
                  least, 1 + (int) Arrays.stream(levels).filter(level -> level < ceiling).count()));
      NativeMatrix vectors = basis.alike(arena, order(), count).cleared();
      if (detail != Detail.NONE || point.potentials() > 0) {
        problem.lowest(vectors);
      }
      List<TiledMatrix> potentials = new ArrayList<>();
      for (int p = 0; p < point.potentials(); p++) {
        try (Arena scope = Scratch.open()) {
          NativeMatrix applied = Blas.timesHermitian(scope, point.potential(scope, p), vectors);
          potentials.add(
              TiledMatrix.of(
                  ProcessGrid.SOLO,
                  Blas.product(scope, vectors, Op.ADJOINT, applied, Op.PLAIN).toHeap()));
        }
      }
      if (detail != Detail.NONE) {
        Blas.solveTriangular(point.factor(arena), Op.ADJOINT, vectors);
      }
      return new States(
          Arrays.copyOf(levels, count),
          states(arena, k, vectors, detail),
          BandBlocks.whole(count),
          NAME,
          potentials);
    }
  }

  private StateVectors states(Arena arena, Vec3 k, NativeMatrix vectors, Detail detail) {
    int count = vectors.columns();
    WaveBasis all = parts.at(k);
    WaveBasis waves =
        detail.compareTo(Detail.WAVES) >= 0
            ? all
            : new WaveBasis(all.geometry(), k, all.vectors().range(0, 0), new int[0]);
    NativeMatrix bras =
        basis.alike(arena, count, detail == Detail.NONE ? 0 : waves.size() + parts.sphereSize());
    if (detail != Detail.NONE) {

      NativeMatrix rows;
      try {
        rows = Blas.product(arena, vectors, Op.ADJOINT, basis, Op.PLAIN);
      } finally {
        Reference.reachabilityFence(memory);
      }
      bras.columns(0, waves.size()).set(rows.columns(0, waves.size()));
      bras.columns(waves.size(), parts.sphereSize())
          .set(
              parts.inSpheres(
                  arena, rows, k, detail == Detail.ALL ? Harmonics.MAX_L : PeriodicParts.INNER));
    }
    return new StateVectors(
        operator.functions, waves, ProcessGrid.SOLO, new int[count], basis.digits(), bras.toHeap());
  }
}
