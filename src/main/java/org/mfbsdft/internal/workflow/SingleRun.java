package org.mfbsdft.internal.workflow;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.CollinearOrder;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Decisions;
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

  /** The further runs of that plan. */
  private final Map<String, Plan> planned;

  /** The results; those of the scan go by the empty bands per atom. */
  public record End(
      RunResult main, List<RunResult> compared, SortedMap<Integer, RunResult> windows) {
    public boolean converged() {
      return Stream.of(List.of(main), compared, windows.values())
          .flatMap(Collection::stream)
          .allMatch(RunResult::converged);
    }
  }

  /** Plans all runs; an {@link InputException} if one cannot be done. The scan means MFbSDFT. */
  public SingleRun(Plan given, List<String> compared, boolean scans) {
    Input asked = given.asked();
    plan =
        scans && asked.settings().namedMethod().isEmpty()
            ? Plan.of(asked.with(asked.settings().with(MethodKind.MFBSDFT)))
            : given;
    this.scans = scans;
    others = compared.stream().map(this::other).distinct().toList();
    if (scans && !plan.method().isSpectral()) {
      throw new InputException(
          plan.methodLabel() + " has no window. Leave out --window-scan, or use --method mfbsdft.");
    }
    planned = further(plan);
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
    List<String> more = scans ? List.of(StoredDecisions.NAME, SCAN) : List.of(StoredDecisions.NAME);
    try (Folder folder = runner.claim(destination, withMain(plan, planned), more)) {
      Chooser chooser = new Chooser(plan, runner, folder);
      Plan resumed = chooser.plan();
      Map<String, Plan> begun =
          resumed.decisions().equals(Decisions.NONE) ? planned : further(resumed);
      runner.begin(
          folder, RunFiles.occupant(COMMAND, plan), withMain(resumed, begun), chooser.carried());
      Outcome main = chooser.run();
      runner.store(main.result(), folder);
      first.accept(main);
      runner.report(main, folder, List.of());
      Map<String, Plan> runs =
          main.plan().decisions().equals(resumed.decisions()) ? begun : further(main.plan());
      Function<String, RunResult> result =
          part ->
              Optional.ofNullable(runs.get(part))
                  .map(own -> runner.run(own, folder.part(part)).result())
                  .orElse(main.result());
      List<MethodKind> apart = others.stream().filter(own -> own != main.plan().method()).toList();
      List<RunResult> compared =
          others.stream()
              .map(own -> apart.contains(own) ? result.apply(comparison(own)) : main.result())
              .toList();
      if (!apart.isEmpty()) {
        runner.report(
            main,
            folder,
            apart.stream().sorted().map(method -> folder.part(comparison(method))).toList());
      }
      SortedMap<Integer, RunResult> windows = new TreeMap<>();
      if (scans) {
        for (int bands = 1; bands <= WIDEST; bands++) {
          windows.put(bands, result.apply(window(bands)));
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

  private static Map<String, Plan> withMain(Plan main, Map<String, Plan> further) {
    Map<String, Plan> runs = new LinkedHashMap<>(Map.of("", main));
    runs.putAll(further);
    return runs;
  }

  /** The runs beside a main one, in its cell and on its mesh, by the names of their folders. */
  private Map<String, Plan> further(Plan main) {
    Map<String, Plan> runs = new LinkedHashMap<>();
    others.forEach(method -> runs.put(comparison(method), comparison(main, method)));
    Settings settings = main.input().settings();
    for (int bands = 1; scans && bands <= WIDEST; bands++) {
      if (bands != settings.get(Keys.EMPTY_BANDS)) {
        Settings own =
            settings
                .without(Keys.OPTICS, Keys.STATES)
                .with(Keys.SPECTRA, false)
                .with(Keys.EMPTY_BANDS, bands);
        runs.put(window(bands), Plan.of(main.input().with(own)));
      }
    }
    return runs;
  }

  private MethodKind other(String name) {
    MethodKind method =
        Settings.DEFAULTS
            .with(List.of(new Assignment(Keys.METHOD.name(), name.strip(), "--compare")))
            .find(Keys.METHOD)
            .orElseThrow(
                () ->
                    new InputException("--compare needs the name of a method, and auto is none."));
    if (method == plan.method() && !plan.choosesMethod()) {
      throw new InputException(
          "The method is " + method.label() + " already. Leave it out of --compare.");
    }
    return method;
  }

  /**
   * It has the main run's spin. Forces, a U, and moments that the program has found, are left to
   * the methods that have them.
   */
  private static Plan comparison(Plan main, MethodKind method) {
    Input input = main.input();
    Settings settings = input.settings().with(method);
    if (settings.find(Keys.MOMENTS).isEmpty()
        || (method.isSpectral() && main.problem().polarised() && settings.isOpen(Keys.MOMENTS))) {
      input = input.with(CollinearOrder.NONE.on(input.crystal()));
      settings = settings.with(Keys.MOMENTS, false);
    }
    try {
      settings = method.takesHubbardU() ? settings : settings.without(Keys.HUBBARD_U);
      return Plan.of(
          input.with(method.hasEnergy() ? settings : settings.without(Keys.FORCES, Keys.STRESS)));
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
