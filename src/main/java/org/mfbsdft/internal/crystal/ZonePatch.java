package org.mfbsdft.internal.crystal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * A box in the Brillouin zone, in fractional coordinates.
 *
 * @param halves from the centre to the middles of the faces, as rows
 * @param dimensions how many of those rows, from the first on, the box extends along
 */
public record ZonePatch(Vec3 centre, Mat3 halves, int dimensions) {
  /** The boxes between the points of time-reversal symmetry, which fill the zone. */
  public static List<ZonePatch> octants(Symmetry symmetry) {
    Mat3 reduced = LatticeReduction.basis(symmetry.crystal().lattice().reciprocal());
    List<Integer> vacuum = symmetry.vacuumAxes();
    List<Vec3> rows =
        Stream.of(reduced.a(), reduced.b(), reduced.c())
            .sorted(
                Comparator.comparing(row -> vacuum.stream().anyMatch(axis -> row.get(axis) != 0)))
            .toList();
    ZonePatch middle =
        new ZonePatch(
            Vec3.ZERO,
            new Mat3(rows.get(0), rows.get(1), rows.get(2)).times(0.25),
            3 - vacuum.size());
    return middle.corners().stream().map(middle::moved).toList();
  }

  public ZonePatch moved(Vec3 step) {
    return new ZonePatch(centre.plus(step), halves, dimensions);
  }

  public List<Vec3> corners() {
    return IntStream.range(0, 1 << dimensions)
        .mapToObj(
            bits ->
                at(
                    IntStream.range(0, dimensions)
                        .mapToDouble(i -> 1 - 2 * ((bits >> i) & 1))
                        .toArray()))
        .toList();
  }

  /** The point at these coordinates, each from −1 to 1. */
  public Vec3 at(double[] coordinates) {
    return centre.plus(halves.combine(Vec3.fromArray(Arrays.copyOf(coordinates, 3))));
  }

  /** The inverse of {@link #at}. */
  public double[] coordinates(Vec3 k) {
    return Arrays.copyOf(halves.inverse().combine(k.minus(centre)).toArray(), dimensions);
  }

  /** The point inside the box that differs from one by a reciprocal vector, if there is any. */
  public Optional<Vec3> image(Vec3 k) {
    Vec3 inZones = halves.inverse().combine(k.minus(centre)).times(0.25);
    Vec3 own = inZones.centred().times(4);
    return IntStream.range(0, 3)
            .allMatch(i -> Math.abs(own.get(i)) < (i < dimensions ? 1 : 0) + 1e-9)
        ? Optional.of(k.minus(Matrices.round(halves.combine(Matrices.round(inZones).times(4)))))
        : Optional.empty();
  }
}
