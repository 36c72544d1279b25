package org.mfbsdft.internal.lapw.solver;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.linalg.SymmetricMatrix;
import org.mfbsdft.internal.parallel.Team;

/** What one potential gives to H and S, at every k-point alike. */
public final class Terms {
  public final SphereFunctions functions;

  /** For each site, T + V among its functions. */
  public final List<SymmetricMatrix> sites;

  final PlaneWaves waves;

  /** Θ and VΘ, for the G of a density. */
  private final double[] step;

  public final double[] potential;

  /** The same, laid out in the density's box. */
  final double[] stepInBox;

  final double[] potentialInBox;

  public Terms(
      SphereFunctions functions,
      List<SymmetricMatrix> sites,
      PlaneWaves waves,
      double[] step,
      double[] potential) {
    this.functions = functions;
    this.sites = sites;
    this.waves = waves;
    this.step = Arrays.copyOf(step, 2 * waves.densityCount);
    this.potential = potential;
    stepInBox = waves.inDensityBox(this.step);
    potentialInBox = waves.inDensityBox(potential);
  }

  /** Θ on the density's grid, over the number of its points. */
  public double[] stepOnGrid() {
    return onGrid(step);
  }

  /** The same of U = VΘ + ∇²Θ/4. */
  public double[] potentialOnGrid() {
    double[] sum = potential.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] -= waves.length(i / 2) * waves.length(i / 2) / 4 * step[i];
    }
    return onGrid(sum);
  }

  /** The same of any function that has the waves of a density. */
  public double[] onGrid(double[] coefficients) {
    return waves.toGrid(
        Doubles.scaled(1.0 / waves.densityBox.count(), coefficients), waves.densityBox, Team.SOLO);
  }
}
