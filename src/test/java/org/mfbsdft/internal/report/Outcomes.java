package org.mfbsdft.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Reading;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Toy;

/** Finished runs on bands from a formula. */
final class Outcomes {
  private Outcomes() {}

  /** Writes a metal's files into a folder, and prints what could not be written. */
  public static void main(String[] arguments) {
    System.out.println(Reports.write(Path.of(arguments[0]), metal(), null));
  }

  /** A direct gap in eV at Γ, and the valence band's satellite 10 eV above it. */
  static Outcome insulator(String text, double gap, boolean converged) {
    Toy toy =
        new Toy(
            Toy.CUBIC,
            k -> {
              double fall = 2 - 2 * Toy.star(Toy.CUBIC, k, new Vec3(1, 0, 0));
              return new double[] {-fall, gap + fall, gap + 3};
            },
            2,
            gap);
    Toy.Split split = (n, e, _) -> new double[][] {{e, 0.85}, {e + (n == 0 ? 10 : 40), 0.15}};
    return of(toy.with(2, split), text, converged);
  }

  static Outcome metal() {
    return of(new Toy(Toy.FCC, Toy.freeElectrons(Toy.FCC), 3, 6.5), "metal", true);
  }

  /** The text stands wherever a user's words can. */
  private static Outcome of(Toy toy, String text, boolean converged) {
    int[] divisions = {4, 4, 4};
    KMesh mesh = KMesh.of(toy.symmetry(), divisions);

    return new Outcome(
        text,
        "lda",
        "LDA",
        Map.of("structure.file", text),
        toy.symmetry(),
        mesh,
        new Reading(
            toy.solution(mesh, converged),
            toy.read(true, true, divisions),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            List.of()),
        Optional.empty(),
        List.of(
            new Step(1, 8, 0.1, 0, OptionalDouble.empty(), 1),
            new Step(2, 8, 1e-6, 0, OptionalDouble.empty(), 1)),
        List.of(text),
        new Outcome.Cost(
            2, Map.of(), new Layout(1, 1, 1, KPointWorkers.ThreadUse.APART), Double.NaN));
  }
}
