package org.mfbsdft.internal.workflow;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.results.RunResult;

/** The run of one crystal, with any comparisons and window scan. */
public final class SingleRun {
  static final String COMMAND = "run";
  private static final String SCAN = "window-scan.csv";

  /** The paper leaves the empty bands per atom open. The scan goes from 1 to so many. */
  private static final int WIDEST = 4;

  private final Plan plan;
  private final List<MethodKind> others;
  private final boolean scans;

  /** By the names of their folders. */
  private final Map<String, Plan> runs = new LinkedHashMap<>();

  /** The results; those of the scan go by the empty bands per atom. */
  public record End(
      RunResult main, List<RunResult> compared, SortedMap<Integer, RunResult> windows) {
    public boolean converged() {
      return Stream.of(List.of(main), compared, windows.values())
          .flatMap(Collection::stream)
          .allMatch(RunResult::converged);
    }
  }

  /** Plans all runs; an {@link InputException} if one cannot be done. */
  public SingleRun(Plan plan, List<String> compared, boolean scans) {
    this.plan = plan;
    this.scans = scans;
    Settings settings = plan.input().settings();
    runs.put("", plan);
    others = compared.stream().map(this::other).distinct().toList();
    others.forEach(this::addComparison);
    if (scans && !plan.method().isSpectral()) {
      throw new InputException(
          plan.methodLabel() + " has no window. Leave out --window-scan, or use --method mfbsdft.");
    }
    for (int bands = 1; scans && bands <= WIDEST; bands++) {
      if (bands != settings.get(Keys.EMPTY_BANDS)) {
        add(window(bands), settings.with(Keys.SPECTRA, false).with(Keys.EMPTY_BANDS, bands));
      }
    }
  }

  /** A plan by itself. Collective. */
  public static RunResult of(Plan plan, Runner runner, Destination destination) {
    return new SingleRun(plan, List.of(), false).run(runner, destination, _ -> {}).main();
  }

  /**
   * Collective.
   *
   * @param first hears of the main run before the others start
   */
  public End run(Runner runner, Destination destination, Consumer<Outcome> first) {
    try (Folder folder = runner.claim(destination, runs, scans ? List.of(SCAN) : List.of())) {
      runner.begin(folder, RunFiles.occupant(COMMAND, plan), runs, Set.of());
      Outcome main = runner.solve(plan, folder, Optional.empty());
      runner.store(main.result(), folder);
      first.accept(main);
      runner.report(main, folder, List.of());
      List<RunResult> compared =
          others.stream()
              .map(method -> further(comparison(method), runner, folder).orElseThrow())
              .toList();
      if (!others.isEmpty()) {
        runner.report(
            main,
            folder,
            others.stream().sorted().map(method -> folder.part(comparison(method))).toList());
      }
      SortedMap<Integer, RunResult> windows = new TreeMap<>();
      if (scans) {
        for (int bands = 1; bands <= WIDEST; bands++) {
          windows.put(bands, further(window(bands), runner, folder).orElse(main.result()));
        }
        folder.write(SCAN, table(windows));
      }
      End end = new End(main.result(), compared, windows);
      if (end.converged()) {
        folder.finish();
      }
      return end;
    }
  }

  /** The name of the folder of the run that a comparison adds. */
  static String comparison(MethodKind method) {
    return "compare-" + method;
  }

  private static String window(int bands) {
    return "window-" + bands;
  }

  private void add(String part, Settings settings) {
    runs.put(part, Plan.of(plan.input().with(settings)));
  }

  private Optional<RunResult> further(String part, Runner runner, Folder folder) {
    return Optional.ofNullable(runs.get(part))
        .map(own -> runner.run(own, folder.part(part)).result());
  }

  private MethodKind other(String name) {
    MethodKind method =
        Settings.DEFAULTS
            .with(List.of(new Assignment(Keys.METHOD.name(), name.strip(), "--compare")))
            .method();
    if (method == plan.method()) {
      throw new InputException(
          "The method is " + method.label() + " already. Leave it out of --compare.");
    }
    return method;
  }

  /** Forces are left to the methods that have them. */
  private void addComparison(MethodKind method) {
    Settings settings = plan.input().settings().with(method);
    try {
      add(comparison(method), method.hasEnergy() ? settings : settings.without(Keys.FORCES));
    } catch (InputException e) {
      throw new InputException("--compare " + method + ": " + e.getMessage());
    }
  }

  private static String table(Map<Integer, RunResult> windows) {
    StringBuilder csv =
        new StringBuilder(
            Csv.row(List.of("empty_bands_per_atom", "gap_eV", "converged", "warnings")));
    windows.forEach(
        (bands, own) ->
            csv.append(
                Csv.row(
                    Arrays.asList(
                        bands,
                        own.gap().orElse(null),
                        own.converged(),
                        String.join(" ", own.warnings())))));
    return csv.toString();
  }
}
