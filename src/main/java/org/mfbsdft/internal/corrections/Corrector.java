package org.mfbsdft.internal.corrections;

import static org.mfbsdft.internal.corrections.Corrected.width;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.MomentAxis;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.Momentum;
import org.mfbsdft.internal.lapw.bands.SpinOrbit;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.FixedDensityBands;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.optics.Optics;
import org.mfbsdft.internal.spectrum.optics.OpticsOptions;
import org.mfbsdft.internal.spectrum.optics.OpticsReader;
import org.mfbsdft.internal.spectrum.states.DefectLevels;
import org.mfbsdft.internal.spectrum.states.StateReader;

/**
 * The steps from the end of a loop to what is {@link Corrected}. The gap is known before the last.
 * All are collective.
 */
public final class Corrector {
  private final Problem problem;
  private final SpectrumOptions wanted;
  private final Solution scalar;
  private final KPointWorkers workers;
  private final Timings timings;
  private final boolean coupled;
  private final boolean hasDiscontinuity;

  /** Whether the coupling joins the two channels of a magnet into one. */
  private final boolean mixed;

  /** With the symmetry that the corrected bands have. */
  private final MomentAxis axis;

  private final KMesh mesh;

  private final Optional<LoneSheet> lone;
  private final SpectrumReader last;
  private final SpectrumReader bySpin;
  private final List<DeltaShift> shifts;
  private final List<Gap> scalarGaps;
  private final double scalarWidth;
  private final double discontinuity;

  /** Solves the points that the options ask for, with all that the settings add. */
  public Corrector(
      Problem problem,
      Settings settings,
      SpectrumOptions wanted,
      Solution scalar,
      KPointWorkers workers,
      Timings timings) {
    this.problem = problem;
    this.wanted = wanted;
    this.scalar = scalar;
    this.workers = workers;
    this.timings = timings;
    coupled = settings.get(Keys.SPIN_ORBIT);
    hasDiscontinuity = settings.method().hasDiscontinuity();
    mixed = coupled && problem.polarised();
    axis =
        mixed
            ? MomentAxis.of(problem.symmetry(), EngineOptions.axis(settings))
            : new MomentAxis(SpinOrbit.USUAL_AXIS, problem.symmetry());
    mesh = mixed ? KMesh.of(axis.symmetry(), problem.mesh().divisions()) : problem.mesh();
    int channels = scalar.channels().size();
    lone = LoneSheet.of(problem.symmetry(), scalar, workers);
    SpectrumReader plain =
        SpectrumReader.solve(
            problem.symmetry(),
            problem.mesh(),
            alone(scalar),
            coupled ? wanted.withoutSpectra() : wanted,
            workers,
            timings);
    SpectrumReader reader = coupled ? coupled(plain, Collections.nCopies(channels, 0.0)) : plain;
    scalarGaps = plain.gaps().channels();
    scalarWidth = width(plain.gap());
    // A metal has no discontinuity, also if it is the coupling that closes its gap.
    // Nor is any added in a cell with vacuum, for which the constants were not fitted.
    if (hasDiscontinuity
        && problem.symmetry().periodicity().isBulk()
        && plain.gap() instanceof Gap.Insulator
        && reader.gap() instanceof Gap.Insulator) {
      shifts = shifts(plain, (mixed ? plain : reader).characters());
      List<Double> energies = shifts.stream().map(DeltaShift::energy).toList();
      last = mixed ? raisedSpinors(plain, reader, energies) : raised(reader, energies);
      bySpin = mixed ? raised(plain, energies) : last;
    } else {
      shifts = Collections.nCopies(hasDiscontinuity ? channels : 0, DeltaShift.NONE);
      last = reader;
      bySpin = plain;
    }
    discontinuity = width(last.gap()) - width(reader.gap());
  }

  /** That of the corrected bands. */
  public SpectrumReader reader() {
    return last;
  }

  /** Those of each channel, before any correction. */
  public List<Gap> scalarGaps() {
    return scalarGaps;
  }

