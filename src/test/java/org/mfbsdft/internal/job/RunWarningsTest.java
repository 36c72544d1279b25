package org.mfbsdft.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.Calculation;
import org.mfbsdft.Result;
import org.mfbsdft.Structure;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.plan.NeutralAtoms;
import org.mfbsdft.internal.testing.Solids;

/** The warnings that only a run can give: of its basis, and of magnetism. */
class RunWarningsTest {
  static final Path USER_FILES =
      Path.of("src/test/resources/org/mfbsdft/internal/io/input/user-files");

  private static Calculation quick(Calculation calculation) {
    return calculation
        .set("method.name", "pbe")
        .set("output.spectra", false)
        .set("output.band_edges", false)
        .set("scf.tolerance", 1e-3);
  }

  private static Calculation userFile(String name) {
    return quick(Calculation.of(USER_FILES.resolve(name)));
  }

  /** One iteration shows what a basis lacks. */
  private static Calculation firstStep(String name) {
    return quick(Calculation.of(Path.of("inputs", name + ".toml")))
        .set("kpoints.mesh", List.of(2, 2, 2))
        .set("scf.max_iterations", 1);
  }

  private static void assertWarns(Result result, String cause, String cure) {
    assertTrue(
        result.warnings().stream().anyMatch(text -> text.contains(cause) && text.contains(cure)),
        result.warnings()::toString);
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  @ParameterizedTest
  @CsvSource({"zno-linearisation.toml, Zn", "cao-one-energy.toml, Ca"})
  void badEnergiesAreTheOnlyThingNamed(String file, String element) {
    Result result = userFile(file).run();
    assertWarns(result, element + " d cannot carry", "basis.linearisation." + element + ".d");
    assertEquals(1, result.warnings().size(), result.warnings()::toString);
  }

  @Test
  void theManualsExampleCarriesTheStates() throws IOException {
    String line =
        Files.readAllLines(Path.of("docs/input.md")).stream()
            .filter(text -> text.startsWith("linearisation.Zn.d = "))
            .findFirst()
            .orElseThrow();
    List<?> energies = new ObjectMapper().readValue(line.split("=", 2)[1], List.class);
    Result result =
        userFile("zno-linearisation.toml")
            .set("basis.linearisation.Zn.d", energies)
            .set("scf.max_iterations", 1)
            .run();
    assertEquals(1, result.warnings().size(), result.warnings()::toString);
    assertWarns(result, "Not converged", "go on");
  }

  @Test
  void tooFewWavesAreNamed() {
    Result result = firstStep("c").set("basis.plane_wave_cutoff", 5.5).run();
    assertWarns(result, "plane waves around C", "basis.plane_wave_cutoff");
    assertFalse(result.warnings().toString().contains(" eV"), "it has not converged");
  }

  @Test
  void tooLowAnLIsNamed() {
    Result result = firstStep("sic").set("basis.lmax.Si", 4).run();
    assertWarns(result, "Si ends at l = 4", "basis.lmax.Si");
  }

  @Test
  void aShellThatIsTooDeepForTheValenceIsNamed() {
    Result result = firstStep("si").set("basis.cores.Si", List.of()).run();
    assertWarns(result, "Si 1s shell", "basis.cores.Si");
  }

  @Test
  void aLeakingCoreIsNamedAndCounted() throws IOException {
    Result result =
        firstStep("sic")
            .set("basis.cores.Si", List.of("1s", "2s", "2p"))
            .set("basis.radii.Si", 0.8)
            .run();
    assertWarns(result, "core of Si leaks", "Take 2p out of basis.cores.Si");
    FreeAtom atom = NeutralAtoms.of(Solids.element("Si"));
    double free = 0;
    for (Orbitals.Orbital orbital : atom.orbitals().all()) {
      double[] outside = atom.mesh().integralToOutside(orbital.probability());
      double share = atom.mesh().interpolate(outside, 0.8 / Units.BOHR_ANGSTROM);
      free += orbital.shell().n() <= 2 ? orbital.electrons() * share : 0;
    }
    assertEquals(free, json(result).at("/core_leak_electrons/Si").doubleValue(), 0.1 * free);
  }

  @Test
  void solidOxygenIsFoundToBeAMagnetOrIsWarnedOf() {
    Calculation oxygen =
        userFile("oxygen.toml")
            .set("kpoints.mesh", List.of(2, 2, 2))
            .set("basis.precision", "fast");
    assertEquals(2, oxygen.run().totalMomentMuB().orElseThrow(), 0.01);
    assertWarns(
        oxygen.set("magnetism.moments", false).run(), "may be a magnet", "no spin polarisation");
  }

  /** In the electron gas at sodium's density, spin enhances the susceptibility by about 1.6. */
  @ParameterizedTest
  @CsvSource({"Na, 5.33, 0.3, 0.45", "Al, 4.05, 0.15, 0.35", "Cu, 3.61, 0.05, 0.2"})
  void simpleMetalsAreNot(String element, double edge, double least, double most)
      throws IOException {
    double h = edge / 2;
    Structure fcc =
        Structure.ofLattice(new double[][] {{0, h, h}, {h, 0, h}, {h, h, 0}})
            .withAtom(element, 0, 0, 0);
    Result result =
        quick(Calculation.of(fcc))
            .set("kpoints.mesh", List.of(4, 4, 4))
            .set("basis.precision", "fast")
            .run();
    double product = json(result).get("stoner_product").doubleValue();
    assertTrue(result.converged() && product > least && product < most, "N I = " + product);
    assertFalse(result.warnings().toString().contains("may be a magnet"));
  }
}
