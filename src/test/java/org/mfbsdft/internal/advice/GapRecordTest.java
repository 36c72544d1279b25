package org.mfbsdft.internal.advice;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;

class GapRecordTest {
  /** PBE misses about two fifths of a gap, so its error grows with it. */
  @Test
  void theTypicalErrorFollowsTheMethodAndTheGap() {
    Settings pbe = Settings.DEFAULTS.with(MethodKind.PBE);
    double narrow = GapRecord.typicalError(pbe, 0.5).orElseThrow();
    double wide = GapRecord.typicalError(pbe, 6).orElseThrow();
    assertTrue(narrow > 0.5 && wide > narrow + 0.5, narrow + " and " + wide);
    assertTrue(
        GapRecord.typicalError(pbe.with(MethodKind.MBJ_DELTA).with(Keys.SPIN_ORBIT, true), 6)
                .orElseThrow()
            < wide / 2);
    assertTrue(GapRecord.typicalError(pbe.with(MethodKind.EXCHANGE_ONLY), 1).isEmpty());
  }
}
