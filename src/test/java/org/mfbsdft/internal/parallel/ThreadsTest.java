package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ThreadsTest {
  /**
   * A k-point's solver may still share its work among the threads that all have points of their
   * own.
   */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aTaskMayDealOutTasksItself() {
    try (Team team = Team.alone(3)) {
      for (int round = 0; round < 200; round++) {
        List<Integer> sums =
            team.map(6, i -> team.map(5, j -> i * j).stream().mapToInt(n -> n).sum());
        assertEquals(List.of(0, 10, 20, 30, 40, 50), sums);
      }
    }
  }
}
