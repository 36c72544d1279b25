package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ways to start a job. All ranks stay on this machine, on shared memory and loopback. */
public enum Start {
  PLAIN,
  OPEN_MPI,
  MPICH,
  MPJ;

  static final Path ROOT = Path.of("").toAbsolutePath();

  private static final Path MPJ_HOME =
      Path.of(System.getenv().getOrDefault("MPJ_HOME", "/usr/share/mpj"));

  /** Skips the test where a tool is missing, but not in CI, which installs them all. */
  public static void require(Path file) {
    if (System.getenv("CI") != null) {
      assertTrue(Files.exists(file), file + " is not installed");
    }
    assumeTrue(Files.exists(file), file + " is not installed");
  }

  /** As {@link #require}, for Debian's ScaLAPACK and ELPA. */
  public static void requireDistributedLibraries() {
    Stream.of("libscalapack-openmpi.so", "libscalapack-mpich.so", "libelpa.so")
        .map(Start::debianLibrary)
        .forEach(Start::require);
  }

  /** Where Debian puts a library. */
  public static Path debianLibrary(String name) {
    return Path.of(
        "/usr/lib", System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu", name);
  }

  /** The command of a user: bin/mfbsdft behind this launcher. */
  public ProcessBuilder program(int ranks, String... arguments) {
    List<String> command =
        this == MPJ
            ? List.of(ROOT.resolve("mpi-scripts/mpj.sh").toString(), String.valueOf(ranks))
            : List.of(ROOT.resolve("bin/mfbsdft").toString());
    ProcessBuilder builder = behindLauncher(ranks, command, arguments);
    if (ranks > 1) {
      brief(builder);
    }
    return builder;
  }

  /** Suits the JVMs that a command starts to jobs so small that optimising would outlast them. */
  public static ProcessBuilder brief(ProcessBuilder command) {
    command
        .environment()
        .put(
            "MFBSDFT_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=200 -XX:Tier3CompileThreshold=2000"
                + " -XX:Tier3BackEdgeThreshold=3000");
    return command;
  }

  /** The command for a main class of the tests. */
  public ProcessBuilder mainClass(int ranks, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "--add-modules=jdk.incubator.vector",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xmx512m",
            "-cp"));
    String classPath = System.getProperty("java.class.path");
    if (this == MPJ) {
      Stream<String> shared = Stream.of("smpdev", "xdev", "mpjbuf", "loader2", "starter", "mpiExp");
      for (String jar : shared.map(name -> MPJ_HOME + "/lib/" + name + ".jar").toList()) {
        classPath += File.pathSeparator + jar;
      }
      command.add(classPath + File.pathSeparator + "/usr/share/java/log4j-1.2.jar");
      command.addAll(
          List.of(
              "runtime.starter.MulticoreStarter",
              ".",
              String.valueOf(ranks),
              "smpdev",
              "useLocalLoader",
              "EMPTY"));
    } else {
      command.add(classPath);
    }
    command.add(main.getName());
    return behindLauncher(ranks, command, arguments);
  }

  private ProcessBuilder behindLauncher(int ranks, List<String> command, String... arguments) {
    String count = String.valueOf(ranks);
    List<String> all =
        new ArrayList<>(
            switch (this) {
              case PLAIN, MPJ -> List.<String>of();
              case OPEN_MPI ->
                  List.of(
                      "/usr/bin/mpirun.openmpi",
                      "--allow-run-as-root",
                      "--oversubscribe",
                      "-np",
                      count);
              case MPICH -> List.of("/usr/bin/mpirun.mpich", "-iface", "lo", "-np", count);
            });
    if (this != PLAIN) {
      require(this == MPJ ? MPJ_HOME.resolve("lib/starter.jar") : Path.of(all.getFirst()));
    }
    all.addAll(command);
    all.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(all);
    builder
        .environment()
        .putAll(
            Map.of(
                "MPJ_HOME", MPJ_HOME.toString(),
                "OMPI_MCA_pml", "ob1",
                "OMPI_MCA_btl", "self,vader",
                "OMPI_MCA_oob_tcp_if_include", "lo",
                "OMPI_MCA_ess_singleton_isolated", "1",
                // Otherwise mpirun sleeps between its signals whenever a rank's status is not 0.
                "OMPI_MCA_odls_base_sigkill_timeout", "0",
                // Each rank would otherwise look for graphics cards and network hardware.
                "HWLOC_PLUGINS_PATH", "/dev/null",
                "OMPI_MCA_osc", "sm",
                "UCX_TLS", "self,posix,sysv"));
    return builder;
  }
}
