package org.mfbsdft.internal.spectrum.optics;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.Momentum;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/**
 * Sums the transitions over the zone. Those into low bands make the shape of the spectrum, and get
 * a mesh that is refined until it has converged. Those into high bands change slowly with k, so the
 * loop's mesh does for them, and bands are added until ε(0) has converged. Collective.
 */
public final class OpticsReader {
  /** The spectrum goes so far beyond the gap. */
  private static final double SHOWN = 15 / HARTREE_EV;

  /** The low bands fade out from the first to the second of these heights above the gap. */
  private static final double LOW = 14 / HARTREE_EV;

  private static final double HIGH = 18 / HARTREE_EV;

  /** A reduced basis is good up to so far below its ceiling. */
  private static final double MARGIN = 4 / HARTREE_EV;

  /** The high bands first reach this far, then twice as far, and so on up to the second. */
  private static final double FIRST_REACH = 50 / HARTREE_EV;

  private static final double LAST_REACH = 200 / HARTREE_EV;

  /**
   * The upper half of that reach may give this share of ε(0). Twice the reach would add about a
   * quarter of it.
   */
  private static final double TAIL = 0.02;

  private static final double FIRST_SPACING = 0.2 * Units.BOHR_ANGSTROM;
  private static final double REFINEMENT = 1.45;

  /**
   * A refinement may change the absorption by this share. That is about twice the error that is
   * left.
   */
  private static final double TOLERANCE = 0.03;

  /** And ε(0), or the squared plasma frequency, by this share. */
  private static final double STATIC_TOLERANCE = 0.015;

  /** No mesh is refined that has more irreducible points. */
  private static final int MOST_POINTS = 6000;

  /** The transitions of a batch of points are about so many numbers. */
  private static final int BATCH = 4_000_000;

  private final Symmetry symmetry;
  private final Solution solution;
  private final Gap gap;
  private final OpticsOptions options;
  private final Momentum momentum;
  private final KPointWorkers workers;
  private final Zone zone;
  private final Tensors tensors;

  /** The middle and the top of the gap, or else both the Fermi level. */
  private final double level;

  private final double bottom;

  /** Takes the bands of a finished loop, and the gap between their filled and empty states. */
  public OpticsReader(
      Symmetry symmetry,
      Solution solution,
      Gap gap,
      double fermiLevel,
      OpticsOptions options,
      Momentum momentum,
      KPointWorkers workers) {
    this.symmetry = symmetry;
    this.solution = solution;
    this.options = options;
    this.momentum = momentum;
    this.workers = workers;
    this.gap = gap;
    zone = new Zone(symmetry);
    tensors = new Tensors(zone.cartesianRotations());
    bottom = gap instanceof Gap.Insulator found ? found.cbm().energy() : fermiLevel;
    level = gap instanceof Gap.Insulator found ? bottom - found.gap() / 2 : bottom;
  }

