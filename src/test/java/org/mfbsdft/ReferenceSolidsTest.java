package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/**
 * Whole runs against experiment and other calculations, at fast precision. The independent
 * calculation is that of validation/references.toml.
 */
class ReferenceSolidsTest {
  private static Calculation fcc(double edge, String first, String second, double x, int mesh) {
    double h = edge / 2;
    Structure cell =
        Structure.ofLattice(new double[][] {{0, h, h}, {h, 0, h}, {h, h, 0}})
            .withAtom(first, 0, 0, 0)
            .withAtom(second, x, x, x);
    return Calculation.of(cell)
        .set("method.name", "mfbsdft")
        .set("method.spin_orbit", false)
        .set("basis.precision", "fast")
        .set("kpoints.mesh", new int[] {mesh, mesh, mesh});
  }

  private static JsonNode run(Calculation calculation) throws IOException {
    return new ObjectMapper().readTree(calculation.run().json());
  }

  /** The independent calculation has 5.137 eV on the mesh, and the paper 5.14 eV. */
  @Test
  void diamondHasThePapersGapAndTheSecondOpinionNoDoubt() throws IOException {
    JsonNode result = run(fcc(3.567, "C", "C", 0.25, 6));
    assertEquals(5.14, result.get("gap_eV").asDouble(), 0.05);
    assertEquals(0.507, result.get("conduction_electrons").asDouble(), 0.005);
    assertFalse(result.requiredAt("/second_opinion/doubts").asBoolean());
  }

  @Test
  void threePolesGiveSiliconTheGapOfTheIndependentCalculation() throws IOException {
    Calculation silicon =
        fcc(5.43, "Si", "Si", 0.25, 6)
            .set("method.model", "three-pole")
            .set("output.band_edges", false);
    assertEquals(1.65, run(silicon).get("gap_eV").asDouble(), 0.03);
  }

  /** The independent calculation has 3.95 eV, and experiment 2.8 eV. */
  @Test
  void aValenceTopInAFilledDShellIsDoubtedAlthoughBothMethodsAgree() throws IOException {
    JsonNode result = run(fcc(4.92, "Ag", "F", 0.5, 4));
    assertEquals(3.95, result.get("gap_eV").asDouble(), 0.05);
    assertEquals(3.95, result.requiredAt("/second_opinion/gap_eV").asDouble(), 0.4);
    assertTrue(result.requiredAt("/second_opinion/doubts").asBoolean());
    assertTrue(result.get("warnings").toString().contains("d shell"));
  }

  /** Published mBJ has 1.54 eV, and experiment 3.4 eV. The method's mean error is 0.39 eV. */
  @Test
  void mbjDeltaMendsTheGapOfCopperChloride() throws IOException {
    JsonNode result =
        run(
            fcc(5.4202, "Cu", "Cl", 0.25, 3)
                .set("method.name", "mbj-delta")
                .set("output.band_edges", false));
    double gap = result.get("gap_eV").asDouble();
    assertEquals(1.54, gap - result.get("discontinuity_eV").asDouble(), 0.2);
    assertEquals(3.4, gap, 0.39);
  }
}
