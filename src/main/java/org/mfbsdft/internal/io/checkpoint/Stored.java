package org.mfbsdft.internal.io.checkpoint;

import java.util.List;
import org.mfbsdft.internal.scf.Step;

/** What a checkpoint file holds, in today's format or in an older one. */
public sealed interface Stored permits Checkpoint, FormatOne {
  /** A text that holds all that defines the problem. */
  String fingerprint();

  /** The iterations so far, at least one. */
  List<Step> history();
}
