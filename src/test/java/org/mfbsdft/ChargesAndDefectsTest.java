package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;

/** Charged cells and defect levels through the public API. */
class ChargesAndDefectsTest {
  private static final int[][] THIRTY_TWO_ATOMS = {{3, -1, -1}, {-1, 3, -1}, {-1, -1, 3}};

  private static Calculation pair(String first, String second, double half, double x, double y) {
    return Calculation.of(
            Structure.ofLattice(new double[][] {{0, half, half}, {half, 0, half}, {half, half, 0}})
                .withAtom(first, 0, 0, 0)
                .withAtom(second, x, y, y))
        .set("method.name", "pbe")
        .set("basis.precision", "fast")
        .set("kpoints.mesh", List.of(2, 2, 2))
        .set("output.band_edges", false);
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  private static double energy(Result result) {
    return result.totalEnergyHa().orElseThrow() * Units.HARTREE_EV;
  }

  @Test
  void theSlopeOfTheEnergyWithTheElectronsIsTheFermiLevel() throws IOException {
    Calculation salt =
        pair("Li", "F", 2, 0.5, 0.5)
            .set("basis.precision", "normal")
            .set("magnetism.moments", false)
            .set("scf.smearing", 0.1);
    double slope =
        (energy(salt.set("structure.charge", 0.19).run())
                - energy(salt.set("structure.charge", 0.21).run()))
            / 0.02;
    JsonNode middle = json(salt.set("structure.charge", 0.2).run());
    assertEquals(
        middle.at("/band_filling/fermi_level_eV").asDouble()
            + middle.get("spectrum_zero_eV").asDouble(),
        slope,
        0.02);
    assertEquals(0.2, middle.at("/band_filling/valence_holes").asDouble(), 1e-3);
  }

  /** Li⁺ is so small that Makov and Payne's term is below 2 % here. */
  @Test
  void anIonFollowsMadelungsLaw() {
    DoubleFunction<Result> ion =
        edge ->
            Calculation.of(
                    Structure.ofLattice(new double[][] {{edge, 0, 0}, {0, edge, 0}, {0, 0, edge}})
                        .withAtom("Li", 0, 0, 0))
                .set("method.name", "lda")
                .set("basis.precision", "fast")
                .set("output.band_edges", false)
                .set("structure.charge", 1)
                .run();
    double law = 2.837297 / 2 * (1 / 7.0 - 1 / 9.0) * Units.HARTREE_EV * Units.BOHR_ANGSTROM;
    assertEquals(1, (energy(ion.apply(9)) - energy(ion.apply(7))) / law, 0.03);
  }

  @Test
  void theForceInAChargedCellIsTheSlopeOfItsEnergy() {
    DoubleFunction<Result> at =
        x ->
            pair("Si", "C", 2.18, x, 0.25)
                .set("basis.precision", "normal")
                .set("basis.radii", Map.of("Si", 0.98, "C", 0.78))
                .set("structure.charge", -2)
                .set("scf.smearing", 0.2)
                .set("output.forces", true)
                .run();
    double[] force = at.apply(0.27).forcesEvPerAngstrom().orElseThrow()[1];
    assertEquals(
        (energy(at.apply(0.269)) - energy(at.apply(0.271))) / (0.002 * 2.18),
        force[1] + force[2],
        0.004);
  }

  @ParameterizedTest
  @CsvSource({"mfbsdft, 2", "mfbsdft, -0.25", "mbj, 0.5", "mbj-delta, -1", "auto, 1"})
  void everyMethodKeepsTheCharge(String method, double charge) throws IOException {
    Result result =
        pair("Li", "F", 2, 0.5, 0.5)
            .set("method.name", method)
            .set("structure.charge", charge)
            .run();
    assertTrue(result.converged());
    assertEquals(0, json(result).get("charge_error").asDouble(), 1e-5);
    assertEquals(charge, json(result).at("/structure/charge").asDouble());
  }

  /** The F centre has one level, and one electron in it for each that the anion has left behind. */
  @ParameterizedTest
  @CsvSource({"pbe, 0, false", "auto, 1, false", "mbj-delta, -1, true"})
  void aVacancyHasItsLevelBetweenTheHostsEdges(String method, int charge, boolean coupled) {
    Calculation host =
        pair("Li", "F", 2.02, 0.5, 0.5)
            .set("kpoints.mesh", List.of(1, 1, 1))
            .set("method.name", method)
            .set("method.spin_orbit", coupled);
    Result result =
        host.set("structure.supercell", THIRTY_TWO_ATOMS)
            .set("structure.remove", List.of(2))
            .set("structure.charge", charge)
            .run();
    assertEquals(method.equals("pbe") ? "pbe" : "mbj-delta", result.method());
    assertEquals(1, result.defectLevels().size(), result.defectLevels()::toString);
    DefectLevel level = result.defectLevels().getFirst();
    assertEquals(1 - charge, level.occupation(), 0.02);
    assertEquals(1 - Math.abs(charge), result.totalMomentMuB().orElse(0), 0.02);
    double gap = result.hostGapEv().orElseThrow();
    assertTrue(0.3 < level.energyEv() && level.energyEv() < gap, level + " in " + gap);
    assertTrue(level.energyEv() < result.gapEv().orElseThrow());
  }

  @Test
  void aShallowDonorPutsItsElectronIntoTheConductionBand() throws IOException {
    Result result =
        pair("Zn", "O", 2.3, 0.25, 0.25)
            .set("structure.supercell", List.of(2, 2, 2))
            .set("structure.substitute", List.of(List.of(1, "Al")))
            .set("magnetism.moments", false)
            .run();
    assertEquals(List.of(), result.defectLevels());
    assertEquals(1, json(result).at("/band_filling/conduction_electrons").asDouble(), 0.02);
    assertTrue(
        json(result).at("/band_filling/fermi_level_eV").asDouble() > result.gapEv().orElseThrow());
  }
}
