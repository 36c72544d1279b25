package org.mfbsdft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;

/** Relaxation and the other workflows from the Java API. */
class WorkflowsTest {
  @TempDir Path folder;

  private static Calculation diamond(double shift) {
    double half = 1.785;
    Structure structure =
        Structure.ofLattice(new double[][] {{0, half, half}, {half, 0, half}, {half, half, 0}})
            .withAtom("C", 0, 0, 0)
            .withAtom("C", 0.25 + shift, 0.25 + shift, 0.25 + shift);
    return Calculation.of(structure)
        .set("kpoints.mesh", new int[] {2, 2, 2})
        .set("basis.precision", "fast")
        .set("output.band_edges", false);
  }

  @Test
  void relaxBringsAnAtomBackToItsSiteWithoutAFolder() {
    List<Progress> heard = new ArrayList<>();
    Relaxation end = diamond(0.01).set("relax.max_force", 0.05).onProgress(heard::add).relax();
    assertTrue(end.relaxed() && end.steps() > 1, end.steps() + " steps");
    double[][] positions = end.structure().positions();
    assertEquals(0.25, positions[1][0] - positions[0][0], 5e-4);
    assertEquals(List.of("C", "C"), end.structure().elements());
    assertEquals(1.785, end.structure().lattice()[0][1], 1e-9);
    assertEquals(0, end.result().forcesEvPerAngstrom().orElseThrow()[0][0], 0.05);
    int first = (int) heard.stream().skip(1).takeWhile(own -> own.iteration() > 1).count() + 1;
    assertTrue(end.result().iterations() < first, "a step starts from the last density");
  }

  @Test
  void fixedAtomsStayWhateverTheirForces() {
    Relaxation end =
        diamond(0.01).set("relax.fixed", new int[] {1, 2}).set("scf.tolerance", 1e-3).relax();
    assertTrue(end.relaxed() && end.steps() == 1, end.steps() + " steps");
    assertTrue(end.result().forcesEvPerAngstrom().orElseThrow()[0][0] > 0.5);
  }

  @Test
  void anyKindOfNumberReachesTheRelaxedInput() {
    diamond(0).set("relax.max_force", new BigDecimal("0.5")).folder(folder).relax();
    assertEquals(
        0.5,
        InputReader.read(folder.resolve("relaxed.toml"), List.of()).settings().get(Keys.MAX_FORCE));
  }

  /** PBE has 11.4 Å³ and 4.3 Mbar on a converged mesh, from which this coarse one is some way. */
  @Test
  void theEquationOfStateIsThatOfItsFile() throws IOException {
    EquationOfState eos = diamond(0).folder(folder).equationOfState();
    assertTrue(eos.converged());
    assertEquals(11.4, eos.volumeA3().orElseThrow(), 0.8);
    assertEquals(430, eos.bulkModulusGPa().orElseThrow(), 80);
    assertEquals(2 * Math.pow(1.785, 3), eos.volumesA3()[3], 1e-9);
    JsonNode stored = new ObjectMapper().readTree(folder.resolve("eos.json").toFile());
    assertEquals(stored.get("B1").asDouble(), eos.pressureDerivative().orElseThrow());
    assertEquals(stored.at("/points/6/total_energy_Ha").asDouble(), eos.energiesHa()[6]);
  }

  @Test
  void aComparisonAndAScanShareTheMainRunAndAnotherRunKeepsOrReplacesThem() {
    Calculation calculation = diamond(0).set("method.name", "mfbsdft").folder(folder);
    List<Result> both = calculation.compare("pbe");
    double gap = both.getFirst().gapEv().orElseThrow();
    assertTrue(both.getLast().gapEv().orElseThrow() < gap - 0.3);
    SortedMap<Integer, Result> scan = calculation.windowScan();
    assertEquals(List.of(1, 2, 3, 4), List.copyOf(scan.keySet()));
    assertEquals(gap, scan.get(2).gapEv().orElseThrow(), 1e-6);
    assertNotEquals(gap, scan.get(4).gapEv().orElseThrow(), 1e-3);
    assertTrue(assertThrows(MfbsdftException.class, () -> calculation.compare("hse")).isBadInput());

    calculation.set("method.name", "mbj").run();
    calculation.set("method.name", "mbj-delta").replace(true).run();
    assertArrayEquals(new String[] {"1-C-mfbsdft"}, folder.resolve("earlier").toFile().list());
  }

  @Test
  void aBatchGoesOnAfterABadInput() {
    List<Path> inputs = List.of(Path.of("missing.cif"), Path.of("inputs/c.toml"));
    List<Batch.Entry> entries =
        Batch.of(inputs, folder)
            .set("kpoints.mesh", List.of(1, 1, 1))
            .set("basis.precision", "fast")
            .set("output.spectra", false)
            .set("output.band_edges", false)
            .run();
    assertEquals(inputs, entries.stream().map(Batch.Entry::input).toList());
    assertTrue(entries.getFirst().error().orElseThrow().contains("missing.cif"));
    assertTrue(entries.getLast().result().orElseThrow().converged());
    assertTrue(Files.exists(folder.resolve("summary.csv")));
  }
}
