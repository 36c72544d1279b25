package org.mfbsdft.internal.corrections;

import java.util.Optional;
import org.mfbsdft.internal.lapw.potential.VacuumLevel;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.xc.Functionals;

/**
 * The vacuum level that a method's bands are measured against.
 *
 * <p>A method without an energy does not fix where its bands lie as a whole: mBJ's potential does
 * not even vanish in the vacuum. PBE has the middle of the gap about right, since it averages over
 * the discontinuity (Perdew and Levy, Phys. Rev. Lett. 51, 1884). So the middle of such a method's
 * gap, or its Fermi level, is put as far below the vacuum level as PBE's.
 *
 * @param shift how far that level lies above the method's own electrostatic one, Hartree
 */
public record AlignedVacuum(VacuumLevel level, Optional<Double> shift) {
  private static final int MOST_ITERATIONS = 80;
  private static final double TOLERANCE = 2e-4;

  /** None in a bulk crystal, and unless the loops converge. Collective. */
  static Optional<AlignedVacuum> of(
      Problem problem, Solution run, KPointWorkers workers, Timings timings) {
    Optional<VacuumLevel> own = run.vacuum().filter(_ -> run.converged());
    if (own.isEmpty() || run.freeEnergy().isPresent()) {
      return own.map(level -> new AlignedVacuum(level, Optional.empty()));
    }
    return timings.time(
        "vacuum_level",
        () -> {
          Solution pbe = pbe(problem, run, workers);
          double offset =
              MeshGap.centre(run.channels())
                  - MeshGap.centre(alone(problem, pbe, workers).channels());
          return pbe.vacuum()
              .filter(_ -> pbe.converged())
              .map(level -> level.raised(offset))
              .map(
                  level ->
                      new AlignedVacuum(level, Optional.of(level.lowest() - own.get().lowest())));
        });
  }

  private static Solution pbe(Problem own, Solution run, KPointWorkers workers) {
    ScfOptions scf = own.scf();
    Problem problem =
        new Problem(
            own.symmetry(),
            own.mesh(),
            own.basis(),
            new MethodOptions.KohnSham(Functionals.pbe(), own.method().hubbard()),
            new ScfOptions(
                scf.smearing(),
                Math.max(scf.maxIterations(), MOST_ITERATIONS),
                Math.max(scf.tolerance(), TOLERANCE),
                scf.mixingStep()),
            own.polarised(),
            Problem.Slopes.NONE);
    return SelfConsistency.run(
        problem, workers, new Timings(), Optional.of(run.end().withoutKineticEnergy()), _ -> {});
  }

  private static Solution alone(Problem problem, Solution solution, KPointWorkers workers) {
    return LoneSheet.of(problem.symmetry(), solution, workers)
        .map(sheet -> sheet.bands(solution, workers))
        .orElse(solution);
  }
}
