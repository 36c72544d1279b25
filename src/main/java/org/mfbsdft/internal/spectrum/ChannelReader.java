package org.mfbsdft.internal.spectrum;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.dos.DosIntegrator;
import org.mfbsdft.internal.spectrum.edges.EdgeMasses;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.PathLine;
import org.mfbsdft.internal.spectrum.path.PathSampler;
import org.mfbsdft.internal.spectrum.path.UnfoldedBands;
import org.mfbsdft.internal.spectrum.path.Unfolding;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/** Solves and reads the k-points of one spin channel, for {@link SpectrumReader}. Collective. */
final class ChannelReader {
  /** Below this gap, the error of a reduced basis could hide that the bands touch. */
  private static final double NARROW = 0.1 / HARTREE_EV;

  /** Poles are solved this far above what is shown, since tetrahedra reach there. */
  private static final double MARGIN = 4 / HARTREE_EV;

  final MeshReading reading;

  /** The exact points, which alone give the band edges. */
  final SolvedPoints solved;

  /** Those of the search and the spectra: the same, or those of a reduced basis. */
  private SolvedPoints drawn;

  private final KPointWorkers workers;
  private final BandModel model;
  private final Zone zone;
  private final Gap meshGap;
  private final double top;

  /** The points around each edge. They are kept apart, so that they move no edge. */
  private final Map<Vec3, SolvedPoints> about = new HashMap<>();

  /**
   * The quasiparticles at Γ.
   *
   * @param valence the highest filled one; the lowest of all if none is filled
   */
  record Gamma(List<Double> levels, double valence) {}

  /** Takes the energy up to which spectra are shown. */
  ChannelReader(
      SpinChannel channel, MeshReading reading, double top, Zone zone, KPointWorkers workers) {
    this.reading = reading;
    this.zone = zone;
    this.top = top;
    this.workers = workers;
    model = channel.bands();
    meshGap = reading.gap(zone);
    solved =
        new SolvedPoints(model, channel.exact(), reach() + reading.deepestDrop(), zone, workers);
    drawn = solved;
  }

  /** Sets up a reduced basis, if that pays for about so many points. */
  void reduce(int points) {
    if (!isReduced()) {
      drawn =
          ZoneSolver.reduced(model, solved, points, zone, workers).map(solved::by).orElse(solved);
    }
  }

  /** What the checks of the reduced basis have found, if there is one. */
  OptionalDouble reductionError() {
    return isReduced() ? OptionalDouble.of(drawn.solver().error()) : OptionalDouble.empty();
  }

  /** That of the search and the spectra. */
  ZoneSolver solver() {
    return drawn.solver();
  }

  private boolean isReduced() {
    return !drawn.equals(solved);
  }

  /** Takes the points of a channel whose poles differ from these only by a known change. */
  void adopt(ChannelReader other, UnaryOperator<KSpectrum> change) {
    solved.adopt(other.solved, change);
    if (other.isReduced()) {
      reduce(Integer.MAX_VALUE);
      drawn.adopt(other.drawn, change);
    }
  }

  /** Solves points of the DOS or the path. */
  void draw(List<Vec3> points) {
    drawn.complete(points, true);
  }

  List<UnfoldedBands.Point> unfold(Unfolding unfolding, List<PathLine> lines, EnergyFrame frame) {
    return unfolding.along(
        lines, drawn.solver(), drawn.ceiling(), frame, spectrum -> held(spectrum, frame));
  }

  /** How low each {@link Target} goes among the points of the search and the spectra. */
  List<Double> lowest() {
    List<Count> counts = drawn.counts().isEmpty() ? solved.counts() : drawn.counts();
    return hasMeshGap()
        ? Stream.of(Target.values()).map(target -> target.least(counts)).toList()
        : List.of();
  }

  DosIntegrator integrator(Grid grid, Gap gap, Optional<AtomSpectra> byAtom) {
    List<Vec3> points = grid.mesh().points();
    return new DosIntegrator(
        grid,
        points.stream().map(poles(points, frame(gap, 0), byAtom, true)).toList(),
        model.occupancy(),
        workers.team());
  }

  /** Those of each of some drawn points. */
  private Function<Vec3, KSpectrum> poles(
      List<Vec3> points, EnergyFrame frame, Optional<AtomSpectra> byAtom, boolean averaged) {
    if (byAtom.isEmpty()) {
      return k -> held(drawn.at(k), frame);
    }
    List<KSpectrum> spectra = byAtom.get().at(points, drawn, averaged);
    Map<Vec3, KSpectrum> byPoint = new HashMap<>();
    IntStream.range(0, points.size())
        .forEach(i -> byPoint.putIfAbsent(points.get(i), spectra.get(i)));
    return k -> held(Objects.requireNonNull(byPoint.get(k)), frame);
  }

  /**
   * The same poles with no band inside the gap. The error of a reduced basis could put one there.
   */
  private KSpectrum held(KSpectrum spectrum, EnergyFrame frame) {
    if (!isReduced() || Double.isInfinite(frame.valenceTop())) {
      return spectrum;
    }
    double[] energies = spectrum.energies().clone();
    int[] bands = spectrum.quasiparticles();
    for (int n = 0; n < bands.length; n++) {
      energies[bands[n]] =
          frame.held(
              energies[bands[n]],
              n < model.occupancy().filledBands()
                  ? EnergyFrame.Side.BELOW
                  : n < model.occupancy().firstConduction()
                      ? frame.side(energies[bands[n]])
                      : EnergyFrame.Side.ABOVE);
    }
    return spectrum.with(energies);
  }

