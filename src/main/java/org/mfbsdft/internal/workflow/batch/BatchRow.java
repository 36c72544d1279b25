package org.mfbsdft.internal.workflow.batch;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.report.Summary;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Choices;
import org.mfbsdft.internal.results.RunResult;

/**
 * What came of one input of a batch, in a form that can pass between ranks.
 *
 * @param folder the name of its own, if it has a result
 * @param line for people
 * @param csv for summary.csv
 */
public record BatchRow(
    int index, Status status, String folder, Optional<String> error, String line, String csv) {
  static final List<String> COLUMNS =
      List.of(
          "input,folder,status,formula,method,converged,gap_eV,gap_type,direct_gap_eV,mesh_gap_eV,total_energy_Ha,iterations,seconds,warnings,error,typical_error_eV,total_moment_muB,gap_low_eV,gap_high_eV,reason,dimensions,ionisation_energy_eV,electron_affinity_eV,work_function_eV,host_gap_eV,charge,space_group,space_group_number,volume_A3"
              .split(",", -1));

  static BatchRow finished(int index, Path file, String folder, RunResult result) {
    Status status = Status.of(result.converged());
    Map<String, Object> cells = new HashMap<>();
    cells.put("folder", folder);
    cells.put("formula", result.setup().structure().formula());
    cells.put("space_group", result.setup().structure().spaceGroup());
    cells.put("space_group_number", result.setup().structure().spaceGroupNumber());
    cells.put("volume_A3", result.setup().structure().volume());
    cells.put("method", result.setup().method().toString());
    cells.put(
        "reason",
        result
            .choices()
            .choice()
            .map(Choices.Method::reason)
            .orElse("The input names the method."));
    cells.put("dimensions", result.setup().structure().periodicDimensions());
    result
        .vacuum()
        .ifPresent(
            vacuum ->
                Map.of(
                        "ionisation_energy_eV",
                        vacuum.ionisationEnergy(),
                        "electron_affinity_eV",
                        vacuum.electronAffinity(),
                        "work_function_eV",
                        vacuum.workFunction())
                    .forEach(
                        (column, value) -> value.ifPresent(number -> cells.put(column, number))));
    result.setup().structure().charge().ifPresent(charge -> cells.put("charge", charge));
    cells.put("converged", result.converged());
    cells.put("iterations", result.course().iterations());
    cells.put("seconds", result.course().seconds());
    cells.put("warnings", String.join(" ", result.warnings()));
    String line = file + ": " + status.words();
    if (result.converged()) {
      Answers answers = result.last();
      cells.put("gap_type", answers.gapType().toString());
      Map.of(
              "gap_eV", answers.gap(),
              "direct_gap_eV", answers.directGap(),
              "mesh_gap_eV", answers.meshGap(),
              "total_energy_Ha", answers.totalEnergy(),
              "typical_error_eV", answers.typicalError(),
              "total_moment_muB", answers.totalMoment())
          .forEach((column, value) -> value.ifPresent(number -> cells.put(column, number)));
      result.levels().ifPresent(host -> cells.put("host_gap_eV", host.gap()));
      String name = result.hostGap().isPresent() ? ", host gap " : ", gap ";
      line += result.hostGap().or(answers::gap).map(gap -> name + fixed(gap, 3) + " eV").orElse("");
      line += Summary.range(answers);
      answers
          .range()
          .ifPresent(
              ends ->
                  cells.putAll(
                      Map.of("gap_low_eV", ends.getFirst(), "gap_high_eV", ends.getLast())));
    }
    line += result.warnings().isEmpty() ? "" : ", with warnings";
    return new BatchRow(
        index, status, folder, Optional.empty(), line, csv(file, status.words(), cells));
  }

  static BatchRow failed(int index, Path file, Failure failure) {
    String words = failure.status().words();
    return new BatchRow(
        index,
        failure.status(),
        "",
        Optional.of(failure.message()),
        file + ": " + words + ": " + failure.message(),
        csv(file, words, Map.of("converged", false, "error", failure.message())));
  }

  /** A line of summary.csv. */
  static String csv(Path file, String status, Map<String, Object> known) {
    Map<String, Object> cells = new HashMap<>(known);
    cells.put("input", file.toString());
    cells.put("status", status);
    return Csv.row(COLUMNS.stream().map(column -> cells.getOrDefault(column, "")).toList());
  }
}
