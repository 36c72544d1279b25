package org.mfbsdft.internal.spectrum;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.AtomShares;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.dos.DosIntegrator;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;
import org.mfbsdft.internal.spectrum.edges.Warnings;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.PathLine;
import org.mfbsdft.internal.spectrum.path.UnfoldedBands;
import org.mfbsdft.internal.spectrum.path.Unfolding;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.Zone;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/**
 * Reads a {@link Spectrum} from the end of the loop. The DOS mesh and the path are solved first, so
 * that the edge search knows them and no drawn point lies inside the gap.
 */
public final class SpectrumReader {
  /** Spectra reach this far above the mesh's conduction bottom, or else the Fermi level. */
  private static final double SHOWN = 10 / HARTREE_EV;

  /** A molecule's end sooner, since higher ones are those of its box. */
  private static final double SHOWN_LEVELS = 4 / HARTREE_EV;

  /** The default step along the path. */
  private static final double SPACING = 0.04 * BOHR_ANGSTROM;

  /** Typical counts in a triclinic cell. */
  private static final int SEARCH_POINTS = 100;

  private static final int MASS_POINTS = 36;

  private final Symmetry symmetry;
  private final KMesh mesh;
  private final Solution solution;
  private final SpectrumOptions options;
  private final KPointWorkers workers;
  private final Timings timings;
  private final BandModel model;
  private final Zone zone;
  private final List<ChannelReader> channels = new ArrayList<>();

  private Optional<Grid> dosGrid = Optional.empty();
  private List<PathLine> lines = List.of();

  /** Those of the unfolded bands. */
  private List<PathLine> parentLines = List.of();

  private SpectrumReader(
      Symmetry symmetry,
      KMesh mesh,
      Solution solution,
      SpectrumOptions options,
      KPointWorkers workers,
      Timings timings) {
    this.symmetry = symmetry;
    this.mesh = mesh;
    this.solution = solution;
    this.options = options;
    this.workers = workers;
    this.timings = timings;
    model = solution.bands();
    zone = new Zone(symmetry);
    List<MeshReading> readings =
        solution.channels().stream()
            .map(own -> new MeshReading(own.bands(), own.mesh(), mesh.weights()))
            .toList();
    Gap meshGap =
        joined(new SpinGaps(readings.stream().map(reading -> reading.gap(zone)).toList()));
    double top =
        (disperses() ? SHOWN : SHOWN_LEVELS)
            + (meshGap instanceof Gap.Insulator i ? i.cbm().energy() : model.fermiLevel());
    for (SpinChannel channel : solution.channels()) {
      channels.add(new ChannelReader(channel, readings.get(channels.size()), top, zone, workers));
    }
  }

  /**
   * Solves the points that the options ask for, in the solution that the loop found on this mesh.
   * This and what follows are collective; every rank gets the same result, whatever the number of
   * ranks and threads.
   */
  public static SpectrumReader solve(
      Symmetry symmetry,
      KMesh mesh,
      Solution solution,
      SpectrumOptions options,
      KPointWorkers workers,
      Timings timings) {
    SpectrumReader reader = new SpectrumReader(symmetry, mesh, solution, options, workers, timings);
    reader.solvePoints();
    return reader;
  }

  public Solution solution() {
    return solution;
  }

  /** The quickest way to any point of a channel: its reduced bases, if it has any. */
  public ZoneSolver solver(int channel) {
    return channels.get(channel).solver();
  }

  /** The gap of each channel. */
  public SpinGaps gaps() {
    return new SpinGaps(channels.stream().map(own -> own.gap(options.bandEdges())).toList());
  }

  /** The same, where a metal has this Fermi level. */
  public SpinGaps gapsAround(double fermiLevel) {
    SpinGaps found = gaps();
    return joined(found) instanceof Gap.Metal ? found.around(fermiLevel) : found;
  }

  public Gap gap() {
    return joined(gaps());
  }

  /** Those of each channel's edges, in an insulator. */
  public List<EdgeCharacter.Pair> characters() {
    List<Gap> gaps = gaps().channels();
    return each(
        "band_edges",
        c ->
            EdgeCharacter.Pair.of(
                (Gap.Insulator) gaps.get(c), channels.get(c).solved, model.elements()));
  }

  /**
   * The reader of a solution whose poles follow from these. No point is solved again.
   *
   * @param change gives the poles of a new channel's bands from the old ones
   */
  public SpectrumReader mapped(Solution other, BiFunction<BandModel, KSpectrum, KSpectrum> change) {
    SpectrumReader mapped = new SpectrumReader(symmetry, mesh, other, options, workers, timings);
    for (int c = 0; c < channels.size(); c++) {
      BandModel bands = other.channels().get(c).bands();
      mapped.channels.get(c).adopt(channels.get(c), poles -> change.apply(bands, poles));
    }
    mapped.dosGrid = dosGrid;
    mapped.lines = lines;
    mapped.parentLines = parentLines;

    return mapped;
  }

