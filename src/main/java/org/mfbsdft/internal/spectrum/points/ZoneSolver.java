package org.mfbsdft.internal.spectrum.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;

/**
 * Solves batches of points anywhere in the zone: exactly, or in reduced bases that cover it with
 * the help of its symmetry. Collective.
 */
public final class ZoneSolver {
  /**
   * A reduced basis is kept if it has the quasiparticles near the gap to this, at points that are
   * solved exactly.
   */
  public static final double TOLERANCE = 0.018 / Units.HARTREE_EV;

  /** That is how near they lie. */
  private static final double NEAR = 6 / Units.HARTREE_EV;

  private static final int MOST_REFINEMENTS = 2;
  private static final int MOST_CHECKS = 10;

  /** A patch takes about as long to set up as so many exact points. */
  private static final int SET_UP = 12;

  /** So many points along each axis tell which patches are needed. */
  private static final int SAMPLES = 7;

  private final BandModel.Solver exact;
  private final Zone zone;
  private final KPointWorkers workers;
  private final SequencedMap<ZonePatch, BandModel.Solver> patches = new LinkedHashMap<>();
  private double error;

  /**
   * Where one point of a batch is solved.
   *
   * @param k its image
   * @param rotation takes it to that image, up to a reciprocal vector
   */
  public record Place(
      int index, BandModel.Solver solver, Vec3 k, Mat3 rotation, ProcessGrid grid) {}

  /** One that solves every point exactly. */
  public ZoneSolver(BandModel.Solver exact, Zone zone, KPointWorkers workers) {
    this.exact = exact;
    this.zone = zone;
    this.workers = workers;
  }

  /**
   * One with reduced bases, if they pay for about so many points and pass their checks.
   *
   * @param known the exact points, to which the checks may add
   */
  public static Optional<ZoneSolver> reduced(
      BandModel model, SolvedPoints known, int points, Zone zone, KPointWorkers workers) {
    List<ZonePatch> cover = points > SET_UP ? cover(zone) : List.of();
    if (cover.isEmpty() || points < SET_UP * cover.size()) {
      return Optional.empty();
    }
    ZoneSolver solver = new ZoneSolver(model.solver(), zone, workers);
    for (ZonePatch patch : cover) {
      if (!solver.add(patch, model, known, cover.size())) {
        return Optional.empty();
      }
    }
    return Optional.of(solver);
  }

  /** The same for bands that follow from these at each point. */
  public ZoneSolver map(UnaryOperator<BandModel.Solver> change) {
    ZoneSolver mapped = new ZoneSolver(change.apply(exact), zone, workers);
    patches.forEach((patch, solver) -> mapped.patches.put(patch, change.apply(solver)));
    mapped.error = error;
    return mapped;
  }

  public boolean isReduced() {
    return !patches.isEmpty();
  }

  /** The largest error that the checks have found near the gap, Hartree. */
  public double error() {
    return error;
  }

  /** What a task makes of each point. */
  public <T> List<T> each(List<Vec3> points, Function<Place, T> task) {
    if (patches.isEmpty()) {
      return workers.share(
          points.size(),
          (grid, i) ->
              task.apply(new Place(i, exact, points.get(i).centred(), Mat3.IDENTITY, grid)));
    }
    return workers.shareApart(points.size(), (_, i) -> task.apply(place(i, points.get(i))));
  }

  private boolean add(ZonePatch patch, BandModel model, SolvedPoints known, int count) {
    for (int refinements = 0; refinements <= MOST_REFINEMENTS; refinements++) {
      Optional<BandModel.Solver> reduced =
          exact.within(
              patch, new BandModel.Reduction(known.ceiling(), refinements, count), workers);
      if (reduced.isEmpty()) {
        return false;
      }
      List<Vec3> checks = checks(patch, known);
      known.solve(checks);
      List<KSpectrum> found =
          workers.shareApart(
              checks.size(),
              (grid, i) -> reduced.get().at(checks.get(i), Double.NEGATIVE_INFINITY, false, grid));
      List<Count> sound = known.counts().stream().filter(Count::sound).toList();
      double low =
          Math.min(
                  sound.stream()
                      .mapToDouble(own -> own.valence().energy())
                      .max()
                      .orElse(model.fermiLevel()),
                  model.fermiLevel())
              - NEAR;
      double high =
          Math.max(
                  sound.stream()
                      .mapToDouble(own -> own.conduction().energy())
                      .min()
                      .orElse(model.fermiLevel()),
                  model.fermiLevel())
              + NEAR;
      double worst =
          IntStream.range(0, checks.size())
              .mapToDouble(i -> deviation(known.at(checks.get(i)), found.get(i), low, high))
              .max()
              .orElseThrow();
      if (worst < TOLERANCE) {
        error = Math.max(error, worst);
        patches.put(patch, reduced.get());
        return true;
      }
    }
    return false;
  }