  /** Makes the spectrum, once, and the optics if they are asked for. */
  public Corrected finish(Optional<OpticsOptions> optics) {
    Spectrum spectrum = last.read();
    StateReader states = new StateReader(last.solution(), spectrum, hamiltonians(), workers);
    Optional<DefectLevels> levels =
        last.solution().bands().occupancy().defectBands().isEmpty()
            ? Optional.empty()
            : timings.time("defect_levels", () -> states.levels(mesh));
    Optional<DefectLevels> apart =
        levels.filter(
            _ -> last.solution().channels().stream().anyMatch(SpinChannel::departsFromHost));
    Gap own = apart.map(DefectLevels::ownGap).orElse(spectrum.gap());
    double fermiLevel = apart.map(DefectLevels::fermiLevel).orElse(spectrum.fermiLevel());
    return new Corrected(
        last.solution(),
        mesh,
        spectrum,
        mixed ? bySpin.gapsAround(scalar.bands().fermiLevel()) : spectrum.spinGaps(),
        coupled
            ? OptionalDouble.of(width(spectrum.gap()) - discontinuity - scalarWidth)
            : OptionalDouble.empty(),
        hasDiscontinuity ? OptionalDouble.of(discontinuity) : OptionalDouble.empty(),
        shifts,
        lone.map(LoneSheet::shift),
        AlignedVacuum.of(problem, scalar, workers, timings),
        optics
            .filter(_ -> scalar.converged())
            .map(options -> timings.time("optics", () -> optics(own, fermiLevel, options))),
        states,
        levels);
  }

  private Optics optics(Gap gap, double fermiLevel, OpticsOptions options) {
    return new OpticsReader(
            axis.symmetry(),
            last.solution(),
            gap,
            fermiLevel,
            options,
            new Momentum(hamiltonians(), workers.team()),
            workers)
        .read(mesh);
  }

  private List<Hamiltonian> hamiltonians() {
    return scalar.channels().stream().map(own -> FixedDensityBands.of(own).hamiltonian).toList();
  }

  private Solution alone(Solution solution) {
    return lone.map(sheet -> timings.time("band_edges", () -> sheet.bands(solution, workers)))
        .orElse(solution);
  }

  /** Takes what the empty bands of each channel are raised by before they are coupled. */
  private SpectrumReader coupled(SpectrumReader plain, List<Double> shifts) {
    boolean reduces =
        !mixed
            && problem.symmetry().periodicity().isBulk()
            && scalar.bands().occupancy().defectBands().isEmpty()
            && plain.gap() instanceof Gap.Insulator
            && plain.solver(0).isReduced();
    Solution spinors =
        timings.time(
            "spin_orbit",
            () -> {
              SpinorBands bands =
                  SpinorBands.of(scalar, axis.direction(), shifts, 1, workers.team());
              SpinorMesh points = new SpinorMesh(scalar, bands, workers);
              return reduces ? points.solve(mesh, plain.solver(0)) : points.solve(mesh);
            });
    return SpectrumReader.solve(axis.symmetry(), mesh, alone(spinors), wanted, workers, timings);
  }

  private List<DeltaShift> shifts(SpectrumReader plain, List<EdgeCharacter.Pair> characters) {
    return timings.time(
        "discontinuity",
        () ->
            IntStream.range(0, scalarGaps.size())
                .mapToObj(
                    c ->
                        DeltaShift.of(
                            scalar.channels().get(c),
                            plain.solver(c),
                            problem.mesh(),
                            scalarGaps.get(c),
                            characters.get(c).valence(),
                            workers))
                .toList());
  }

  /**
   * What both spins get raises the empty spinors. What one gets more changes which bands meet, so
   * it comes before the coupling, and all points are solved again.
   */
  private SpectrumReader raisedSpinors(
      SpectrumReader plain, SpectrumReader spinors, List<Double> shifts) {
    double common = Collections.min(shifts);
    boolean alike = Collections.max(shifts) - common < EdgeSearch.TOUCHING;
    return raised(
        alike ? spinors : coupled(plain, shifts.stream().map(shift -> shift - common).toList()),
        List.of(common));
  }

  private static SpectrumReader raised(SpectrumReader reader, List<Double> shifts) {
    return reader.mapped(
        ShiftedBands.of(reader.solution(), shifts),
        (bands, poles) -> ((ShiftedBands) bands.solver()).shifted(poles));
  }
}
