package org.mfbsdft.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.checkpoint.Checkpoint;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.io.checkpoint.PackedSnapshot;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.scf.Snapshot;

/**
 * Where a run starts: from a checkpoint of the very same problem, or else from free atoms.
 *
 * @param notes sentences on the choice
 * @param warnings sentences on a checkpoint that was set aside
 */
record Restart(@Nullable Checkpoint checkpoint, List<String> notes, List<String> warnings) {
  static final Restart FRESH = new Restart(null, List.of(), List.of());

  /** Looks at a checkpoint file, on one rank. One that cannot be read is renamed and kept. */
  static Restart from(Path file, String fingerprint) {
    if (!Files.exists(file)) {
      return FRESH;
    }
    try {
      return choose(file, fingerprint);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Step> history() {
    return checkpoint == null ? List.of() : checkpoint.history();
  }

  /** Gives every rank the state that rank 0 has read, if there is one. Collective. */
  @Nullable Snapshot share(Communicator ranks) {
    PackedSnapshot own =
        checkpoint == null ? new PackedSnapshot("", new double[0]) : checkpoint.state();
    String names = Messages.text(ranks, 0, own.names());
    return names.isEmpty()
        ? null
        : new PackedSnapshot(names, Messages.values(ranks, own.values())).unpack();
  }

  private static Restart choose(Path file, String fingerprint) throws IOException {
    try {
      Checkpoint found = CheckpointFile.read(file);
      if (found.fingerprint().equals(fingerprint)) {
        int last = found.history().getLast().number();
        String note = "Going on from the checkpoint of iteration " + last + ".";
        return new Restart(found, List.of(note), List.of());
      }
      String change = Fingerprint.change(found.fingerprint(), fingerprint);
      String note = "Starting afresh: the checkpoint differs from this input in " + change + ".";
      return new Restart(null, List.of(note), List.of());
    } catch (CheckpointFile.DamagedException e) {
      Path aside = file.resolveSibling(file.getFileName() + ".damaged");
      for (int n = 2; Files.exists(aside); n++) {
        aside = file.resolveSibling(file.getFileName() + ".damaged-" + n);
      }
      Files.move(file, aside);
      String warning =
          String.format(
              "The checkpoint is damaged or unreadable: %s. It was set aside as %s, and the run"
                  + " started afresh.",
              e.getMessage(), aside.getFileName());
      return new Restart(null, List.of(), List.of(warning));
    }
  }
}