  /** Takes the loop's mesh. */
  public Optics read(KMesh coarse) {
    double top = SHOWN + 2 * (bottom - level);
    List<ZoneSolver> solvers =
        solution.channels().stream().map(own -> solver(own, coarse)).toList();
    KMesh mesh = options.mesh().orElseGet(() -> KMesh.withSpacing(symmetry, FIRST_SPACING));
    Oscillators low = low(mesh, solvers);
    OptionalDouble change = OptionalDouble.empty();
    List<String> warnings = new ArrayList<>();
    for (boolean done = options.mesh().isPresent(); !done; ) {
      mesh = KMesh.withSpacing(symmetry, longestStep(mesh) / REFINEMENT);
      Oscillators next = low(mesh, solvers);
      change = OptionalDouble.of(broadened(next).difference(broadened(low), top, tensors));
      done =
          change.getAsDouble() < TOLERANCE
              && Math.abs(scale(next) - scale(low)) <= STATIC_TOLERANCE * scale(next);
      if (!done && (mesh.points().size() > MOST_POINTS || 4 * points(mesh) > KMesh.MAX_POINTS)) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "The optics have not converged on the %s mesh: its last refinement changed the absorption by %.1f %%, and %s by %.1f %%. A wider output.optics_broadening converges sooner.",
                mesh.label(),
                100 * change.getAsDouble(),
                insulates() ? "the dielectric constant" : "the Drude weight",
                100 * Math.abs(1 - scale(low) / scale(next))));
        done = true;
      }
      low = next;
    }
    double reach = FIRST_REACH;
    List<Oscillators> high = high(coarse, reach);
    while (reach < LAST_REACH
        && constant(high.getLast()) - 1 > TAIL * constant(low.plus(high.getFirst()))) {
      reach *= 2;
      high = high(coarse, reach);
    }
    Oscillators all = low.plus(high.getFirst()).plus(high.getLast());
    return new Optics(
        broadened(all).rows(insulates() ? 0 : 1, top, tensors),
        Optional.of(tensors.averaged(all.constant(), 1)).filter(_ -> insulates()),
        Optional.of(tensors.averaged(all.plasma(), 0)).filter(_ -> !insulates()),
        gap instanceof Gap.Insulator found
            ? Optional.of(lowest(found.directK()))
            : Optional.empty(),
        all.sum() * volume() / (4 * Math.PI * solution.electrons()),
        mesh,
        reach,
        change,
        warnings);
  }

  private ZoneSolver solver(SpinChannel channel, KMesh coarse) {
    BandModel model = channel.bands();
    double drop = new MeshReading(model, channel.mesh(), coarse.weights()).deepestDrop();
    SolvedPoints known =
        new SolvedPoints(model, channel.mesh(), bottom + HIGH + MARGIN + drop, zone, workers);
    int points = options.mesh().map(own -> own.points().size()).orElse(Integer.MAX_VALUE);
    return ZoneSolver.reduced(model, known, options.reduces() ? points : 0, zone, workers)
        .orElse(known.solver());
  }

  private Oscillators low(KMesh mesh, List<ZoneSolver> solvers) {
    return sums(
            mesh,
            options.mesh().isEmpty(),
            solvers,
            bottom + HIGH + MARGIN,
            List.of(this::lowShare))
        .getFirst();
  }

  /** Those into the lower and into the upper half of the high bands. */
  private List<Oscillators> high(KMesh mesh, double reach) {
    return sums(
        mesh,
        true,
        solution.channels().stream()
            .map(own -> new ZoneSolver(own.bands().solver(), zone, workers))
            .toList(),
        bottom + reach,
        List.of(
            energy -> energy < bottom + reach / 2 ? 1 - lowShare(energy) : 0,
            energy -> energy >= bottom + reach / 2 && energy < bottom + reach ? 1 : 0));
  }

  private double lowShare(double energy) {
    return (1 + Math.cos(Math.PI * Math.clamp((energy - bottom - LOW) / (HIGH - LOW), 0, 1))) / 2;
  }

  /** The transitions of all channels on a mesh, once for each way of counting them. */
  private List<Oscillators> sums(
      KMesh mesh,
      boolean spreads,
      List<ZoneSolver> solvers,
      double ceiling,
      List<DoubleUnaryOperator> shares) {
    Grid grid = new Grid(mesh, zone);
    Mat3 steps =
        Mat3.fromArrays(
            IntStream.range(0, 3)
                .mapToObj(i -> zone.cartesian(grid.k(grid.steps().row(i))).toArray())
                .toArray(double[][]::new));
    List<Transitions> lists =
        shares.stream()
            .map(
                share ->
                    new Transitions(
                        level, 2 * (bottom - level), options.broadening(), steps, spreads, share))
            .toList();
    List<Oscillators> sums = Stream.generate(Oscillators::new).limit(shares.size()).toList();
    List<Vec3> points = mesh.points();
    double[] weights =
        Doubles.scaled(
            4 * Math.PI * solution.bands().occupancy().perBand() / volume(), mesh.weights());
    int least = workers.team().workers();
    workers
        .team()
        .tally()
        .foresee(Math.ceilDiv(solvers.size() * points.size(), workers.groups().count()));
    for (ZoneSolver solver : solvers) {
      for (int start = 0, batch = least; start < points.size(); ) {
        List<List<Transitions.Found>> found =
            solver.each(
                points.subList(start, Math.min(points.size(), start + batch)),
                at -> {
                  PoleStates states = at.solver().states(at.k(), ceiling, Detail.ALL, at.grid());
                  List<Matrix> momenta = states.matrices(momentum::among);
                  return lists.stream().map(list -> list.of(states, momenta)).toList();
                });
        for (List<Transitions.Found> point : found) {
          for (int i = 0; i < sums.size(); i++) {
            sums.get(i).add(point.get(i), weights[start]);
          }
          start++;
        }
        batch =
            least
                * Math.max(
                    1,
                    BATCH
                        / least
                        / (1 + found.getFirst().stream().mapToInt(own -> own.list().length).sum()));
      }
    }
    return sums;
  }

  /** The lowest of the channels' transitions at a point, from exact states. */
  private Optics.Lowest lowest(Vec3 k) {
    return solution.channels().stream()
        .flatMap(
            channel ->
                workers
                    .share(
                        1,
                        (grid, _) ->
                            lowest(
                                channel
                                    .bands()
                                    .solver()
                                    .states(k, bottom + MARGIN, Detail.ALL, grid)))
                    .stream())
        .min(Comparator.comparingDouble(Optics.Lowest::energy))
        .orElseThrow();
  }

  private Optics.Lowest lowest(PoleStates states) {
    List<Matrix> momenta = states.matrices(momentum::among);
    double[] energies = states.spectrum().energies();
    double[] weights = states.spectrum().weights();
    int[] poles = states.spectrum().quasiparticles();
    double[] levels = Arrays.stream(poles).mapToDouble(j -> energies[j]).toArray();
    double below =
        Arrays.stream(levels).filter(own -> own < level).max().orElse(Double.NEGATIVE_INFINITY);
    double above = Arrays.stream(levels).filter(own -> own > level).min().orElseThrow();
    double sum = 0;
    double[] tensor = new double[Tensors.SIZE];
    for (int n : poles) {
      for (int m : poles) {
        if (Math.abs(energies[n] - below) < EdgeSearch.TOUCHING
            && Math.abs(energies[m] - above) < EdgeSearch.TOUCHING) {
          Transitions.products(momenta, n, m, tensor);
          sum +=
              weights[n]
                  * weights[m]
                  * (tensor[0] + tensor[1] + tensor[2])
                  / Math.pow(states.bare()[m] - states.bare()[n], 2);
        }
      }
    }
    return new Optics.Lowest(
        above - below, 2 * sum * (above - below) / (3 * solution.bands().occupancy().splitting()));
  }

  private Dielectric broadened(Oscillators oscillators) {
    return new Dielectric(oscillators, options.broadening());
  }

  /** The one number that must converge besides the spectrum. */
  private double scale(Oscillators oscillators) {
    return insulates()
        ? constant(oscillators)
        : Tensors.mean(tensors.averaged(oscillators.plasma(), 0));
  }

  private double constant(Oscillators oscillators) {
    return Tensors.mean(tensors.averaged(oscillators.constant(), 1));
  }

  private double longestStep(KMesh mesh) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> zone.cartesian(Mat3.IDENTITY.row(axis)).norm() / mesh.divisions()[axis])
        .max()
        .orElseThrow();
  }

  private static long points(KMesh mesh) {
    return Arrays.stream(mesh.divisions()).asLongStream().reduce(1, Math::multiplyExact);
  }

  private boolean insulates() {
    return gap instanceof Gap.Insulator;
  }

  private double volume() {
    return symmetry.crystal().lattice().volume();
  }
}
