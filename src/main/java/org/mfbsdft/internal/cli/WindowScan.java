package org.mfbsdft.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.report.Summary;

/** The self-consistent gap at 1 to 4 empty bands per atom, which the paper leaves open. */
final class WindowScan {
  private static final int WIDEST = 4;

  private final double own;
  private final List<Plan> plans = new ArrayList<>();

  /** Plans the scan; an {@link InputException} if it cannot be done. */
  WindowScan(Plan main, Resources resources) {
    Settings settings = main.input().settings().with(Keys.SPECTRA, false);
    if (!EngineOptions.isSpectral(settings)) {
      throw new InputException(
          main.methodLabel() + " has no window. Leave out --window-scan, or use --method mfbsdft.");
    }
    own = settings.get(Keys.EMPTY_BANDS);
    for (int bands = 1; bands <= WIDEST; bands++) {
      plans.add(Plan.of(main.input().with(settings.with(Keys.EMPTY_BANDS, bands))));
      plans.getLast().requireFit(resources);
    }
  }

  /**
   * Runs the windows that the main run lacks, prints the table, and tells whether all converged.
   *
   * @param writes whether this rank holds the folder
   */
  boolean run(Runner runner, Outcome main, Path folder, boolean writes, PrintWriter out) {
    List<String> table = new ArrayList<>(List.of("Empty bands per atom   Band gap"));
    StringBuilder csv =
        new StringBuilder(
            Csv.row(List.of("empty_bands_per_atom", "gap_eV", "converged", "warnings")));
    boolean converged = true;
    for (int bands = 1; bands <= WIDEST; bands++) {
      Outcome outcome =
          bands == own ? main : runner.run(plans.get(bands - 1), folder.resolve("window-" + bands));
      converged &= outcome.converged();
      table.add(
          String.format("%20s   %s", bands, Summary.plain(plans.get(bands - 1), outcome).gap()));
      outcome.warnings().stream()
          .filter(warning -> !main.warnings().contains(warning))
          .forEach(warning -> table.add(" ".repeat(23) + "Warning: " + warning));
      OptionalDouble gap = outcome.gapEv();
      csv.append(
          Csv.row(
              Arrays.asList(
                  bands,
                  gap.isPresent() ? gap.getAsDouble() : null,
                  outcome.converged(),
                  String.join(" ", outcome.warnings()))));
    }
    table.forEach(out::println);
    if (writes) {
      AtomicFile.write(folder.resolve("window-scan.csv"), csv.toString());
    }
    return converged;
  }
}