  /**
   * Adds the DOS mesh and the path to a reader that was made without them. The search is repeated
   * only if one of their points lies beyond its edges.
   */
  public void addSpectra(SpectrumOptions wanted) {
    List<Double> before = edges();
    Grid grid = solveSpectra(wanted, 0);
    List<Double> after = edges();
    if (options.bandEdges()
        && IntStream.range(0, after.size())
            .anyMatch(i -> after.get(i) < before.get(i) - EdgeSearch.TOUCHING)) {
      search(grid);
    }
  }

  private List<Double> edges() {
    return channels.stream().flatMap(own -> own.lowest().stream()).toList();
  }

  private void solvePoints() {
    boolean searches =
        options.bandEdges() && disperses() && channels.stream().anyMatch(ChannelReader::hasMeshGap);
    Grid grid = solveSpectra(options, searches ? guess(SEARCH_POINTS) : 0);
    if (searches) {
      search(grid);
    }
  }

  /** Returns the densest grid that is solved. So many more points are to follow. */
  private Grid solveSpectra(SpectrumOptions wanted, int more) {
    Grid grid = new Grid(mesh, zone);
    if (!wanted.spectra()) {
      reduce(more);
      return grid;
    }
    // A given mesh is reduced anew, since these bands may have less symmetry than the loop's.
    Optional<KMesh> given = wanted.dosMesh().map(own -> KMesh.of(symmetry, own.divisions()));
    Grid dense = new Grid(given.orElseGet(() -> DosIntegrator.denser(symmetry, mesh)), zone);
    dosGrid = Optional.of(dense);
    double spacing = wanted.pathSpacing().orElse(SPACING);
    lines =
        PathLine.along(wanted.path().orElseGet(() -> BandPath.standard(symmetry)), spacing, zone);
    parentLines =
        wanted.unfolding().map(own -> PathLine.along(own.path(), spacing, zone)).orElse(List.of());
    List<Vec3> path = PathLine.points(lines);
    reduce(dense.mesh().points().size() + path.size() + PathLine.points(parentLines).size() + more);
    draw("dos", dense.mesh().points());
    draw("band_path", path);
    if (!options.bandEdges()) {
      channels.forEach(ChannelReader::polish);
    }
    return dense.spacing() < grid.spacing() ? dense : grid;
  }

  private void reduce(int points) {
    if (options.reduces() && points > 0 && disperses()) {
      forEach("reduced_basis", 0, channel -> channel.reduce(points));
    }
  }

  private void draw(String phase, List<Vec3> points) {
    if (!points.isEmpty()) {
      forEach(phase, points.size(), channel -> channel.draw(points));
    }
  }

  private void forEach(String phase, int points, Consumer<ChannelReader> work) {
    each(
        phase,
        points,
        c -> {
          work.accept(channels.get(c));
          return true;
        });
  }

  /** Makes the spectrum of the solved points, once. */
  public Spectrum read() {
    List<DosIntegrator> integrators =
        dosGrid
            .map(
                grid ->
                    each(
                        "dos",
                        c ->
                            channels
                                .get(c)
                                .integrator(
                                    grid,
                                    gaps().channels().get(c),
                                    byAtom(c, options.resolution()))))
            .orElse(List.of());
    Gap gap = gap();
    ChannelReader first = channels.getFirst();

    double fermiLevel = fermiLevel(gap, integrators);
    SpinGaps gaps = gapsAround(fermiLevel);
    double zero = gap instanceof Gap.Insulator insulator ? insulator.vbm().energy() : fermiLevel;
    List<EnergyFrame> frames =
        IntStream.range(0, channels.size())
            .mapToObj(c -> channels.get(c).frame(gaps.channels().get(c), zero))
            .toList();
    List<Double> gammaLevels = gap instanceof Gap.Unreadable ? List.of() : gammaLevels(fermiLevel);
    Optional<DensityOfStates> dos = dos(integrators, frames);
    Optional<BandStructure> bands = bands(gaps, frames);
    Optional<Gap.Insulator> edges =
        options.bandEdges() && gap instanceof Gap.Insulator i ? Optional.of(i) : Optional.empty();
    return new Spectrum(
        gap,
        gaps,
        edges.map(_ -> atEdges(gaps)),
        edges
            .filter(
                _ ->
                    disperses()
                        && solution.channels().stream().noneMatch(SpinChannel::departsFromHost))
            .map(own -> timings.time("masses", () -> masses(own, gaps))),
        zero,
        fermiLevel,
        gammaLevels,
        first.reading.conductionElectrons(),
        first.reading.satelliteElectrons(),
        first.reading.dropped(),
        dos,
        bands,
        options.unfolding().filter(_ -> !parentLines.isEmpty()).map(own -> unfold(own, frames)),
        channels.stream().mapToInt(ChannelReader::calls).sum(),
        Warnings.of(gap, model, solution.mesh(), first.reading, first.solved.counts()),
        channels.stream().flatMapToDouble(own -> own.reductionError().stream()).max());
  }

