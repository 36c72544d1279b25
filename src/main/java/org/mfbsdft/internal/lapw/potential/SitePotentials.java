package org.mfbsdft.internal.lapw.potential;

import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.parallel.Team;

/**
 * The electrostatic energy of an electron near each atom, by which two cells can be aligned.
 * Hartree.
 *
 * @param mean that over the whole cell
 */
public record SitePotentials(List<Double> byAtom, double mean) {
  /**
   * Each is the mean over a sphere of this radius, which lies within the muffin tin whatever that
   * is.
   */
  private static final double RADIUS = 0.25 / Units.BOHR_ANGSTROM;

  /** Collective. */
  public static SitePotentials of(FieldSpace space, Field potential, Team team) {
    List<Double> bySite =
        team.share(
            space.sites().size(),
            s -> space.sites().get(s).mesh().interpolate(potential.sphere(s).spherical(), RADIUS));
    return new SitePotentials(
        space.geometry().spheres().stream().map(atom -> bySite.get(atom.site())).toList(),
        space.integral(potential) / space.geometry().volume());
  }
}
