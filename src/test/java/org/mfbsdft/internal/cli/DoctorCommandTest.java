package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The doctor, through the real launcher, which it tests in passing. */
class DoctorCommandTest {
  @TempDir Path folder;

  @Test
  void passesThroughALinkInAnotherFolderAndKeepsStandardErrorEmpty() throws Exception {
    Path link = Files.createDirectory(folder.resolve("my bin")).resolve("mfbsdft");
    Files.createSymbolicLink(link, Path.of("bin/mfbsdft").toAbsolutePath());
    ProcessBuilder command =
        new ProcessBuilder(link.toString(), "doctor").directory(folder.toFile());
    command.environment().put("JAVA_HOME", folder.toString());
    command.environment().put("MFBSDFT_JAVA_OPTS", "-XX:+UseParallelGC -XX:MaxVectorSize=16");
    try (Spawned first = new Spawned(Start.PLAIN.program(1, "--version"))) {
      first.expect(0);
    }
    try (Spawned doctor = new Spawned(command)) {
      String out = doctor.expect(0);
      assertTrue(out.contains("128 bits") && out.contains("bundled OpenBLAS, kernel "), out);
      assertEquals("", doctor.err());
    }
    Files.delete(link);
  }

  @Test
  void testsASitesLibrariesBehindMpirun() throws Exception {
    ProcessBuilder command = Start.OPEN_MPI.program(2, "doctor");
    String settings = ". native-config/debian-openblas.sh && exec \"$@\"";
    command.command().addAll(0, List.of("bash", "-c", settings, "bash"));
    try (Spawned doctor = new Spawned(command)) {
      String out = doctor.expect(0);
      assertTrue(out.contains("openblas-pthread/libopenblas.so.0, kernel "), out);
      assertTrue(out.contains("ranks 2") && out.contains("a sum over all ranks: ok"), out);
    }
  }

  @Test
  void saysHowToMendWhatFails() throws Exception {
    ProcessBuilder command = Start.PLAIN.program(1, "doctor");
    command.environment().put("MFBSDFT_BLAS", "/no/libblas.so");
    command.environment().put("MFBSDFT_MPI", "/no/libmpi.so");
    try (Spawned doctor = new Spawned(command)) {
      String out = doctor.expect(1);
      assertTrue(out.matches("(?s).*FAILED[^\n]*/no/libblas.so.*"), out);
      assertTrue(out.matches("(?s).*FAILED[^\n]*MPI library.*"), out);
    }
  }
}
