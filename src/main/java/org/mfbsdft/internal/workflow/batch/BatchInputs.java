package org.mfbsdft.internal.workflow.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.workflow.RunFiles;
import org.mfbsdft.internal.workflow.Runner;
import org.mfbsdft.internal.workflow.SharedInput;
import org.mfbsdft.internal.workflow.SingleRun;

/** The inputs of a batch by their numbers, each with its folder and the way to its row. */
record BatchInputs(
    List<Path> files, List<Assignment> assignments, Destination destination, List<String> folders) {
  int count() {
    return files.size();
  }

  Path file(int index) {
    return files.get(index);
  }

  /** Collective; see {@link SharedInput#read}. */
  Plan plan(int index, Communicator ranks, Map<String, String> texts) {
    return Plan.of(SharedInput.read(file(index), assignments, ranks, texts));
  }

  /** The row of an input that an earlier batch has finished. */
  Optional<BatchRow> stored(int index, Plan plan) {
    return RunFiles.finished(plan, own(index).path().orElseThrow(), List.of())
        .map(result -> row(index, result));
  }

  /** Runs an input. Collective. */
  BatchRow compute(int index, Plan plan, Runner runner) {
    return row(index, SingleRun.of(plan, runner, own(index)));
  }

  /** The row that some work gives, or else that of its failure on any rank. Collective. */
  BatchRow attempt(int index, Lockstep<Failure> ranks, Supplier<BatchRow> work) {
    List<BatchRow> done = new ArrayList<>();
    return ranks
        .attempt(() -> done.add(work.get()))
        .map(failure -> BatchRow.failed(index, file(index), failure))
        .orElseGet(done::getFirst);
  }

  private Destination own(int index) {
    return destination.resolve(folders.get(index));
  }

  private BatchRow row(int index, RunResult result) {
    return BatchRow.finished(index, file(index), folders.get(index), result);
  }
}
