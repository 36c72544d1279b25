package org.mfbsdft.internal.workflow.eos;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.Conflicts;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.workflow.Chooser;
import org.mfbsdft.internal.workflow.RunFiles;
import org.mfbsdft.internal.workflow.Runner;

/** The runs of an equation of state. */
public final class Eos {
  /** The volumes in percent of the input's. */
  private static final List<Integer> PERCENTS = List.of(94, 96, 98, 100, 102, 104, 106);

  private final Input asked;
  private final List<Assignment> overrides;
  private final List<Plan> plans;

  /**
   * Plans each volume with the mesh, radii and cut-offs of the smallest, so that their errors
   * cancel. The precision is tight unless it is given. The method is that of the overrides, or the
   * input's if it has an energy, or PBE.
   */
  public Eos(Input input, List<Assignment> overrides) {
    this.overrides = overrides;
    asked = input;
    Settings given = input.settings();
    MethodKind method =
        Defaults.methodWithEnergy(Settings.DEFAULTS.with(overrides).find(Keys.METHOD), given);
    Settings settings =
        (given.find(Keys.SPIN_ORBIT).isPresent() ? given : given.choosing(Keys.SPIN_ORBIT, false))
            .with(method)
            .with(Keys.PRECISION, given.find(Keys.PRECISION).orElse("tight"))
            .with(Keys.BAND_EDGES, false)
            .with(Keys.SPECTRA, false)
            .without(Keys.OPTICS, Keys.STATES);
    Conflicts.requireEnergy(settings, Keys.METHOD, "equation of state");
    Periodicity periodicity = input.periodicity();
    if (!periodicity.isBulk()) {
      throw new InputException(
          "eos needs a bulk crystal, but this is "
              + Periodicity.name(periodicity.dimensions())
              + ", whose volume is mostly vacuum. Compare the energies of runs with other lattice constants, or set structure.bulk = true.");
    }
    // Scaling could carry a cell across the tolerance of its symmetry, so it is snapped first.
    Crystal crystal = Plan.symmetryOf(input).crystal();
    List<Input> inputs = new ArrayList<>();
    for (int percent : PERCENTS) {
      Lattice lattice = new Lattice(crystal.lattice().vectors().times(Math.cbrt(percent / 100.0)));
      inputs.add(input.with(settings).with(new Crystal(lattice, crystal.atoms())));
    }
    plans = inputs.stream().map(Plan.of(inputs.getFirst())::pinnedFor).toList();
  }

  /** In rising order of volume. */
  public List<Plan> plans() {
    return plans;
  }

  /** Collective. */
  public EosFit run(Runner runner, Destination destination) {
    return Chooser.ordered(plans.get(plans.size() / 2), asked, runner)
        .map(ordered -> new Eos(ordered, overrides))
        .orElse(this)
        .fit(runner, destination);
  }

  private EosFit fit(Runner runner, Destination destination) {
    Map<String, Plan> runs = new LinkedHashMap<>();
    for (Plan plan : plans) {
      runs.put(String.format(Locale.ROOT, "volume-%03d", PERCENTS.get(runs.size())), plan);
    }
    Plan central = plans.get(plans.size() / 2);
    try (Folder folder = runner.claim(destination, runs, EosFiles.NAMES)) {
      runner.begin(folder, RunFiles.occupant("eos", central), runs, Set.of());
      List<EosFit.Point> points = new ArrayList<>();
      runs.forEach(
          (part, plan) -> {
            runner.observer().say("== " + PERCENTS.get(points.size()) + " % of the volume");
            points.add(EosFit.Point.of(runner.run(plan, folder.part(part)).result()));
          });
      EosFit fit = EosFit.of(points);
      EosFiles.write(fit, central.setup(), folder);
      if (fit.converged()) {
        folder.finish();
      }
      return fit;
    }
  }
}
