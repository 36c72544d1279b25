package org.mfbsdft.internal.job;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class GapRecordTest {
  /** PBE misses about two fifths of a gap, so its error grows with it. */
  @Test
  void theTypicalErrorFollowsTheMethodAndTheGap() {
    double narrow = GapRecord.typicalError("pbe", false, 0.5).orElseThrow();
    double wide = GapRecord.typicalError("pbe", false, 6).orElseThrow();
    assertTrue(narrow > 0.5 && wide > narrow + 0.5, narrow + " and " + wide);
    assertTrue(GapRecord.typicalError("mbj-delta", true, 6).orElseThrow() < wide / 2);
    assertTrue(GapRecord.typicalError("exchange-only", false, 1).isEmpty());
  }
}