  boolean hasMeshGap() {
    return meshGap instanceof Gap.Insulator;
  }

  /**
   * Searches the edges if there are any.
   *
   * @param grid the densest that has been drawn
   * @param mesh the loop's
   */
  void search(Grid grid, Grid mesh) {
    if (!hasMeshGap()) {
      return;
    }
    EdgeSearch search = new EdgeSearch(zone, grid, drawn);
    search.run();
    if (isReduced()) {
      List<Vec3> points = new ArrayList<>(search.sharpen());
      points.addAll(search.candidates(drawn.solver().error()));
      solved.solve(points);
      if (gap(true) instanceof Gap.Insulator found && found.gap() < NARROW) {
        new EdgeSearch(zone, mesh, solved).run();
      }
    }
  }

  /** Where no search follows, solves exactly the drawn points that lie nearest to the gap. */
  void polish() {
    if (hasMeshGap()) {
      solved.solve(
          Stream.of(Target.values()).map(target -> target.best(drawn.counts()).k()).toList());
    }
  }

  /** The gap among all solved points if they were searched, and else that of the mesh. */
  Gap gap(boolean searched) {
    if (!(meshGap instanceof Gap.Insulator onMesh)) {
      return meshGap;
    }
    List<Count> counts = solved.counts();
    return MeshReading.failure(counts)
        .orElseGet(() -> searched ? MeshReading.among(counts, onMesh.meshGap(), zone) : onMesh);
  }

  Masses holeMasses(Vec3 k) {
    return EdgeMasses.ofHoles(k, model.occupancy(), zone, about(k));
  }

  Masses electronMasses(Vec3 k) {
    return EdgeMasses.ofElectrons(k, model.occupancy(), zone, about(k));
  }

  /** How many k-points were solved besides those of the loop. */
  int calls() {
    return solved.calls()
        + (isReduced() ? drawn.calls() : 0)
        + about.values().stream().mapToInt(SolvedPoints::calls).sum();
  }

  /** The energy up to which the poles are complete. */
  private double reach() {
    return zone.periodicity().dimensions() > 0 ? top + MARGIN : top;
  }

  private SolvedPoints about(Vec3 k) {
    return about.computeIfAbsent(k, solved::about);
  }

  /** A metal's Fermi level, moved into the overlap of its bands, which no mesh need see. */
  double withinOverlap(double level) {
    if (model.occupancy().leavesBandHalfFilled()) {
      return level;
    }
    List<Count> counts = Stream.of(solved, drawn).flatMap(own -> own.counts().stream()).toList();
    return Math.min(
        Math.max(level, Target.CONDUCTION_BOTTOM.least(counts)), -Target.VALENCE_TOP.least(counts));
  }

  /** The frame about a zero, given this channel's gap. */
  EnergyFrame frame(Gap gap, double zero) {
    if (!(gap instanceof Gap.Insulator)) {
      return EnergyFrame.gapless(zero, top);
    }
    // Without the edge search, points of the DOS mesh and the path may lie inside the mesh gap.
    double valenceTop = -Target.VALENCE_TOP.least(solved.counts());
    double conductionBottom = Target.CONDUCTION_BOTTOM.least(solved.counts());
    return valenceTop < conductionBottom
        ? new EnergyFrame(zero, top, valenceTop, conductionBottom)
        : EnergyFrame.gapless(zero, top);
  }

  BandStructure bands(
      List<PathLine> lines,
      Gap gap,
      EnergyFrame frame,
      Optional<AtomSpectra> byAtom,
      List<String> names) {
    List<Vec3> edges =
        gap instanceof Gap.Insulator i ? List.of(i.vbm().k(), i.cbm().k()) : List.of();
    List<Vec3> met =
        edges.stream()
            .filter(k -> lines.stream().anyMatch(line -> !line.crossings(k, zone).isEmpty()))
            .toList();
    solved.complete(met, true);
    BiFunction<Vec3, Vec3, KSpectrum> atEdge =
        (edge, place) ->
            byAtom
                .map(own -> own.at(List.of(place), solved, false).getFirst())
                .orElseGet(() -> solved.at(edge));
    return new PathSampler(
            zone,
            poles(PathLine.points(lines), frame, byAtom, false),
            atEdge,
            frame,
            model.poleCount() <= 2)
        .sample(lines, met, names);
  }

  /** Those at Γ as far as they are complete, and at least one conduction level. */
  Gamma gamma(double fermiLevel) {
    KSpectrum gamma = solved.complete(List.of(Vec3.ZERO), false).getFirst();
    double[] levels =
        IntStream.of(gamma.quasiparticles()).mapToDouble(j -> gamma.energies()[j]).toArray();
    int filled = Math.max(1, model.occupancy().filledBands());
    if (meshGap instanceof Gap.Metal) {
      filled = model.frozenBands() + 1;
      while (filled < levels.length && levels[filled] <= fermiLevel + EdgeSearch.TOUCHING) {
        filled++;
      }
    }
    List<Double> shown = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      boolean degenerate = i > filled && levels[i] < levels[filled] + EdgeSearch.TOUCHING;
      if (levels[i] <= reach() || i <= filled || degenerate) {
        shown.add(levels[i]);
      }
    }
    return new Gamma(shown, levels[filled - 1]);
  }
}
