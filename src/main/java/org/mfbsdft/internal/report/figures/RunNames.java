package org.mfbsdft.internal.report.figures;

import java.util.List;
import java.util.function.Function;
import org.mfbsdft.internal.results.StoredRun;

/** Names that tell runs apart. */
public final class RunNames {
  private RunNames() {}

  /** The methods or the formulas if those differ, else the titles, and else the folders. */
  public static List<String> of(List<StoredRun> runs) {
    boolean oneSolid = differing(runs, run -> run.result().setup().formula()) == 1;
    boolean oneMethod = differing(runs, run -> run.result().setup().methodLabel()) == 1;
    Function<StoredRun, String> physics =
        run ->
            oneSolid
                ? run.result().setup().methodLabel()
                : run.result().setup().formula()
                    + (oneMethod ? "" : ", " + run.result().setup().methodLabel());
    Function<StoredRun, String> title = run -> run.result().setup().title();
    Function<StoredRun, String> name =
        differing(runs, physics) == runs.size()
            ? physics
            : differing(runs, title) == runs.size() ? title : run -> run.folder().toString();
    return runs.stream()
        .map(run -> name.apply(run) + (run.result().converged() ? "" : ", not converged"))
        .toList();
  }

  /** What the runs have in common, such as "Al₂O₃, PBE". */
  static String shared(List<StoredRun> runs) {
    List<Function<StoredRun, String>> traits =
        List.of(run -> run.result().setup().formula(), run -> run.result().setup().methodLabel());
    return String.join(
        ", ",
        traits.stream()
            .filter(trait -> differing(runs, trait) == 1)
            .map(trait -> trait.apply(runs.getFirst()))
            .toList());
  }

  private static long differing(List<StoredRun> runs, Function<StoredRun, String> trait) {
    return runs.stream().map(trait).distinct().count();
  }
}
