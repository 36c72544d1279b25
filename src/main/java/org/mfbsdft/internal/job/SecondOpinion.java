package org.mfbsdft.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Discontinuity;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/** Draft. */
public record SecondOpinion(
    double mbjGap, double delta, int iterations, double residual, Object v, Object c) {
  private static final double SPACING = 0.6 * Units.BOHR_ANGSTROM;

  static Optional<SecondOpinion> of(
      Plan plan, Reading reading, KPointWorkers workers, Timings timings) {
    Solution own = reading.solution();
    if (!own.converged() || own.spectral().isEmpty() || !plan.spectrum().bandEdges()) {
      return Optional.empty();
    }
    return Optional.of(
        timings.time("second_opinion", () -> compute(plan.problem(), reading, workers)));
  }

  private static SecondOpinion compute(Problem own, Reading reading, KPointWorkers workers) {
    KMesh spaced = KMesh.withSpacing(own.symmetry(), SPACING);
    Problem rough =
        new Problem(
            own.symmetry(),
            spaced.points().size() < own.mesh().points().size() ? spaced : own.mesh(),
            BasisPlan.of(own.symmetry().crystal(), BasisOptions.of(Precision.FAST)),
            new MethodOptions.Mbj(OptionalDouble.empty()),
            new ScfOptions(0.001, 12, 5e-3, 0.7));
    Solution solution =
        SelfConsistency.run(
            rough, workers, new Timings(), Optional.of(reading.solution().end()), _ -> {});
    Zone zone = new Zone(own.symmetry());
    SolvedPoints solved =
        new SolvedPoints(
            solution.bands(), solution.mesh(), Double.NEGATIVE_INFINITY, zone, workers);
    solved.solve(places(reading));
    if (MeshReading.among(solved.counts(), 0, zone) instanceof Gap.Insulator gap) {
      var pair = EdgeCharacter.Pair.of(gap, solved, solution.bands().elements());
      return new SecondOpinion(
          gap.gap(),
          Discontinuity.of(
              solution.channels().getFirst(),
              rough.mesh(),
              gap.vbm().energy(),
              gap.cbm().energy(),
              gap.cbm().k(),
              workers),
          solution.iterations(),
          solution.residual(),
          pair.valence().byName(),
          pair.conduction().byName());
    }
    return new SecondOpinion(0, 0, solution.iterations(), solution.residual(), Map.of(), Map.of());
  }

  private static List<Vec3> places(Reading reading) {
    if (reading.spectrum().gap() instanceof Gap.Insulator gap) {
      return List.of(gap.vbm().k(), gap.cbm().k());
    }
    List<Count> counts =
        reading.solution().mesh().stream()
            .map(k -> Count.of(k, reading.solution().bands().occupancy()))
            .toList();
    return List.of(Target.VALENCE_TOP.best(counts).k(), Target.CONDUCTION_BOTTOM.best(counts).k());
  }

  Map<String, Object> json() {
    return Map.of(
        "mbj",
        mbjGap * Units.HARTREE_EV,
        "delta",
        delta * Units.HARTREE_EV,
        "iterations",
        iterations,
        "residual",
        residual,
        "v",
        v,
        "c",
        c);
  }
}
