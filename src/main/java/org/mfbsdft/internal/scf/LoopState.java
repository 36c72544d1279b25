package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Field;

/**
 * Where the loop stands, but for the mixer's history.
 *
 * @param done the iterations so far, over all restarts
 * @param coarse whether the next one runs on the coarse mesh
 */
record LoopState(Field density, int done, boolean coarse, int bandCount, Freezing freezing) {
  private static final String DENSITY = "density";
  private static final String COUNTERS = "counters";
  private static final String MIXER = "mixer";

  Snapshot save(Mixer mixer) {
    double[] counters = {done, coarse ? 1 : 0, bandCount, freezing.bands(), freezing.changes()};
    return new Snapshot(Map.of(DENSITY, density.flat(), COUNTERS, counters, MIXER, mixer.save()));
  }

  /** The state of a snapshot, whose history goes into the mixer; empty if it fits another basis. */
  static Optional<LoopState> restore(Snapshot snapshot, Cell cell, Mixer mixer) {
    Field shape = cell.uniform(0);
    double[] density = snapshot.arrays().get(DENSITY);
    double[] counters = snapshot.arrays().get(COUNTERS);
    double[] history = snapshot.arrays().get(MIXER);
    if (density == null
        || counters == null
        || history == null
        || density.length != shape.flat().length) {
      return Optional.empty();
    }
    mixer.restore(history, density.length);
    Freezing freezing = new Freezing((int) counters[3], (int) counters[4], List.of());
    return Optional.of(
        new LoopState(
            shape.withValues(density),
            (int) counters[0],
            counters[1] > 0,
            (int) counters[2],
            freezing));
  }
}
