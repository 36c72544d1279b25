package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.scf.method.Freezing;

/**
 * Where the loop stands, but for its density and the mixer's memory.
 *
 * @param done the iterations so far, over all restarts
 * @param coarse whether the next one is among the first, which run on the coarse mesh as it is
 * @param bandCount the bands that the next one starts with
 */
public record LoopState(
    int done, boolean coarse, int bandCount, Freezing freezing, MeshDefect defect) {
  public LoopState(int done, boolean coarse, int bandCount, Freezing freezing) {
    this(done, coarse, bandCount, freezing, MeshDefect.NONE);
  }

  /** Whether the coarse mesh stands in for the full one in the next iteration. */
  boolean standsIn() {
    return defect.values().isPresent();
  }

  LoopState with(MeshDefect other) {
    return new LoopState(done, coarse, bandCount, freezing, other);
  }
}
