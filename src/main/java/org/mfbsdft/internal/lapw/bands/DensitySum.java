package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.hubbard.ShellPotential;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SymmetricMatrix;
import org.mfbsdft.internal.parallel.Team;

/**
 * Sums the density of occupied states over k-points: on a grid for the plane waves, and as one
 * matrix for each site, to which the Gaunt coefficients are applied once at the end.
 */
public final class DensitySum {
  private final FieldSpace space;
  private final List<SphereBasis> sites;
  private final ShellPotential hubbard;
  private final double[] onGrid;
  private final List<SymmetricMatrix> matrices;

  /** |∇ψ|² on the grid; empty if τ is not wanted. */
  private final double[] slopesOnGrid;

  /** Sums the charge, that of any Hubbard shells, and τ if that is asked for. */
  public DensitySum(Hamiltonian operator, boolean kinetic) {
    space = operator.space;
    sites = operator.functions.sites();
    hubbard = operator.hubbard;
    onGrid = new double[space.waves().densityBox.count()];
    slopesOnGrid = new double[kinetic ? onGrid.length : 0];
    matrices = sites.stream().map(site -> SymmetricMatrix.zeros(site.size())).toList();
  }

  /**
   * Adds the squares of this rank's states, each of which has the root of its electrons as norm.
   */
  public void add(StateVectors states) {
    Team threads = states.grid().team().thisRank();
    Box grid = space.waves().densityBox;
    try (Arena arena = Scratch.open()) {
      NativeMatrix between = states.firstColumns(arena, states.waves().size());
      addSquares(StateTransform.of(states.waves(), grid), between, threads, onGrid);
      for (int axis = 0; axis < 3 && slopesOnGrid.length > 0; axis++) {
        addSquares(
            StateTransform.ofSlopes(states.waves(), grid, axis), between, threads, slopesOnGrid);
      }
    }
    threads.each(
        sites.size(),
        s -> {
          for (int atom : space.geometry().spheresOf(s)) {
            try (Arena arena = Scratch.open()) {
              matrices.get(s).addSquare(states.inSphere(atom).in(arena).asReal());
            }
          }
        });
  }

  /** Adds another sum, and returns this one. */
  public DensitySum add(DensitySum other) {
    Doubles.add(1, other.onGrid, onGrid);
    Doubles.add(1, other.slopesOnGrid, slopesOnGrid);
    for (int s = 0; s < matrices.size(); s++) {
      Doubles.add(1, other.matrices.get(s).lower(), matrices.get(s).lower());
    }
    return this;
  }

  /** The symmetrised density of what all ranks have added. Collective, and called once. */
  public Density total(Team team) {
    team.total(matrices.stream().map(SymmetricMatrix::lower).toArray(double[][]::new));
    Density charge = Density.of(field(SphereBasis::densityOf, onGrid, 1, team));
    if (!hubbard.bySite().isEmpty()) {
      charge =
          charge.with(
              Density.Component.SHELLS,
              Field.of(
                  sites.size(),
                  s -> hubbard.shellDensity(perAtom(s), s, sites.get(s)),
                  new double[2 * space.waves().densityCount],
                  team));
    }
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
    PlaneWaves waves = space.waves();
    double[] between =
        Doubles.scaled(
            factor / space.geometry().volume(), waves.densityFrom(team.total(squares), team));
    return Field.of(
        sites.size(),
        s -> inSphere.apply(sites.get(s), perAtom(s)),
        waves.symmetrised(between),
        team);
  }

  private Matrix perAtom(int site) {
    SphereBasis basis = sites.get(site);
    return Matrix.real(
        basis.size(),
        Doubles.scaled(1.0 / basis.site.multiplicity(), matrices.get(site).whole().data()));
  }

  private static void addSquares(
      StateTransform transform, NativeMatrix states, Team threads, double[] target) {
    int parts = Math.clamp(states.rows(), 1, threads.threads());
    ObjIntConsumer<double[]> task =
        (sum, i) -> {
          int first = states.rows() * i / parts;
          transform.addSquares(states.rows(first, states.rows() * (i + 1) / parts - first), sum);
        };
    Doubles.add(1, threads.sum(parts, target.length, task), target);
  }
}
