package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.parallel.Team;

/**
 * The numbers of a density that one rank mixes: for each component those of its own spheres, and
 * then its stretch of the plane waves. On a single rank they are {@link Density#vector}.
 */
record MixedNumbers(FieldSpace space, Team team) {
  double[] of(Density density) {
    List<double[]> pieces = new ArrayList<>();
    for (Field field : density.components().values()) {
      field.spheres().forEach(sphere -> pieces.add(sphere.values()));
      pieces.add(team.partOf(field.waves()));
    }
    int[] starts = starts(pieces);
    double[] numbers = new double[starts[pieces.size()]];
    team.each(
        pieces.size(),
        i -> System.arraycopy(pieces.get(i), 0, numbers, starts[i], pieces.get(i).length));
    return numbers;
  }

  /** The inverse of {@link #of}, for a density of this shape. Collective. */
  Density density(Density shape, double[] numbers) {
    return shape.map(
        (component, field) -> {
          int from = start(shape, component, numbers);
          int[] starts = starts(field.spheres().stream().map(HarmonicExpansion::values).toList());
          int waves = from + starts[starts.length - 1];
          return Field.of(
              starts.length - 1,
              s ->
                  new HarmonicExpansion(
                      field.sphere(s).points(),
                      Arrays.copyOfRange(numbers, from + starts[s], from + starts[s + 1])),
              team.whole(
                  Arrays.copyOfRange(
                      numbers, waves, waves + team.partLength(field.waves().length))),
              team);
        });
  }

  /** Those of one component. */
  double[] part(Density shape, Density.Component component, double[] numbers) {
    int from = start(shape, component, numbers);
    return Arrays.copyOfRange(numbers, from, from + numbers.length / shape.components().size());
  }

  /** On the first rank, the vector of the whole density. Collective. */
  double[] toWhole(Density shape, double[] numbers) {
    return team.ranks() == 1 ? numbers : density(shape, numbers).collected(team).vector();
  }

  /** This rank's numbers, from the vector of a whole density. */
  double[] fromWhole(Density shape, double[] whole) {
    return team.ranks() == 1 ? whole : of(space.fromWhole(shape, whole));
  }

  private static int start(Density shape, Density.Component component, double[] numbers) {
    return numbers.length
        / shape.components().size()
        * List.copyOf(shape.components().keySet()).indexOf(component);
  }

  private static int[] starts(List<double[]> pieces) {
    int[] starts = new int[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      starts[i + 1] = starts[i] + pieces.get(i).length;
    }
    return starts;
  }
}
