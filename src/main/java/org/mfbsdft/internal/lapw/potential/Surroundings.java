package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.linalg.Matrix;

/** A smooth measure of how near the atoms are: the sum of a wide Gaussian about each. */
final class Surroundings {
  /** The sum at the rim of an atom's surroundings, three σ out. */
  static final double AT_RIM = Math.exp(-4.5);

  /** How far that rim lies beyond the covalent radius. */
  private static final double REACH = 2.25 / Units.BOHR_ANGSTROM;

  private Surroundings() {}

  /** Its waves, as many as a density has. Collective. */
  static double[] of(FieldSpace space, Rayleigh rayleigh) {
    Rayleigh.Forms gaussians =
        lengths ->
            Matrix.real(
                lengths.length,
                space.sites().stream()
                    .flatMapToDouble(
                        site -> Arrays.stream(lengths).map(length -> form(site, length, space)))
                    .toArray());
    double[] sum = rayleigh.spread(gaussians, space.team());
    sum[0] = space.sites().stream().mapToDouble(site -> form(site, 0, space)).sum();
    return space.waves().symmetrised(sum);
  }

  /** The coefficient of the Gaussians of a site's atoms, as if all lay on the first. */
  private static double form(Site site, double length, FieldSpace space) {
    double sigma = (Bonds.extent(site.species().element()) + REACH) / 3;
    return site.multiplicity()
        / space.geometry().volume()
        * Math.pow(2 * Math.PI * sigma * sigma, 1.5)
        * Math.exp(-Math.pow(length * sigma, 2) / 2);
  }
}