  /**
   * Known points from the middle of a patch, where the basis is worst, out to its corners, where
   * the polynomials are. The centre is added if none lies deep inside.
   */
  private List<Vec3> checks(ZonePatch patch, SolvedPoints known) {
    ToDoubleFunction<Vec3> depth =
        k -> Arrays.stream(patch.coordinates(k)).map(x -> 1 - x * x).sum();
    List<Vec3> inside =
        known.counts().stream()
            .flatMap(count -> images(patch, count.k()).limit(1))
            .sorted(Comparator.comparingDouble(depth).reversed())
            .toList();
    int count = Math.min(inside.size(), MOST_CHECKS);
    return Stream.concat(
            Stream.of(patch.centre())
                .filter(
                    _ ->
                        inside.isEmpty()
                            || depth.applyAsDouble(inside.getFirst()) < 0.4 * patch.dimensions()),
            IntStream.range(0, count)
                .mapToObj(i -> inside.get(i * (inside.size() - 1) / Math.max(1, count - 1))))
        .toList();
  }

  /**
   * The greatest difference of two spectra near the gap. The highest of a mesh point's bands are
   * not converged.
   */
  private static double deviation(KSpectrum exact, KSpectrum reduced, double low, double high) {
    int[] own = Sheets.of(exact).main();
    int[] other = Sheets.of(reduced).main();
    return IntStream.range(0, Math.min(own.length - 2, other.length))
        .filter(n -> !(exact.energies()[own[n]] < low || exact.energies()[own[n]] > high))
        .mapToDouble(n -> Math.abs(exact.energies()[own[n]] - reduced.energies()[other[n]]))
        .max()
        .orElse(0);
  }

  private Stream<Vec3> images(ZonePatch patch, Vec3 k) {
    return zone.images(k).stream().flatMap(image -> patch.image(image).stream());
  }

  /** Where one thread solves a point. A sliver that the samples have missed is solved exactly. */
  public Place place(int index, Vec3 k) {
    for (Map.Entry<ZonePatch, BandModel.Solver> patch : patches.entrySet()) {
      for (Mat3 rotation : zone.rotations()) {
        Optional<Vec3> image = patch.getKey().image(rotation.times(k));
        if (image.isPresent()) {
          return new Place(index, patch.getValue(), image.get(), rotation, ProcessGrid.SOLO);
        }
      }
    }
    return new Place(index, exact, k.centred(), Mat3.IDENTITY, ProcessGrid.SOLO);
  }

  /**
   * Few patches that hold an image of every point: each in turn is the one that holds most of the
   * rest.
   */
  private static List<ZonePatch> cover(Zone zone) {
    List<ZonePatch> octants = zone.octants();
    ZonePatch first = octants.getFirst();
    int dimensions = first.dimensions();
    // Each sample's images, as the octants that they lie in.
    List<BitSet> samples = new ArrayList<>();
    Mat3 toSigns = first.halves().inverse().transpose().times(0.25);
    for (int n = 0; n < Math.powExact(SAMPLES, dimensions); n++) {
      double[] point = new double[dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        point[axis] =
            4 * (n / Math.powExact(SAMPLES, axis) % SAMPLES + 0.31 + 0.17 * axis) / SAMPLES;
      }
      BitSet held = new BitSet();
      for (Vec3 image : zone.images(first.at(point))) {
        Vec3 signs = toSigns.times(image).centred();
        held.set(
            IntStream.range(0, dimensions).map(axis -> signs.get(axis) < 0 ? 1 << axis : 0).sum());
      }
      samples.add(held);
    }
    List<ZonePatch> cover = new ArrayList<>();
    while (!samples.isEmpty()) {
      int best =
          IntStream.range(0, octants.size())
              .boxed()
              .max(
                  Comparator.comparingLong(
                      o -> samples.stream().filter(held -> held.get(o)).count()))
              .orElseThrow();
      cover.add(octants.get(best));
      samples.removeIf(held -> held.get(best));
    }
    return cover;
  }
}
