package org.mfbsdft.internal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.folder.Occupant;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.DensityFiles;
import org.mfbsdft.internal.job.OrderSearch;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.StateFiles;
import org.mfbsdft.internal.report.Reports;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.results.ResultFile;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.SpectrumCsv;
import org.mfbsdft.internal.results.StoredRun;
import org.mfbsdft.internal.spectrum.Spectrum;

/** The files of one run. */
public final class RunFiles {
  private RunFiles() {}

  /** The calculation that a command makes of a plan. */
  public static Occupant occupant(String command, Plan plan) {
    String label =
        Formula.reduced(plan.crystal()) + " " + (plan.choosesMethod() ? Keys.AUTO : plan.method());
    Settings asked = plan.asked().settings();
    List<String> open =
        Stream.of(Keys.METHOD, Keys.MOMENTS).filter(asked::isOpen).map(Key::name).toList();
    return new Occupant(
        command.equals(SingleRun.COMMAND) ? label : label + " " + command,
        command
            + "\n"
            + plan.fingerprint().text()
            + (plan.choosesMethod() || OrderSearch.isDue(plan) ? "\nopen: " + open : ""));
  }

  /** The result of a plan, if its folder holds all that a converged run of it leaves there. */
  public static Optional<RunResult> finished(Plan plan, Path folder, List<String> more) {
    boolean keepsSpin =
        plan.problem().polarised() && !plan.choosesMethod() && !OrderSearch.isDue(plan);
    List<String> names = new ArrayList<>(results(plan, keepsSpin));
    names.addAll(more);
    return Folder.holds(folder, occupant(SingleRun.COMMAND, plan), names)
        ? Optional.of(ResultFile.read(folder.resolve(ResultFile.NAME))).filter(RunResult::converged)
        : Optional.empty();
  }

  static List<String> names(Plan plan) {
    List<String> names =
        new ArrayList<>(results(plan, !Defaults.rulesOutSpin(plan.asked().settings())));
    names.addAll(List.of(Folder.LOG, CheckpointFile.NAME));
    StateFiles.stems(plan).forEach(stem -> names.addAll(List.of(stem + ".xsf", stem + ".svg")));
    plan.defects()
        .filter(_ -> plan.spectrum().spectra())
        .ifPresent(_ -> names.add(Reports.DEFECT_LEVELS));
    if (plan.spectrum().spectra() && plan.dimensions() == 2) {
      names.add(Reports.POTENTIAL);
    }
    return names;
  }

  static void report(Outcome outcome, Folder folder, List<Folder> underneath) {
    Spectrum spectrum = outcome.spectrum();
    if (folder.writes()) {
      outcome.optics().ifPresent(own -> folder.write(StoredRun.OPTICS, SpectrumCsv.optics(own)));
      spectrum
          .unfolded()
          .ifPresent(own -> folder.write(StoredRun.UNFOLDED, SpectrumCsv.unfolded(own)));
    }
    if (folder.writes() && spectrum.dos().isPresent()) {
      folder.write(StoredRun.DOS, SpectrumCsv.dos(spectrum.dos().get()));
      spectrum
          .bands()
          .ifPresent(
              bands ->
                  folder.write(
                      StoredRun.BANDS, SpectrumCsv.bands(bands, outcome.plan().cell()::shownK)));
      List<StoredRun> runs = new ArrayList<>();
      runs.add(StoredRun.read(folder.path().orElseThrow(), outcome.result()));
      underneath.forEach(other -> runs.add(StoredRun.read(other.path().orElseThrow())));
      Reports.of(runs, View.DEFAULT).files().forEach(folder::write);
    }
  }

  private static List<String> results(Plan plan, boolean spin) {
    List<String> names = new ArrayList<>(DensityFiles.names(plan, spin));
    names.add(ResultFile.NAME);
    plan.optics().ifPresent(_ -> names.add(StoredRun.OPTICS));
    if (plan.spectrum().spectra()) {
      names.addAll(
          plan.dimensions() == 0
              ? List.of(StoredRun.DOS)
              : List.of(StoredRun.DOS, StoredRun.BANDS));
      names.addAll(Reports.names(plan.dimensions()));
      plan.optics().ifPresent(_ -> names.add(Reports.OPTICS));
      plan.spectrum()
          .unfolding()
          .ifPresent(_ -> names.addAll(List.of(StoredRun.UNFOLDED, Reports.UNFOLDED)));
    }
    return names;
  }
}
