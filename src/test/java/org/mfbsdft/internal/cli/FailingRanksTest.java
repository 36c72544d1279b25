package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** A job that cannot go on ends as a whole, behind each launcher. */
class FailingRanksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void anUnwritableFolderEndsTheJobWithOneMessage(Start start) throws Exception {
    // Not even root can make a folder below a file.
    Path out = Files.createFile(folder.resolve("file")).resolve("out");
    try (Spawned job = new Spawned(run(start, out))) {
      assertNotEquals(0, job.status());
      assertEquals(1, job.timesSaid("error: "), job.err());
      assertTrue(job.err().contains(out.toString()), job.err());
      job.expectNothingLeft();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN_MPI", "MPICH", "MPJ"})
  void aKilledRankEndsTheJob(Start start) throws Exception {
    ProcessBuilder command = run(start, folder);
    command.command().addAll(List.of("--set=kpoints.mesh=16,16,16", "--set=scf.tolerance=0"));
    try (Spawned job = new Spawned(command)) {
      job.jvmsOnceItSays("k-points").getLast().destroyForcibly();
      assertNotEquals(0, job.status());
      job.expectNothingLeft();
    }
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, libmpich.so.12", "MPICH, libmpi.so.40"})
  void anotherLaunchersLibraryRunsNothing(Start start, String library) throws Exception {
    ProcessBuilder command = run(start, folder.resolve("out"));
    command.environment().put("MFBSDFT_MPI", library);
    if (start == Start.MPICH) {
      // Each lone process of Open MPI would remove the folder that the other is making.
      command.environment().put("OMPI_MCA_orte_create_session_dirs", "0");
    }
    try (Spawned job = new Spawned(command)) {
      assertEquals("", job.expect(1));
      assertEquals(1, job.timesSaid("MFBSDFT_MPI"), job.err());
      assertFalse(Files.exists(folder.resolve("out")));
    }
  }

  private static ProcessBuilder run(Start start, Path out) {
    return start.program(2, Cli.quickArguments("run", "inputs/sic.toml", out, "--method=pbe"));
  }
}
