package org.mfbsdft.internal.spectrum;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.xc.Functionals;

/** An element on the fcc lattice, run through the engine at fast precision and read. */
record Solid(Symmetry symmetry, Solution solution, Spectrum spectrum) {
  /**
   * Runs one atom, or two as in diamond.
   *
   * @param edge of the cube, Å
   * @param method "lda", or a model of the gas
   */
  static Solid of(String symbol, double edge, int atoms, String method, int divisions) {
    Mat3 rows = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0));
    List<Atom> basis =
        IntStream.range(0, atoms)
            .mapToObj(i -> new Atom(Elements.named(symbol), new Vec3(i, i, i).times(0.25)))
            .toList();
    Symmetry symmetry =
        Symmetry.find(new Crystal(new Lattice(rows.times(edge / 2 / BOHR_ANGSTROM)), basis));
    boolean lda = method.equals("lda");
    Problem problem =
        new Problem(
            symmetry,
            KMesh.of(symmetry, new int[] {divisions, divisions, divisions}),
            BasisPlan.of(symmetry.crystal(), BasisOptions.of(Precision.FAST)),
            lda
                ? new MethodOptions.KohnSham(Functionals.lda())
                : new MethodOptions.Spectral(GasModels.forCrystal(method), 3, 2, 1 / HARTREE_EV),
            new ScfOptions(lda ? 0.001 : 0.005, 20, 1e-3, ScfOptions.DEFAULT_MIXING_STEP));
    try (Team team = Team.alone(2)) {
      Timings timings = new Timings();
      Solution solution =
          SelfConsistency.run(
              problem,
              KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
              timings,
              Optional.empty(),
              _ -> {});
      SpectrumOptions all = new SpectrumOptions(true, true);
      return new Solid(
          symmetry,
          solution,
          SpectrumReader.solve(
                  symmetry,
                  problem.mesh(),
                  solution,
                  all,
                  KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
                  timings)
              .read());
    }
  }
}
