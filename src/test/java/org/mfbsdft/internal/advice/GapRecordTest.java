package org.mfbsdft.internal.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** Each solid is judged by the range that the others give. */
  @ParameterizedTest
  @CsvSource({
    "PBE, alone",
    "MBJ, alone",
    "MBJ_DELTA, alone",
    "MBJ_DELTA, disputed",
    "MFBSDFT, borne out"
  })
  void theRangeHoldsForAboutFourSolidsInFive(MethodKind method, String how) {
    GapRecord.Standing standing =
        switch (how) {
          case "alone" -> new GapRecord.Standing.Alone();
          case "disputed" -> new GapRecord.Standing.Disputed();
          default -> new GapRecord.Standing.BorneOut(0);
        };
    List<GapRecord.Point> all =
        GapRecord.points(Settings.DEFAULTS.with(method).with(Keys.SPIN_ORBIT, true), standing);
    List<Boolean> held = new ArrayList<>();
    for (GapRecord.Point solid : all) {
      List<GapRecord.Point> others = new ArrayList<>(all);
      others.remove(solid);
      GapRecord.range(others, solid.computed(), solid.centre(), standing)
          .ifPresent(
              ends ->
                  held.add(
                      ends.getFirst() <= solid.measured() && solid.measured() <= ends.getLast()));
    }
    assertTrue(held.size() > 35, held::toString);
    assertEquals(0.8, Collections.frequency(held, true) / (double) held.size(), 0.07);
  }
}
