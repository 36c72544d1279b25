package org.mfbsdft.internal.lapw.cell;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Up less down electrons, which is the moment in Bohr magnetons.
 *
 * @param total in the cell
 * @param spheres in the sphere of each atom
 */
public record Moments(double total, List<Double> spheres) {
  /** What is left of a lost moment at the loop's tolerance stays below this. */
  private static final double NONE = 0.02;

  /** Whether the loop has ended without magnetism. */
  public boolean vanish() {
    return Math.abs(total) < NONE * Math.sqrt(spheres.size())
        && spheres.stream().allMatch(moment -> Math.abs(moment) < NONE);
  }

  /** Whether some atom has less than a quarter of its starting moment, or the opposite sign. */
  public boolean haveFaded(List<Double> start) {
    return IntStream.range(0, start.size())
        .anyMatch(a -> spheres.get(a) * start.get(a) < start.get(a) * start.get(a) / 4);
  }

  /** None for a density without spin. Collective. */
  public static Optional<Moments> of(FieldSpace space, Density density) {
    if (!density.has(Density.Component.MAGNETISATION)) {
      return Optional.empty();
    }
    Field field = density.get(Density.Component.MAGNETISATION);
    double[] bySite = space.inSpheres(field);
    return Optional.of(
        new Moments(
            space.integral(field),
            space.geometry().spheres().stream()
                .map(atom -> bySite[atom.site()] / space.sites().get(atom.site()).multiplicity())
                .toList()));
  }
}
