import org.mfbsdft.Calculation;
import org.mfbsdft.Result;
import org.mfbsdft.Structure;

/** Prints the band gap of silicon, with quick settings. */
public class SiliconGap {
  public static void main(String[] args) {
    double h = 5.43 / 2;
    Structure silicon =
        Structure.ofLattice(new double[][] {{0, h, h}, {h, 0, h}, {h, h, 0}})
            .withAtom("Si", 0, 0, 0)
            .withAtom("Si", 0.25, 0.25, 0.25);
    Result result =
        Calculation.of(silicon)
            .set("kpoints.mesh", new int[] {4, 4, 4})
            .set("basis.precision", "fast")
            .onProgress(step -> System.err.println(step.iteration() + ": " + step.residual()))
            .run();
    result.warnings().forEach(System.err::println);
    System.out.println("gap " + result.gapEv().orElseThrow() + " eV");
  }
}
