package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.results.Table;

/** The optics against sum rules and limits. validation/optics.py compares them with Elk's. */
class OpticsCommandTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private JsonNode run(Object input, int divisions, String... options) throws IOException {
    Stream<String> always =
        Stream.of(
            "run",
            input.toString(),
            "--out=" + out(),
            "--replace",
            "--set=kpoints.mesh=4,4,4",
            "--set=output.spectra=false",
            "--set=output.optics=true",
            "--set=output.optics_mesh=%s,%1$s,%1$s".formatted(divisions));
    Cli.run(Stream.concat(always, Stream.of(options)).toArray()).expect(0);
    return Json.MAPPER.readTree(out().resolve("result.json").toFile());
  }

  private Path cubic(String lattice, String atoms) throws IOException {
    return Files.writeString(
        folder.resolve("in.toml"),
        "[structure]\nlattice = [%s]\natoms = [%s]\n".formatted(lattice, atoms));
  }

  private static double constant(JsonNode result) {
    return result.requiredAt("/dielectric_constant/0/0").asDouble();
  }

  /** Pairs of atoms with real matrices, complex matrices, and atoms on centres of inversion. */
  @ParameterizedTest
  @CsvSource({"si", "bn", "mgo"})
  void theTensorIsTheSameWithoutSymmetry(String solid) throws IOException {
    JsonNode result = run("inputs/" + solid + ".toml", 6, "--method=pbe");
    JsonNode plain =
        run("inputs/" + solid + ".toml", 6, "--method=pbe", "--set=structure.symmetry=false");

    assertEquals(constant(result), constant(plain), 0.005 * constant(result));
    assertEquals(
        0, plain.requiredAt("/dielectric_constant/0/1").asDouble(), 0.01 * constant(result));
  }

  /**
   * By Maclaurin's rule, which takes every other row. What lies above the table adds a term that
   * grows slowly.
   */
  @Test
  void theTableObeysKramersAndKronig() throws IOException {
    JsonNode result = run("inputs/si.toml", 12, "--method=pbe", "--set=output.spectra=true");
    Table table = new Table(out().resolve("optics.csv"));
    double[] energies = table.numbers("energy_eV");
    double[] real = table.numbers("eps1_xx");
    double[] imaginary = table.numbers("eps2_xx");
    assertEquals(constant(result), real[0], 1e-4);
    for (int i = 0; energies[i] < 10; i++) {
      double sum = 0;
      for (int j = (i + 1) % 2; j < energies.length; j += 2) {
        sum +=
            0.04
                * energies[j]
                * imaginary[j]
                / (energies[j] * energies[j] - energies[i] * energies[i]);
      }
      assertEquals(
          1 + 2 / Math.PI * sum, real[i], 0.1 + 0.005 * Math.abs(real[i]), energies[i] + " eV");
    }
    int row = 200;
    double extinction = new Complex(real[row], imaginary[row]).sqrt().getImaginary();
    double wavelengthCm = 1.239842e-4 / energies[row];
    assertEquals(
        1,
        table.number(row, "absorption_per_cm") * wavelengthCm / (4 * Math.PI * extinction),
        1e-4);
    assertEquals(0, imaginary[25], 1e-6);
    assertTrue(result.requiredAt("/lowest_transition/allowed").asBoolean());
    assertTrue(
        Files.readString(out().resolve("report.html")).contains("Dielectric function of Si"));
  }

  @Test
  void aScissorsShiftMovesTheSpectrumAndKeepsItsArea() throws IOException {
    run("inputs/si.toml", 8, "--method=mbj", "--set=method.mbj_c=1");
    double[] before = moments();
    JsonNode result = run("inputs/si.toml", 8, "--method=mbj-delta", "--set=method.mbj_c=1");
    double[] after = moments();
    assertEquals(before[0], after[0], 0.01 * before[0]);
    assertEquals(result.required("discontinuity_eV").asDouble(), after[1] - before[1], 0.03);
  }

  /** The area under ε₂, and its mean energy. */
  private double[] moments() {
    Table table = new Table(out().resolve("optics.csv"));
    double[] imaginary = table.numbers("eps2_zz");
    double area = Arrays.stream(imaginary).sum();
    return new double[] {area, Doubles.dot(imaginary, table.numbers("energy_eV")) / area};
  }

  @Test
  void spinAndAWeakCouplingChangeNothing() throws IOException {
    double plain = constant(run("inputs/c.toml", 4, "--method=pbe"));
    assertEquals(
        plain,
        constant(run("inputs/c.toml", 4, "--method=pbe", "--set=method.spin_orbit=true")),
        0.002 * plain);
    assertEquals(
        plain,
        constant(run("inputs/c.toml", 4, "--method=pbe", "--set=magnetism.moments=0.1")),
        0.002 * plain);
  }

  @Test
  void polesHoldLessOfTheSumRuleThanBands() throws IOException {
    double share = run("inputs/si.toml", 8).required("f_sum_share").asDouble();
    assertTrue(share > 0.4 && share < 0.9, "" + share);
  }

  /** Free electrons of its density have 6.05 eV. */
  @Test
  void sodiumHasNearlyThePlasmaFrequencyOfFreeElectrons() throws IOException {
    Path sodium =
        cubic("[-2.11, 2.11, 2.11], [2.11, -2.11, 2.11], [2.11, 2.11, -2.11]", "[\"Na\", 0, 0, 0]");
    JsonNode result =
        run(sodium, 24, "--method=pbe", "--set=kpoints.mesh=16,16,16", "--set=output.spectra=true");
    double plasma = result.requiredAt("/plasma_frequencies_eV/0").asDouble();
    assertEquals(6.05, plasma, 0.25);
    assertFalse(result.has("dielectric_constant"));
    Table table = new Table(out().resolve("optics.csv"));
    assertEquals(-plasma * plasma / (0.02 * 0.02 + 0.1 * 0.1), table.number(0, "eps1_xx"), 10);
  }

  /** Both edges of cuprite are even under inversion. */
  @Test
  void theLowestTransitionOfCupriteIsForbidden() throws IOException {
    Path cuprite =
        cubic(
            "[4.27, 0, 0], [0, 4.27, 0], [0, 0, 4.27]",
            "[\"O\", 0.25, 0.25, 0.25], [\"O\", 0.75, 0.75, 0.75], [\"Cu\", 0, 0, 0], [\"Cu\", 0.5, 0.5, 0], [\"Cu\", 0.5, 0, 0.5], [\"Cu\", 0, 0.5, 0.5]");
    JsonNode result =
        run(
            cuprite,
            2,
            "--method=pbe",
            "--set=basis.precision=fast",
            "--set=magnetism.moments=false",
            "--set=output.band_edges=false");
    assertEquals(
        result.required("gap_eV").asDouble(),
        result.requiredAt("/lowest_transition/energy_eV").asDouble(),
        2e-3);
    assertFalse(result.requiredAt("/lowest_transition/allowed").asBoolean());
  }

  @Test
  void aSheetIsRefused() {
    Cli.run("run", "inputs/mosse.toml", "--out=" + out(), "--set=output.optics=true")
        .expect(2)
        .says("output.optics needs a bulk crystal");
  }
}
