package org.mfbsdft.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.mfbsdft.internal.cli.doctor.DistributedTest;
import org.mfbsdft.internal.cli.doctor.SelfTest;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.simd.Lanes;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** The {@code doctor} command: what the program finds on this machine, and whether it works. */
@Command(
    name = "doctor",
    description =
        "Show and test the JDK, BLAS, MPI, ScaLAPACK and ELPA that a run would use. Works behind mpirun.")
final class DoctorCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Override
  public Integer call() {
    World world = main.world();
    Communicator ranks = world.communicator();
    show("JDK", Runtime.version() + " (" + System.getProperty("java.home") + ")");
    show("Job", resources(world));
    boolean healthy =
        check(
            "MPI",
            () ->
                ranks.size() > 1
                    ? world.description() + "; " + SelfTest.sum(ranks)
                    : installedMpi());
    try (Team all = new Team(ranks, 1)) {
      healthy &= check("ScaLAPACK", () -> DistributedTest.run(all));
    }
    healthy &=
        check(
            "Vectors",
            () ->
                Lanes.bits()
                    + " bits, "
                    + (Lanes.fused() ? "with" : "without")
                    + " FMA; "
                    + SelfTest.vectorKernel());
    try (Team team = Team.alone(Math.max(2, world.defaultThreads()))) {
      if (check("BLAS", Backends::description)) {
        healthy &= check("LAPACK", () -> SelfTest.eigenproblems(team));
        healthy &= check("zgemm", () -> team.map(1, _ -> SelfTest.productSpeed()).getFirst());
      } else {
        healthy = false;
      }
    }
    double[] unhealthy = {healthy ? 0 : 1};
    ranks.sum(unhealthy);
    main.out().println(unhealthy[0] == 0 ? "All tests passed." : "A test failed.");
    return unhealthy[0] == 0 ? 0 : 1;
  }

  /** Shows what a test returns, or why it failed. Among several ranks, a failure ends the job. */
  private boolean check(String name, Supplier<String> test) {
    try {
      show(name, test.get());
      return true;
    } catch (CalculationException e) {
      if (main.world().communicator().size() > 1) {
        throw e;
      }
      show(name, "FAILED: " + e.getMessage());
      return false;
    }
  }

  private void show(String name, String text) {
    main.out().printf(Locale.ROOT, "%-10s %s%n", name, text);
  }

  private static String resources(World world) {
    return String.format(
        Locale.ROOT,
        "ranks %d, on this node %d; for each: threads %d, memory %s, of it heap %s",
        world.communicator().size(),
        world.localRanks(),
        world.defaultThreads(),
        Resources.gigabytes(world.memoryShare()),
        Resources.gigabytes(world.heapShare()));
  }

  private static String installedMpi() {
    List<String> libraries = World.installedLibraries();
    return libraries.isEmpty()
        ? "none found. Only a start behind mpirun or srun needs one; MFBSDFT_MPI can name it."
        : String.join(", ", libraries) + "; run doctor behind mpirun to test";
  }
}
