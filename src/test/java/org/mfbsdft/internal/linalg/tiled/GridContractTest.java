package org.mfbsdft.internal.linalg.tiled;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The distributed algebra against the serial one, behind real launchers. */
@Isolated("ranks that wait for each other spin, and need the cores to themselves")
class GridContractTest {
  @BeforeAll
  static void needsTheLibraries() {
    Start.requireDistributedLibraries();
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 6", "MPICH, 2"})
  void everyOperationAgreesWithTheSerialOne(Start start, int ranks) throws Exception {
    try (Spawned job = new Spawned(start.mainClass(ranks, GridRank.class, "algebra"))) {
      job.expect(0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN_MPI", "MPICH"})
  void aRankThatFailsInsideADistributedSolveEndsTheJob(Start start) throws Exception {
    try (Spawned job = new Spawned(start.mainClass(2, GridRank.class, "one fails"))) {
      assertNotEquals(0, job.status());
      assertTrue(job.err().contains(GridRank.CAUSE), job.err());
      job.expectNothingLeft();
    }
  }

  @Test
  void aFaultThatAllRanksFindLetsABatchGoOn() throws Exception {
    try (Spawned job = new Spawned(Start.OPEN_MPI.mainClass(2, GridRank.class, "all fail"))) {
      String out = job.expect(0);
      assertTrue(out.contains("went on after") && out.contains("linearly dependent"), out);
    }
  }
}
