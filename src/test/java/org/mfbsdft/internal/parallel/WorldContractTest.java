package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every back end promises, tested in real jobs of {@link ContractRank}. */
class WorldContractTest {
  @ParameterizedTest
  @CsvSource({
    "PLAIN, 1, no MPI",
    "OPEN_MPI, 1, no MPI",
    "OPEN_MPI, 2, Open MPI",
    "OPEN_MPI, 3, Open MPI",
    "MPICH, 3, MPICH",
    "MPJ, 1, MPJ Express",
    "MPJ, 3, MPJ Express"
  })
  void collectivesAgreeAndTheStatusComesThrough(Start start, int ranks, String name)
      throws Exception {
    ProcessBuilder command =
        start.mainClass(ranks, ContractRank.class, "collectives", "unconverged");
    String processors = String.valueOf(Runtime.getRuntime().availableProcessors());
    command.environment().put("MFBSDFT_TEST_PROCESSORS", processors);
    try (Spawned job = new Spawned(command)) {
      String out = job.expect(3);
      assertTrue(out.startsWith(ranks + " ranks of " + name), out);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, 1, fail on a worker|0",
    "OPEN_MPI, 3, fail on a worker|2",
    "OPEN_MPI, 3, fail|0|1|2",
    "MPICH, 2, fail on a worker|1",
    "MPICH, 3, fail|1|2",
    "MPJ, 3, fail on a worker|2",
    "MPJ, 3, fail|0|1|2"
  })
  void aFailureEndsTheJobAndIsPrintedOnce(Start start, int ranks, String scenario)
      throws Exception {
    try (Spawned job =
        new Spawned(start.mainClass(ranks, ContractRank.class, scenario.split("\\|", -1)))) {
      job.expect(ContractRank.FAILURE_STATUS);
      assertEquals(1, job.timesSaid(ContractRank.CAUSE), job.err());
      job.expectNothingLeft();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/no/such/libmpi.so, no MPI library could be loaded",
    "libm.so.6, not an MPI 3 library"
  })
  void aWrongLibraryIsAnErrorAndNeverManySerialRuns(String library, String message)
      throws Exception {
    ProcessBuilder command = Start.OPEN_MPI.mainClass(2, ContractRank.class, "fail");
    command.environment().put(Launcher.LIBRARY_VARIABLE, library);
    try (Spawned job = new Spawned(command)) {
      assertEquals("", job.expect(1));
      assertEquals(1, job.timesSaid(message), job.err());
    }
  }
}
