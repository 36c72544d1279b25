package org.mfbsdft.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.mfbsdft.internal.advice.Advice;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.OutputOptions;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.MemoryModel;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.job.restart.Fingerprint;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.optics.OpticsOptions;

/**
 * An input with every choice made and checked, before anything is computed.
 *
 * @param asked the user's input
 * @param input the same with the decisions, and a value for every automatic key
 * @param defects those of a cell that has a host
 */
public record Plan(
    Input asked,
    Decisions decisions,
    Input input,
    WorkingCell cell,
    Problem problem,
    SpectrumOptions spectrum,
    Optional<OpticsOptions> optics,
    Optional<Defects> defects) {
  /** Makes the choices; an {@link InputException} if the input allows none. */
  public static Plan of(Input asked) {
    return of(asked, Decisions.NONE);
  }

  /** The same input's plan under other decisions. */
  public Plan with(Decisions others) {
    return of(asked, others);
  }

  /**
   * The plan of another input of the same cell shape, with this plan's mesh, radii and cut-offs.
   */
  public Plan pinnedFor(Input other) {
    Input filled = Defaults.filled(other);
    boolean bulk = cell.working().periodicity().isBulk();
    WorkingCell moved =
        cellOf(
            bulk ? filled.with(filled.settings().with(Keys.BULK, true)) : filled,
            _ -> cell.basis());
    KMesh mesh = KMesh.of(moved.working(), problem.mesh().divisions());
    return of(other, Decisions.NONE, filled, moved, mesh, problem.basis().pinned());
  }

  /** 3, or 2 for a sheet or slab, 1 for a wire and 0 for a molecule. */
  public int dimensions() {
    return problem.symmetry().periodicity().dimensions();
  }

  /** Whether the run itself is to find the method. */
  public boolean choosesMethod() {
    return Referee.choosesMethod(asked) && decisions.method().isEmpty();
  }

  private static Plan of(Input asked, Decisions decisions) {
    Input input = decisions.on(asked);
    WorkingCell cell = cellOf(input, shown -> EngineOptions.workingBasis(input.settings(), shown));
    Symmetry symmetry = cell.working();
    return of(
        asked,
        decisions,
        input,
        cell,
        EngineOptions.mesh(input.settings(), cell),
        EngineOptions.basis(input.settings(), symmetry.crystal()));
  }

  private static Plan of(
      Input asked,
      Decisions decisions,
      Input input,
      WorkingCell cell,
      KMesh mesh,
      BasisOptions basis) {
    Symmetry symmetry = cell.working();
    Settings settings = input.settings();
    // A magnetic structure file can be inspected in any method, and is refused only when it runs.
    Conflicts.refuse(
        settings.isFromStructure(Keys.MOMENTS) ? settings.without(Keys.MOMENTS) : settings);
    Problem problem =
        new Problem(
            symmetry,
            mesh,
            EngineOptions.charged(BasisPlan.of(symmetry.crystal(), basis), settings),
            settings.method().options(settings),
            EngineOptions.scf(settings, symmetry.periodicity().dimensions()),
            EngineOptions.isPolarised(settings),
            EngineOptions.slopes(settings));
    Optional<Defects> defects = input.defects();
    return new Plan(
        asked,
        decisions,
        input,
        cell,
        problem,
        OutputOptions.spectrum(settings, cell, defects.map(Defects::host)),
        OutputOptions.optics(settings, cell),
        defects);
  }

  /** The cell that is used, in the user's lattice vectors. */
  public Crystal crystal() {
    return cell.shown().crystal();
  }

  public MethodKind method() {
    return input.settings().method();
  }

  /** The method for people. */
  public String methodLabel() {
    Settings settings = input.settings();
    return method()
        .label(
            settings.get(Keys.MODEL),
            !settings.hubbardU().isEmpty(),
            problem.polarised(),
            settings.get(Keys.SPIN_ORBIT),
            method().isLocal(dimensions(), settings.find(Keys.MBJ_C).isPresent()));
  }

  /** Every setting as it was resolved, by dotted name. */
  public Map<String, Object> settings() {
    return ResolvedSettings.of(this);
  }

  /** The crystal, the mesh, the basis and the settings, as the results give them. */
  public Setup setup() {
    return PlanFacts.of(this);
  }

  public Fingerprint fingerprint() {
    return Fingerprint.of(crystal(), problem.polarised(), settings());
  }

  /** What can be said against this calculation before it starts, as sentences. */
  public List<String> warnings() {
    return Advice.before(problem, input);
  }

  /** The layout that suits these resources, with its predicted memory and efficiency. */
  public Layouts.Choice layout(Resources resources) {
    return new Layouts(problem).choose(resources);
  }

  /** Why the run cannot fit into memory, and what to do; nothing if it can. */
  public Optional<String> misfit(Resources resources) {
    Layouts layouts = new Layouts(problem);
    Layouts.Choice choice = layouts.choose(resources);
    if (choice.fits(resources)) {
      return Optional.empty();
    }
    MemoryModel.Memory memory = choice.memory();
    boolean inAll = memory.total() > resources.memoryBytes();
    OptionalInt needed = layouts.ranksNeeded(resources);
    String ranks =
        needed.isPresent()
            ? "It fits on "
                + needed.getAsInt()
                + " ranks of that size under mpirun, with ScaLAPACK. "
            : "";
    if (!inAll && !memory.isIndexable()) {
      return Optional.of(
          "A k-point's matrices are too large for one rank: an array may have 2³¹ numbers. "
              + ranks
              + Resources.MEMORY_ADVICE);
    }
    return Optional.of(
        String.format(
            "This run needs about %s of %s on each rank, but a rank has %s. %s%s%s",
            Resources.gigabytes(inAll ? memory.total() : memory.heapBytes()),
            inAll ? "memory" : "Java heap",
            Resources.gigabytes(inAll ? resources.memoryBytes() : resources.heapBytes()),
            inAll ? "" : Failure.moreHeap(memory.heapBytes()) + " ",
            ranks,
            Resources.MEMORY_ADVICE));
  }

  /** Why a run would refuse the moments of the structure file, and what to do. */
  public Optional<String> conflict() {
    return Conflicts.withSpin(input.settings());
  }

  /** Refuses a run that has a {@link #conflict}, or cannot fit into memory. */
  public void requireFit(Resources resources) {
    Conflicts.refuse(input.settings());
    Optional<String> misfit = misfit(resources);
    if (misfit.isPresent()) {
      throw new InputException(misfit.get());
    }
  }

  private static WorkingCell cellOf(Input input, Function<Symmetry, Mat3> basis) {
    Symmetry shown = symmetryOf(input);
    return WorkingCell.of(shown, basis.apply(shown), crystal -> symmetryOf(input.with(crystal)));
  }

  /** The symmetry that a plan of this input would use. */
  public static Symmetry symmetryOf(Input input) {
    Symmetry symmetry =
        input.settings().get(Keys.SYMMETRY)
            ? Symmetry.find(input.crystal(), InputReader.symmetryTolerance(input.settings()))
            : Symmetry.none(input.crystal());
    return input.isDeclaredBulk() ? symmetry.asBulk() : symmetry;
  }
}
