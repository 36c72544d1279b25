package org.mfbsdft;

import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.workflow.relax.Relax;

/** Where a relaxation has ended. Immutable. */
public final class Relaxation {
  private final boolean relaxed;
  private final int steps;
  private final RunResult last;

  Relaxation(Relax.End end) {
    relaxed = end.relaxed();
    steps = end.steps();
    last = end.outcome().result();
  }

  /**
   * Whether no force is above {@code relax.max_force}, and in a relaxed cell no stress above {@code
   * relax.max_stress}.
   */
  public boolean relaxed() {
    return relaxed;
  }

  /** The steps that have converged, also those before a restart. */
  public int steps() {
    return steps;
  }

  /** The atoms of the last step, in the cell that was computed. */
  public Structure structure() {
    return Structure.of(last.setup().structure());
  }

  /** The last step's, with its forces and the gap on its mesh. */
  public Result result() {
    return new Result(last);
  }
}
