package org.mfbsdft.internal.io.checkpoint;

import java.util.List;

/**
 * What a run leaves after an iteration.
 *
 * @param fingerprint a text that holds all that defines the problem
 * @param history the iterations so far, at least one
 */
public record Checkpoint(String fingerprint, List<Step> history, PackedSnapshot state) {
  /** Copies the history. */
  public Checkpoint {
    history = List.copyOf(history);
  }
}
