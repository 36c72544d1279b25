package org.mfbsdft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.results.ResultFile;
import org.mfbsdft.internal.workflow.Observer;
import org.mfbsdft.internal.workflow.batch.BatchRow;
import org.mfbsdft.internal.workflow.batch.BatchRun;

/**
 * Many inputs into one folder, as the command {@code batch} runs them. Those that are finished
 * there are not computed again. The setters change this object and return it.
 */
public final class Batch {
  /** What came of one input: a result, or else the cause of its failure. */
  public interface Entry {
    Path input();

    Optional<Result> result();

    Optional<String> error();
  }

  private record Row(Path input, Optional<Result> result, Optional<String> error)
      implements Entry {}

  private final List<Path> inputs;
  private final Path folder;
  private final List<Assignment> assignments = new ArrayList<>();
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean replace;

  private Batch(List<Path> inputs, Path folder) {
    this.inputs = List.copyOf(inputs);
    this.folder = folder;
  }

  public static Batch of(List<Path> inputs, Path folder) {
    return new Batch(inputs, folder);
  }

  /** Sets a key in every input, as {@link Calculation#set} does. */
  public Batch set(String key, Object value) {
    assignments.add(new Assignment(key, Calculation.copy(value), "Batch.set"));
    return this;
  }

  /** As {@link Calculation#threads}. */
  public Batch threads(int count) {
    threads = count;
    return this;
  }

  /** As {@link Calculation#replace}. */
  public Batch replace(boolean deletes) {
    replace = deletes;
    return this;
  }

  /**
   * An entry for each input, in their order. One that fails does not stop the others.
   *
   * @throws MfbsdftException if a key is bad, or the folder cannot be used
   */
  public List<Entry> run() {
    return MfbsdftException.from(
        () -> {
          World world = World.alone();
          return new BatchRun(world, Resources.of(world, threads), Observer.SILENT)
                  .run(
                      inputs,
                      assignments,
                      Destination.of(folder, replace),
                      Optional.empty(),
                      _ -> {})
                  .rows()
                  .stream()
                  .map(this::entry)
                  .toList();
        });
  }

  private Entry entry(BatchRow row) {
    Path stored = folder.resolve(row.folder()).resolve(ResultFile.NAME);
    return new Row(
        inputs.get(row.index()),
        row.error().isPresent()
            ? Optional.empty()
            : Optional.of(new Result(ResultFile.read(stored))),
        row.error());
  }
}
