package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.points.LittleGroup;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Measures the {@link Masses} at one band edge. Two spinors that meet there count as one band, with
 * their mean energy, which has no part that is odd in k. In a magnet they do so only if they stay
 * together, as in many antiferromagnets.
 */
public final class EdgeMasses {
  /** A principal curvature that is so many times below a measured one is measured by itself. */
  private static final double CANCELLATION = 3;

  /** A step along no line or plane of symmetry, of about 0.06/Å. */
  private static final Vec3 ASIDE = new Vec3(0.023, 0.037, 0.041).times(Units.BOHR_ANGSTROM);

  /** Two levels stay together if they part by less than this share of their rise. */
  private static final double TOGETHER = 0.02;

  private record Line(Vec3 direction, Curvature curvature) {}

  private final Vec3 k;
  private final Zone zone;
  private final SolvedPoints solved;

  /** The edge's place among the quasiparticles. */
  private final int first;

  /** 1 if the next bands lie above it, and −1 if below. */
  private final int sign;

  private final int perBand;
  private final int bands;

  private EdgeMasses(Vec3 k, int sign, Occupancy occupancy, Zone zone, SolvedPoints solved) {
    this.k = k;
    this.sign = sign;
    this.zone = zone;
    this.solved = solved;
    first = sign < 0 ? occupancy.filledBands() - 1 : occupancy.firstConduction();
    solved.solve(List.of(k));
    int levels = 1;
    while (level(k, levels) - level(k, 0) < EdgeSearch.TOUCHING / 2) {
      levels++;
    }
    boolean magnet = occupancy.kind() == Occupancy.Kind.MAGNETIC_SPINORS;
    boolean whole = levels % occupancy.splitting() == 0 && (!magnet || stayInPairs(levels));
    perBand = whole ? occupancy.splitting() : 1;
    bands = levels / perBand;
  }

  /** Those at a valence top. Collective. */
  public static Masses ofHoles(Vec3 k, Occupancy occupancy, Zone zone, SolvedPoints solved) {
    return new EdgeMasses(k, -1, occupancy, zone, solved).measure();
  }

  /** Those at a conduction bottom. Collective. */
  public static Masses ofElectrons(Vec3 k, Occupancy occupancy, Zone zone, SolvedPoints solved) {
    return new EdgeMasses(k, 1, occupancy, zone, solved).measure();
  }

  private boolean stayInPairs(int levels) {
    Vec3 aside = zone.moved(k, zone.periodicity().flattened(ASIDE));
    solved.solve(List.of(aside));
    double[] rises =
        IntStream.range(0, levels).mapToDouble(n -> level(aside, n) - level(k, n)).toArray();
    return IntStream.range(0, levels / 2)
        .allMatch(p -> Math.abs(rises[2 * p + 1] - rises[2 * p]) < TOGETHER * rises[2 * p]);
  }

  private Masses measure() {
    LittleGroup group = zone.littleGroup(k);
    return bands == 1 ? principal(new InvariantTensor(group)) : degenerate(group.mainDirections());
  }

  private Masses principal(InvariantTensor tensor) {
    List<Line> lines = measured(tensor.directions());
    Optional<String> doubt = doubt(lines);
    if (doubt.isPresent()) {
      return new Masses.Unknown(doubt.get());
    }
    double[] values = lines.stream().mapToDouble(line -> line.curvature().value()).toArray();
    double steepest = DoubleStream.of(values).max().orElseThrow();
    List<InvariantTensor.Axis> axes = new ArrayList<>();
    List<Vec3> unsure = new ArrayList<>();
    for (InvariantTensor.Axis axis : tensor.axes(values)) {
      if (CANCELLATION * axis.value() > steepest || tensor.includes(axis.direction())) {
        axes.add(axis);
      } else {
        unsure.add(axis.direction());
      }
    }
    List<Line> again = measured(unsure);
    again.forEach(
        line -> axes.add(new InvariantTensor.Axis(line.curvature().value(), line.direction())));
    axes.sort(Comparator.comparingDouble(axis -> -axis.value()));
    return doubt(again)
        .<Masses>map(Masses.Unknown::new)
        .orElseGet(
            () ->
                new Masses.Principal(
                    axes.stream().map(axis -> 1 / axis.value()).toList(),
                    axes.stream().map(axis -> shown(axis.direction())).toList()));
  }

  private Masses degenerate(List<Vec3> directions) {
    List<Line> lines = measured(directions);
    List<Masses.Along> along = new ArrayList<>();
    for (Vec3 direction : directions) {
      List<Line> own = lines.subList(bands * along.size(), bands * (along.size() + 1));
      along.add(
          new Masses.Along(
              shown(direction),
              own.stream().map(line -> 1 / line.curvature().value()).sorted().toList()));
    }
    return new Masses.Degenerate(along, doubt(lines));
  }

  /** Each band along each direction, with all that they need at a time in one batch. */
  private List<Line> measured(List<Vec3> directions) {
    List<Line> lines = new ArrayList<>();
    for (Vec3 direction : directions) {
      IntStream.range(0, bands)
          .mapToObj(band -> new Curvature(distance -> energy(at(direction, distance), band)))
          .forEach(curvature -> lines.add(new Line(direction, curvature)));
    }
    while (true) {
      List<Vec3> batch = lines.stream().flatMap(this::wanted).toList();
      if (batch.isEmpty()) {
        return lines;
      }
      solved.solve(batch);
      lines.forEach(line -> line.curvature().advance());
    }
  }

  private Stream<Vec3> wanted(Line line) {
    return line.curvature().wanted().stream().map(distance -> at(line.direction(), distance));
  }

  private Vec3 at(Vec3 direction, double distance) {
    return zone.moved(k, direction.times(distance));
  }

  private double energy(Vec3 point, int band) {
    return (level(point, perBand * band) + level(point, perBand * (band + 1) - 1)) / 2;
  }

  /** The so-manieth level from the gap, signed to rise away from it; NaN if there is none. */
  private double level(Vec3 point, int index) {
    KSpectrum spectrum = solved.at(point);
    int[] poles = spectrum.quasiparticles();
    int place = first + sign * index;
    return place >= 0 && place < poles.length && solved.count(point).sound()
        ? sign * spectrum.energies()[poles[place]]
        : Double.NaN;
  }

  private static Optional<String> doubt(List<Line> lines) {
    return lines.stream().flatMap(line -> line.curvature().doubt().stream()).findFirst();
  }

  /** Free of rounding errors, and with a positive first component. */
  private static Vec3 shown(Vec3 direction) {
    double[] parts =
        DoubleStream.of(direction.toArray()).map(part -> Math.rint(part * 1e6) / 1e6).toArray();
    double sign = Math.signum(DoubleStream.of(parts).filter(p -> p != 0).findFirst().orElseThrow());
    return Vec3.fromArray(parts).times(sign).plus(Vec3.ZERO);
  }
}
