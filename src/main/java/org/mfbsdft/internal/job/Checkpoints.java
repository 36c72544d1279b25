package org.mfbsdft.internal.job;

import java.util.List;
import org.mfbsdft.internal.io.checkpoint.Checkpoint;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.io.checkpoint.CheckpointWriter;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Iteration;
import org.mfbsdft.internal.scf.Step;

/**
 * Writes the checkpoints of one SCF cycle. A large cell's take a fifth of a short iteration, so
 * they keep a distance. Every method is collective.
 */
final class Checkpoints implements AutoCloseable {
  /** From so many basis functions on, they lie at least so many seconds apart. */
  private static final int LARGE = 1500;

  private static final double PAUSE_SECONDS = 30;

  private final String fingerprint;
  private final boolean pauses;
  private final boolean kept;
  private final Team team;
  private final Timings timings;
  private final CheckpointWriter writer;

  private long last = System.nanoTime();
  private int written;

  Checkpoints(Plan plan, Folder folder, Team team, Timings timings) {
    this.team = team;
    this.timings = timings;
    fingerprint = plan.fingerprint().ofCycle().text();
    pauses = plan.problem().basis().basisSize() >= LARGE;
    kept = team.agreed(folder.writes());
    writer =
        new CheckpointWriter(
            state -> folder.write(CheckpointFile.NAME, file -> CheckpointFile.write(file, state)));
  }

  /** Writes that of an iteration, if it is due. */
  void offer(Iteration iteration, List<Step> history) {
    if (!pauses
        || iteration.last()
        || team.agreed(System.nanoTime() - last > 1e9 * PAUSE_SECONDS)) {
      write(iteration, history);
    }
  }

  /** Writes it in any case, but only once. */
  void write(Iteration iteration, List<Step> history) {
    if (kept && written < iteration.step().number()) {
      written = iteration.step().number();
      last =
          timings.timeQuietly(
              "checkpoints",
              () -> {
                writer.submit(new Checkpoint(fingerprint, history, iteration.snapshot().get()));
                return System.nanoTime();
              });
    }
  }

  @Override
  public void close() {
    writer.close();
  }
}
