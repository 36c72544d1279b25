package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * Sums the density of occupied states over k-points: on a grid for the plane waves, and as one
 * matrix for each site, to which the Gaunt coefficients are applied once at the end.
 */
public final class DensitySum {
  private final FieldSpace space;
  private final List<SphereBasis> sites;
  private final double[] onGrid;
  private final double[][] matrices;

  /** |∇ψ|² on the grid; empty if τ is not wanted. */
  private final double[] slopesOnGrid;

  /** Sums the charge, and τ if that is asked for. */
  public DensitySum(Hamiltonian operator, boolean kinetic) {
    space = operator.space;
    sites = operator.functions.sites();
    onGrid = new double[space.waves().densityBox.count()];
    slopesOnGrid = new double[kinetic ? onGrid.length : 0];
    matrices =
        sites.stream().map(site -> new double[site.size() * site.size()]).toArray(double[][]::new);
  }

  /**
   * Adds the squares of this rank's states, each of which has the root of its electrons as norm.
   */
  public void add(StateVectors states) {
    Team threads = states.grid().team().thisRank();
    // Two real states in one function leave a cross term. Time reversal makes it zero, and
    // inversion makes it odd, so that the symmetrisation removes it.
    StateTransform transform = new StateTransform(states.waves(), space.waves().densityBox);
    addOnGrid(
        states,
        transform,
        (arena, first, count) -> transform.toGrid(arena, states.bras(), first, count),
        onGrid);
    List<Vec3> momenta = slopesOnGrid.length == 0 ? List.of() : states.waves().momenta();
    for (int axis = 0; axis < 3 && !momenta.isEmpty(); axis++) {
      int along = axis;
      double[] factors = momenta.stream().mapToDouble(momentum -> momentum.get(along)).toArray();
      addOnGrid(
          states,
          transform,
          (arena, first, count) -> transform.toGrid(arena, states.bras(), first, count, factors),
          slopesOnGrid);
    }
    threads.each(
        sites.size(),
        s -> {
          for (int atom : space.geometry().spheresOf(s)) {
            try (Arena arena = Scratch.open()) {
              NativeMatrix parts = states.inSphere(atom).in(arena).asReal();
              Doubles.add(
                  1,
                  Blas.product(arena, parts, Op.TRANSPOSE, parts, Op.PLAIN).toHeap().data(),
                  matrices[s]);
            }
          }
        });
  }

  public void add(DensitySum other) {
    Doubles.add(1, other.onGrid, onGrid);
    Doubles.add(1, other.slopesOnGrid, slopesOnGrid);
    for (int s = 0; s < matrices.length; s++) {
      Doubles.add(1, other.matrices[s], matrices[s]);
    }
  }

  /** The symmetrised density of what all ranks have added. Collective, and called once. */
  public Density total(Team team) {
    team.total(matrices);
    Density charge = Density.of(field(SphereBasis::densityOf, onGrid, 1, team));
    return slopesOnGrid.length == 0
        ? charge
        : charge.with(
            Density.Component.KINETIC_ENERGY,
            field(SphereBasis::kineticEnergyOf, slopesOnGrid, 0.5, team));
  }

  private Field field(
      BiFunction<SphereBasis, Matrix, HarmonicExpansion> inSphere,
      double[] squares,
      double factor,
      Team team) {
    List<HarmonicExpansion> spheres =
        team.share(
            sites.size(),
            s -> {
              SphereBasis basis = sites.get(s);
              return inSphere.apply(
                  basis,
                  Matrix.real(
                      basis.size(), Doubles.scaled(1.0 / basis.site.multiplicity(), matrices[s])));
            });
    PlaneWaves waves = space.waves();
    double[] between =
        Doubles.scaled(
            factor / space.geometry().volume(), waves.densityFrom(team.total(squares), team));
    return new Field(spheres, waves.symmetrised(between));
  }

  /** Gives something of a run of this rank's states on the grid. */
  private interface Batch {
    NativeMatrix values(Arena arena, int first, int count);
  }

  private static void addOnGrid(
      StateVectors states, StateTransform transform, Batch batch, double[] target) {
    int rows = states.bras().rows();
    int size = transform.batch();
    ObjIntConsumer<double[]> task =
        (sum, i) -> {
          try (Arena arena = Scratch.open()) {
            addSquares(batch.values(arena, i * size, Math.min(size, rows - i * size)), sum);
          }
        };
    Doubles.add(
        1,
        states.grid().team().thisRank().sum(Math.ceilDiv(rows, size), target.length, task),
        target);
  }

  private static void addSquares(NativeMatrix values, double[] sum) {
    double[] complex = new double[2 * StateTransform.TILE];
    for (int n = 0; n < values.columns(); n++) {
      for (int start = 0; start < sum.length; start += StateTransform.TILE) {
        int count = Math.min(StateTransform.TILE, sum.length - start);
        values.read(start, n, complex, 0, count);
        addSquares(complex, count, sum, start);
      }
    }
  }

  private static void addSquares(double[] complex, int count, double[] sum, int start) {
    for (int i = 0; i < count; i++) {
      sum[start + i] += complex[2 * i] * complex[2 * i] + complex[2 * i + 1] * complex[2 * i + 1];
    }
  }
}
