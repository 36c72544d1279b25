package org.mfbsdft.internal.lapw.potential;

import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/**
 * The part of a gradient functional's potential that lies on the spheres' surfaces. The energy is a
 * sum over the two regions, and integration by parts leaves ± ∮ δρ n · ∂f/∂∇ρ of each. These two
 * would cancel if the density were smooth, but it has a kink there. Without them the energy is not
 * stationary, and the forces are not its slope.
 *
 * @param inside for each site of this rank, the harmonics of R² n · ∂f/∂∇ρ
 * @param outside what is added to the waves of Θ V
 */
public record SurfacePotential(List<double[]> inside, double[] outside) {
  /** A site's potential with this one at its last radius, which gives the right integrals. */
  public HarmonicExpansion addedTo(HarmonicExpansion potential, int site, RadialMesh mesh) {
    HarmonicExpansion sum = new HarmonicExpansion(potential.points(), potential.values().clone());
    int last = mesh.size() - 1;
    double volume = mesh.weights()[last] * mesh.outer() * mesh.outer();
    for (int lm = 0; lm < sum.harmonics(); lm++) {
      sum.add(lm, last, inside.get(site)[lm] / volume);
    }
    return sum;
  }

  /** The energy of a density in it. Collective. */
  public double energyOf(Field density, FieldSpace space, Team team) {
    double[] spheres =
        team.sum(
            inside.size(),
            1,
            (sum, s) ->
                sum[0] +=
                    space.sites().get(s).multiplicity()
                        * Doubles.dot(inside.get(s), density.sphere(s).onSurface()));
    return spheres[0] + space.geometry().volume() * Doubles.dot(outside, density.waves());
  }
}
