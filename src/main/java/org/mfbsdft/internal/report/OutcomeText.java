package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Landmarks;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.scf.Step;

/** The lines of a run's progress and of its {@link Summary}. */
public final class OutcomeText {
  private OutcomeText() {}

  /** The line of one iteration. */
  public static String progress(Step step) {
    String energy =
        step.freeEnergy().isPresent()
            ? "  energy " + fixed(step.freeEnergy().getAsDouble(), 7) + " Ha"
            : "";
    return String.format(
        Locale.ROOT,
        "iteration %3d  residual %.2e  trial gap %6.3f eV%s  %4d k-points %7.2f s",
        step.number(),
        step.residual(),
        step.meshGap() * HARTREE_EV,
        energy,
        step.kpoints(),
        step.seconds());
  }

  /** What a run prints at its end. */
  public static List<String> summary(Outcome outcome) {
    RunResult result = outcome.result();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s, %s: %s after %s, %s",
            result.setup().structure().formula(),
            result.setup().methodLabel(),
            result.converged() ? "converged" : "NOT CONVERGED",
            count(result.course().iterations(), "iteration"),
            Text.duration(result.course().seconds())));
    Summary summary = new Summary(result, Optional.of(new Landmarks(outcome.plan().cell())));
    lines.addAll(rows(MechanicsText.relaxation(result)));
    lines.add(row(Summary.gapName(result), Summary.gap(result)));
    Stream.of(Summary.choices(result), DefectText.levels(result), summary.edges())
        .forEach(facts -> lines.addAll(rows(facts)));
    summary.masses().forEach(table -> lines.addAll(table.lines()));
    lines.addAll(rows(summary.results()));
    result.warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines;
  }

  /** What the log has before that. */
  public static List<String> diagnostics(Outcome outcome) {
    return rows(new DiagnosticsText(outcome.result()).facts());
  }

  private static List<String> rows(List<Summary.Fact> facts) {
    return facts.stream().map(fact -> row(fact.label(), fact.text())).toList();
  }
}
