package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The program in the surroundings that a cluster gives it. validation/cluster.py has real ones. */
class ClusterStartTest {
  private static final String DIAMOND = "inputs/c.toml";

  @TempDir Path folder;

  @Test
  void theVersionAndTheHelpNeverTouchMpi() throws Exception {
    String stale = "export PMI_RANK=1 PMI_SIZE=2 MFBSDFT_MPI=/no/libmpi.so";
    try (Spawned plain = new Spawned(after(stale, Start.PLAIN, 1, "--version"))) {
      assertTrue(plain.expect(0).startsWith("mfbsdft "), plain.out());
    }
    try (Spawned job = new Spawned(after("export MFBSDFT_MPI=/no", Start.MPICH, 2, "run", "-h"))) {
      assertEquals(1, job.expect(0).lines().filter(line -> line.startsWith("Usage")).count());
    }
    for (String line : List.of("help run", "-V", "run a.toml --help")) {
      assertTrue(Main.asksOnlyForText(line.split(" ")), line);
    }
    for (String line : List.of("run help", "run a.toml --out -V", "run -- -h")) {
      assertFalse(Main.asksOnlyForText(line.split(" ")), line);
    }
  }

  @Test
  void aRunSaysWhatItWaitsForAndHowToRunAlone() throws Exception {
    try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String stale = "export PMI_ID=1 PMI_PORT=127.0.0.1:" + deaf.getLocalPort();
      try (Spawned plain = new Spawned(after(stale, Start.PLAIN, 1, "inspect", DIAMOND))) {
        plain.jvmsOnceItSays("MFBSDFT_MPI=none");
        assertTrue(plain.err().contains("PMI_ID"), plain.err());
      }
    }
    String closed = "export PMI_RANK=1 PMI_SIZE=2 PMI_FD=3";
    try (Spawned plain = new Spawned(after(closed, Start.PLAIN, 1, "inspect", DIAMOND))) {
      plain.expect(1);
      assertTrue(plain.err().matches("(?s).*error: PMI_FD.*MFBSDFT_MPI=none.*"), plain.err());
    }
  }

  @Test
  void rankZeroReadsForAllUnderALauncherThatSetsOnlyPmixRank() throws Exception {
    Path first = Files.createDirectory(folder.resolve("0"));
    Files.writeString(first.resolve("a.toml"), "structure.file = \"POSCAR\"");
    Files.writeString(
        first.resolve("POSCAR"), "Ne\n1\n0 2 2\n2 0 2\n2 2 0\nNe\n1\nDirect\n0 0 0\n");
    Files.writeString(Files.createDirectory(folder.resolve("1")).resolve("a.toml"), "another");
    String setting = "unset OMPI_COMM_WORLD_{RANK,SIZE}; cd $PMIX_RANK";
    ProcessBuilder command = after(setting, Start.OPEN_MPI, 2, "inspect", "a.toml");
    try (Spawned job = new Spawned(command.directory(folder.toFile()))) {
      assertTrue(job.expect(0).contains("2 ranks of"), job.out());
    }
  }

  @Test
  void anErrorNamesItsRankAndHostUnderPmiPort() throws Exception {
    String setting = "((PMI_ID == 0)) || set -- \"$@\" --threads=0";
    ProcessBuilder command = after(setting, Start.MPICH, 2, "inspect", DIAMOND);
    command.command().add(1, "-pmi-port");
    command.command().addAll(1, List.of("-hosts", "localhost"));
    String host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    try (Spawned job = new Spawned(command)) {
      job.expect(2);
      assertEquals(1, job.timesSaid("[rank 1 on " + host + "]"), job.err());
    }
  }

  @Test
  void slurmsGrantAndUlimitBoundTheShare() throws Exception {
    String limits = "ulimit -v 4000000; export SLURM_CPUS_PER_TASK=1 SLURM_MEM_PER_CPU=1000";
    try (Spawned doctor = new Spawned(after(limits, Start.PLAIN, 1, "doctor"))) {
      assertTrue(
          doctor.expect(0).contains("threads 1, memory 1.05 GB, of it heap 0.8"), doctor.out());
    }
    try (Spawned plain = new Spawned(after("ulimit -v 2000000", Start.PLAIN, 1, "doctor"))) {
      plain.expect(1);
      assertTrue(plain.err().matches("(?s)error: .*ulimit -v.*1953 MB.*"), plain.err());
    }
  }

  @Test
  void theWarningSignalToOneRankStopsAllAfterAWholeCheckpoint() throws Exception {
    String[] run = Cli.quickArguments("run", DIAMOND, folder, "--set=kpoints.mesh=6,6,6");
    // The ranks differ in their threads, as on unlike nodes.
    String unlike = "set -- \"$@\" --threads=$((1 + PMI_RANK))";
    try (Spawned job = new Spawned(after(unlike, Start.MPICH, 2, run))) {
      long rank = job.jvmsOnceItSays("k-points").getLast().pid();
      assertEquals(0, new ProcessBuilder("sh", "-c", "kill -USR1 " + rank).start().waitFor());
      job.expect(138);
      assertEquals(1, job.timesSaid("SIGUSR1"), job.err());
      assertEquals(
          job.timesSaid("\niteration"),
          CheckpointFile.read(folder.resolve("checkpoint.h5")).history().size());
    }
  }

  /** The program, after some shell commands on each rank. */
  private static ProcessBuilder after(
      String commands, Start start, int ranks, String... arguments) {
    ProcessBuilder builder = start.program(ranks, arguments);
    int program = builder.command().size() - arguments.length - 1;
    builder.command().addAll(program, List.of("bash", "-c", commands + "; exec \"$@\"", "bash"));
    return builder;
  }
}
