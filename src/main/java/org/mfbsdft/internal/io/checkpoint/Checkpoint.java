package org.mfbsdft.internal.io.checkpoint;

import java.util.List;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Step;

/** What a run leaves after an iteration. */
public record Checkpoint(String fingerprint, List<Step> history, Snapshot state) implements Stored {
  /** Copies the history. */
  public Checkpoint {
    history = List.copyOf(history);
  }
}
