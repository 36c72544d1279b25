package org.mfbsdft.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Units;

/** The program's constants and rules, held to the record that they were chosen on. */
class GapRecordTest {
  private static final List<Map<String, String>> ROWS = GapRecord.rows();

  private static double number(Map<String, String> row, String column) {
    return GapRecord.number(row, column).orElseThrow();
  }

  private static double meanError(double kappa, double repulsion) {
    return ROWS.stream()
        .mapToDouble(
            row ->
                number(row, "our_mbj_soc_eV")
                    + kappa * number(row, "our_delta_eV")
                    + repulsion * Math.pow(number(row, "our_d_share"), 2)
                    - number(row, "experiment_eV"))
        .map(Math::abs)
        .average()
        .orElseThrow();
  }

  @Test
  void theConstantsOfMbjDeltaGiveTheLeastMeanError() {
    double repulsion = DeltaShift.REPULSION * Units.HARTREE_EV;
    double least = meanError(DeltaShift.KAPPA, repulsion);
    for (int sign : new int[] {-1, 1}) {
      assertTrue(meanError(DeltaShift.KAPPA + sign * 0.003, repulsion) > least);
      assertTrue(meanError(DeltaShift.KAPPA, repulsion + sign * 0.1) > least);
    }
  }

  @Test
  void theWarningsOfTheRecordAreThoseOfTodaysRule() {
    assertEquals(100, ROWS.size());
    for (Map<String, String> row : ROWS) {
      SecondOpinion opinion =
          new SecondOpinion(
              number(row, "our_mfbsdft_eV"),
              number(row, "our_opinion_eV"),
              false,
              number(row, "our_conduction_s"),
              number(row, "our_valence_d"));
      assertEquals(number(row, "our_doubts") > 0, opinion.doubts(), row.get("formula"));
    }
  }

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