  /** Does something for each channel, by its index, and counts the time to a phase. */
  private <T> List<T> each(String phase, IntFunction<T> work) {
    return each(phase, 0, work);
  }

  /** The same, where each channel will solve about so many points. */
  private <T> List<T> each(String phase, int points, IntFunction<T> work) {
    return timings.time(
        phase,
        () -> {
          foresee(channels.size() * points);
          return IntStream.range(0, channels.size()).mapToObj(work).toList();
        });
  }

  private void foresee(int points) {
    workers.team().tally().foresee(Math.ceilDiv(points, workers.groups().count()));
  }

  /** The points that a task needs in this crystal, roughly, from those in a triclinic one. */
  private int guess(int triclinic) {
    return (int) (triclinic * Math.sqrt(2.0 / symmetry.kRotations().size()));
  }

  private Gap joined(SpinGaps gaps) {
    return gaps.joined(zone, () -> MeshGap.of(solution.channels()));
  }

  /** A molecule has its levels at Γ, and no path, search or masses. */
  private boolean disperses() {
    return zone.periodicity().dimensions() > 0;
  }

  private void search(Grid grid) {
    forEach(
        "band_edges", guess(SEARCH_POINTS), channel -> channel.search(grid, new Grid(mesh, zone)));
  }

  /** The loop's level, but in a Kohn-Sham metal the one at which the DOS holds the electrons. */
  private double fermiLevel(Gap gap, List<DosIntegrator> integrators) {
    double loop = model.fermiLevel();
    if (!(gap instanceof Gap.Metal) || model.poleCount() > 1) {
      return loop;
    }
    double electrons = solution.electrons();
    double level =
        integrators.isEmpty() || !disperses()
            ? loop
            : timings.time("dos", () -> DosIntegrator.level(integrators, electrons, loop));
    return channels.size() == 1 ? channels.getFirst().withinOverlap(level) : level;
  }

  private Optional<DensityOfStates> dos(List<DosIntegrator> integrators, List<EnergyFrame> frames) {
    if (integrators.isEmpty()) {
      return Optional.empty();
    }
    double lowest = integrators.stream().mapToDouble(DosIntegrator::lowest).min().orElseThrow();
    return Optional.of(
        DensityOfStates.ofChannels(
            each(
                "dos",
                c ->
                    integrators
                        .get(c)
                        .integrate(lowest, frames.get(c), names(options.resolution())))));
  }

  private Optional<AtomSpectra> byAtom(int channel, Resolution resolution) {
    return Optional.of(
            new AtomSpectra(
                resolution,
                solution.channels().get(channel).bands(),
                symmetry.crystal().atoms(),
                new AtomShares()))
        .filter(_ -> resolution != Resolution.ELEMENT);
  }

  private List<String> names(Resolution resolution) {
    return resolution.names(model.elements(), symmetry.crystal().atoms());
  }

  private Optional<BandStructure> bands(SpinGaps gaps, List<EnergyFrame> frames) {
    Resolution resolution = options.resolution().ofBands(symmetry.crystal().atoms().size());
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            BandStructure.ofChannels(
                each(
                    "band_path",
                    c ->
                        channels
                            .get(c)
                            .bands(
                                lines,
                                gaps.channels().get(c),
                                frames.get(c),
                                byAtom(c, resolution),
                                names(resolution)))));
  }

  private UnfoldedBands unfold(Unfolding unfolding, List<EnergyFrame> frames) {
    return new UnfoldedBands(
        each(
            "unfolding",
            PathLine.points(parentLines).size(),
            c -> channels.get(c).unfold(unfolding, parentLines, frames.get(c))));
  }

  private EdgeCharacter.Pair atEdges(SpinGaps gaps) {
    List<EdgeCharacter.Pair> pairs = characters();
    return new EdgeCharacter.Pair(
        pairs.get(gaps.valenceSpin()).valence(), pairs.get(gaps.conductionSpin()).conduction());
  }

  private Masses.Pair masses(Gap.Insulator gap, SpinGaps gaps) {
    foresee(guess(MASS_POINTS));
    return new Masses.Pair(
        channels.get(gaps.valenceSpin()).holeMasses(gap.vbm().k()),
        channels.get(gaps.conductionSpin()).electronMasses(gap.cbm().k()));
  }

  /** Sorted, since frozen bands come first among the poles, but may lie above active ones. */
  private List<Double> gammaLevels(double fermiLevel) {
    List<ChannelReader.Gamma> all = channels.stream().map(own -> own.gamma(fermiLevel)).toList();
    double valence =
        all.stream()
            .mapToDouble(ChannelReader.Gamma::valence)
            .filter(level -> level <= fermiLevel + EdgeSearch.TOUCHING)
            .max()
            .orElse(all.getFirst().valence());
    return all.stream()
        .flatMap(own -> own.levels().stream())
        .map(level -> level - valence)
        .sorted()
        .toList();
  }
}
