package org.mfbsdft.internal.job;

import java.util.Optional;
import org.mfbsdft.internal.scf.Snapshot;

/** How a job ends: with its outcome, or by handing over to another plan. */
public sealed interface Ending permits Outcome, Ending.Handover {
  /**
   * The job's plan was not the right one.
   *
   * @param news a sentence on what it has shown
   * @param start a density for the next plan
   */
  record Handover(Decisions decisions, String news, Optional<Snapshot> start) implements Ending {}
}
