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
 * Writes the checkpoints of one SCF cycle. One takes up to a fifth of a short iteration, so they
 * keep a distance. Every method is collective.
 */
final class Checkpoints implements AutoCloseable {
  /** The least time between two, and that from so many basis functions on. */
  private static final double SECONDS = 2;

  private static final double LARGE_SECONDS = 30;
  private static final int LARGE = 1500;

  private final String fingerprint;
  private final double pause;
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
    pause = plan.problem().basis().basisSize() < LARGE ? SECONDS : LARGE_SECONDS;
    kept = team.agreed(folder.writes());
    writer =
        new CheckpointWriter(
            state -> folder.write(CheckpointFile.NAME, file -> CheckpointFile.write(file, state)));
  }

  /** Writes that of an iteration, if it is due. */
  void offer(Iteration iteration, List<Step> history) {
    if (iteration.last() || team.agreed(System.nanoTime() - last > 1e9 * pause)) {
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
