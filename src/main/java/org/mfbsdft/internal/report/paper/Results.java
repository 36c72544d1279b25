package org.mfbsdft.internal.report.paper;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Outcome;

/** What the paper's runs have given so far, kept in their folders from one start to the next. */
public final class Results {
  /** A finished run's part of the page. Only the version that wrote it reads it. */
  public static final String FILE = "paper.json";

  private static final int FORMAT = 2;

  private record Stored(int format, Findings findings) {}

  private final Map<PaperRun, Findings> finished = new HashMap<>();
  private final Map<PaperRun, String> failures = new HashMap<>();

  /** Takes over a run that an earlier start has finished in this folder. */
  public void restore(PaperRun run, Path folder) {
    put(run, Json.read(folder.resolve(FILE), Stored.class).findings());
  }

  /** Takes and stores a run's outcome. Nothing of one that is not converged is shown. */
  public void add(PaperRun run, Outcome outcome, Folder folder) {
    if (!outcome.result().converged()) {
      fail(run, "It did not converge. The same command goes on from its checkpoint.");
      return;
    }
    Findings findings = Findings.of(run, outcome);
    // A measure may be NaN, which Json.write would turn into null.
    folder.write(FILE, file -> Json.MAPPER.writeValue(file.toFile(), new Stored(FORMAT, findings)));
    put(run, findings);
  }

  /** Notes, in whole sentences, why a run has no result. */
  public void fail(PaperRun run, String reason) {
    failures.put(run, reason);
  }

  public boolean has(PaperRun run) {
    return finished.containsKey(run);
  }

  void put(PaperRun run, Findings findings) {
    finished.put(run, findings);
  }

  Optional<Findings> of(PaperRun run) {
    return Optional.ofNullable(finished.get(run));
  }

  /** A run's number; NaN if there is none. */
  double number(PaperRun run, Measure measure) {
    return of(run).map(findings -> findings.numbers().get(measure)).orElse(Double.NaN);
  }

  /** Why a run has no result. */
  String whyMissing(PaperRun run) {
    return failures.getOrDefault(run, "It has not been computed yet.");
  }
}
