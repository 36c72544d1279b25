package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * Sums the density of occupied states over k-points: on a grid for the plane waves, and as one
 * matrix for each site, to which the Gaunt coefficients are applied once at the end.
 */
public final class DensitySum {
  private final Hamiltonian operator;

  /** The grid, then each site's matrix. */
  private final double[][] sums;

  public DensitySum(Hamiltonian operator) {
    this.operator = operator;
    sums = new double[operator.sites.size() + 1][];
    sums[0] = new double[operator.cell.waves.densityBox.count()];
    for (int s = 0; s < operator.sites.size(); s++) {
      sums[s + 1] = new double[operator.sites.get(s).size() * operator.sites.get(s).size()];
    }
  }

  /**
   * Adds the squares of some states.
   *
   * @param orbitals combinations of the bands as columns, each with the root of its electrons as
   *     norm
   */
  public void add(Bands bands, Matrix orbitals) {
    double[] values = new double[2 * sums[0].length];
    bands.basis.onGrid(
        bands.waves.times(orbitals),
        (batch, first) -> {
          for (int n = 0; n < batch.columns(); n++) {
            batch.read(0, n, values, 0, batch.rows());
            addSquares(values, sums[0]);
          }
        });
    try (Arena arena = Scratch.open()) {
      NativeMatrix mixing = orbitals.in(arena);
      for (int s = 0; s < bands.spheres.size(); s++) {
        NativeMatrix parts =
            Blas.product(arena, mixing, Op.ADJOINT, bands.spheres.get(s).in(arena), Op.PLAIN)
                .asReal();
        double[] square = Blas.product(arena, parts, Op.TRANSPOSE, parts, Op.PLAIN).toHeap().data();
        Doubles.add(1, square, sums[operator.cell.geometry.spheres().get(s).site() + 1]);
      }
    }
  }

  public void add(DensitySum other) {
    for (int i = 0; i < sums.length; i++) {
      Doubles.add(1, other.sums[i], sums[i]);
    }
  }

  /** The symmetrised density of what all ranks have added. Collective. */
  public Field total(Team team) {
    Cell cell = operator.cell;
    double[] flat = Flat.join(sums);
    team.communicator().sum(flat);
    Flat reader = new Flat(flat);
    List<double[]> totals = new ArrayList<>();
    for (double[] part : sums) {
      totals.add(reader.next(part.length));
    }
    double[][] spheres =
        team.share(
            operator.sites.size(),
            s -> {
              SphereBasis basis = operator.sites.get(s);
              return basis.densityOf(
                  Matrix.real(
                      basis.size(),
                      Doubles.scaled(1.0 / basis.site.multiplicity(), totals.get(s + 1))));
            });
    double[] waves = cell.waves.densityFrom(totals.getFirst(), cell.waves.densityBox);
    return new Field(spheres, cell.waves.symmetrised(Doubles.scaled(1 / cell.volume(), waves)));
  }

  private static void addSquares(double[] complex, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += complex[2 * i] * complex[2 * i] + complex[2 * i + 1] * complex[2 * i + 1];
    }
  }
}
