package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class RunCommandTest {
  private static final String DIAMOND = "inputs/c.toml";

  @TempDir static Path fresh;
  private static Cli first;

  @TempDir Path folder;

  /** In CaO, O 2s sinks below the frozen Ca 3p. */
  @Test
  void semicoreBandsLieBelowTheValenceAndAllAreNumberedByEnergy() throws IOException {
    Cli.quick(
            "run",
            "inputs/cao.toml",
            folder,
            "--set=output.spectra=true",
            "--set=output.band_path=[\"G\", \"X\"]",
            "--set=output.dos_mesh=2,2,2")
        .expect(0);
    List<double[]> rows =
        Files.readAllLines(folder.resolve("bands.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split(",", -1))
                        .skip(7)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    assertTrue(
        rows.get(3)[2] == 1 && rows.get(4)[2] < 1 && rows.get(4)[1] > rows.get(3)[1] + 1,
        "Ca 3s and 3p are frozen, and lie below O 2s");
    for (int i = 1; i < rows.size(); i++) {
      assertTrue(rows.get(i)[0] < 2 || rows.get(i)[1] >= rows.get(i - 1)[1], "row " + i);
    }
  }

  @BeforeAll
  static void runOnce() {
    first = Cli.quick("run", DIAMOND, fresh).expect(0);
  }

  @Test
  void printsOneLinePerIterationAndTheGapOfTheResult() throws IOException {
    assertEquals(
        value(fresh, "iterations"),
        first.err().lines().filter(line -> line.startsWith("iteration")).count());
    assertTrue(first.out().contains(Text.fixed(gap(fresh), 3) + " eV, indirect"), first.out());
    assertEquals(gap(fresh), value(fresh, "mesh_gap_eV"));
    assertEquals(
        gap(fresh),
        (double) value(fresh, "cbm", "energy_eV") - (double) value(fresh, "vbm", "energy_eV"),
        1e-9);
    assertEquals(48L, value(fresh, "structure", "symmetry_operations"));
    assertEquals(3L, value(fresh, "kpoints", "irreducible"));
    assertEquals(0.136, value(fresh, "settings", "scf", "smearing"));
    assertTrue(Files.readString(fresh.resolve("run.log")).contains("Band gap"));
    assertTrue(Files.readString(fresh.resolve("run.log")).contains("Core leakage"));
  }

  @Test
  void theResultHasThePromisedKeysAndTheManualNamesThemAll() throws IOException {
    Set<?> keys = ((Map<?, ?>) value(fresh)).keySet();
    String promised =
        "format version method settings converged iterations warnings structure kpoints gap_eV"
            + " direct_gap_eV mesh_gap_eV vbm cbm gamma_levels_eV conduction_electrons rs_min"
            + " rs_max timings_s ranks threads";
    assertTrue(keys.containsAll(List.of(promised.split(" ", -1))), keys.toString());
    assertFalse(keys.contains("total_energy_Ha"));
    String manual = Files.readString(Path.of("docs/results.md"));
    keys.forEach(key -> assertTrue(manual.contains("`" + key + "`"), key.toString()));
  }

  @Test
  void anUnconvergedRunShowsNoGapAndCanGoOn() throws IOException {
    Cli stopped = Cli.quick("run", DIAMOND, folder, "--set=scf.max_iterations=3").expect(3);
    assertFalse(stopped.says("NOT CONVERGED").out().contains(" eV"), stopped.out());
    assertEquals(false, value(folder, "converged"));
    assertNull(value(folder, "gap_eV"));
    assertTrue((double) value(folder, "last_iteration", "gap_eV") > 0);

    Cli.quick("run", DIAMOND, folder, "--threads=1").expect(0).says("checkpoint of iteration 3");
    assertEquals(gap(fresh), gap(folder), 1e-4);
    assertTrue((long) value(folder, "iterations") < (long) value(fresh, "iterations"));
  }

  @Test
  void aChangedProblemStartsAfreshAndKeepsTheOldCheckpoint() throws IOException {
    Files.copy(fresh.resolve("checkpoint.h5"), folder.resolve("checkpoint.h5"));

    Cli.quick("run", DIAMOND, folder, "--method=lda").expect(0).says("Starting afresh");
    assertEquals(((List<?>) value(folder, "history")).size(), (long) value(folder, "iterations"));
    assertNotEquals(gap(fresh), gap(folder), 0.3);
    assertEquals(
        -1,
        Files.mismatch(
            fresh.resolve("checkpoint.h5"), folder.resolve("earlier/1-results/checkpoint.h5")));
  }

  @Test
  void aDamagedCheckpointIsSetAside() throws IOException {
    byte[] intact = Files.readAllBytes(fresh.resolve("checkpoint.h5"));
    Files.write(folder.resolve("checkpoint.h5"), Arrays.copyOf(intact, intact.length / 2));
    Cli.quick("run", DIAMOND, folder).expect(0).says("checkpoint.h5.damaged");
    assertEquals(intact.length / 2, Files.size(folder.resolve("checkpoint.h5.damaged")));
    assertEquals(gap(fresh), gap(folder), 1e-8);
  }

  @Test
  void badInputLeavesTheFolderAlone() throws IOException {
    Path result = Files.writeString(folder.resolve("result.json"), "old");
    Cli.quick("run", DIAMOND, folder, "--set=scf.smaering=1").expect(2).says("scf.smearing");
    Cli.quick("run", DIAMOND, folder, "--set=basis.radii.C=1").expect(2).says("overlap");
    Cli.quick("run", DIAMOND, folder, "--set=structure.supercell=13,13,13").expect(2).says("GB");
    Cli.quick("run", DIAMOND, folder, "--threads=0").expect(2).says("threads");
    Cli.quick("run", DIAMOND, folder, "--compare=hse").expect(2).says("--compare").says("hse");
    Cli.quick("run", DIAMOND, folder, "--window-scan", "--method=pbe")
        .expect(2)
        .says("--window-scan");
    Cli.quick("run", DIAMOND, folder, "--bogus").expect(2).says("mfbsdft run --help");
    Cli.quick("run", "missing.toml", folder).expect(2).says("missing.toml");
    assertEquals(List.of("result.json"), List.of(folder.toFile().list()));
    try (Folder _ = Folder.claim(Destination.of(folder, false), List.of())) {
      Cli.quick("run", DIAMOND, folder).expect(2).says("Another job");
    }
    assertEquals("old", Files.readString(result));
  }

  @Test
  void scansTheWindowAndComparesWithOtherMethods() throws IOException {
    Files.copy(fresh.resolve("checkpoint.h5"), folder.resolve("checkpoint.h5"));
    Cli.quick("run", DIAMOND, folder, "--window-scan", "--compare=pbe,LDA")
        .expect(0)
        .says("PBE's gap")
        .says("LDA's gap");
    List<String> rows = Files.readAllLines(folder.resolve("window-scan.csv"));
    assertEquals(5, rows.size());
    assertTrue(rows.get(2).startsWith("2," + gap(folder) + ",true"), rows.get(2));
    Path widest = folder.resolve("window-4");
    assertTrue(rows.get(4).startsWith("4," + gap(widest) + ",true"), rows.get(4));
    assertEquals(4.0, value(widest, "settings", "method", "empty_bands_per_atom"));
    assertTrue(gap(folder.resolve("compare-pbe")) < gap(folder));
    assertEquals("lda", value(folder.resolve("compare-lda"), "method"));
  }

  @Test
  void comparesARunThatHasForcesWithMfbsdft() throws IOException {
    Cli.quick(
            "run", DIAMOND, folder, "--method=pbe", "--set=output.forces=true", "--compare=mfbsdft")
        .expect(0);
    assertEquals(gap(fresh), gap(folder.resolve("compare-mfbsdft")), 1e-9);
    Cli.quick("run", "inputs/fe.toml", folder, "--compare=mfbsdft")
        .expect(2)
        .says("--compare mfbsdft")
        .says("no spin");
  }

  @Test
  @Timeout(120)
  void aProcessHoldsItsFolderUntilSigtermEndsItCleanly() throws Exception {
    String[] endless =
        Cli.quickArguments(
            "run", DIAMOND, folder, "--set=scf.tolerance=0", "--set=scf.max_iterations=10000");
    try (Spawned job = new Spawned(Start.PLAIN.program(1, endless))) {
      job.jvmsOnceItSays("iteration   2");
      Cli.quick("run", DIAMOND, folder).expect(2).says("Another job");
      while (!Files.exists(folder.resolve("checkpoint.h5"))) {
        Thread.sleep(20);
      }
      job.terminate();
      job.expect(143);
      assertEquals(1, job.timesSaid("Stopped."));
    }
    assertEquals(
        Set.of(".lock", ".mfbsdft.json", "checkpoint.h5", "run.log"),
        Set.of(folder.toFile().list()));
  }

  private static Object value(Path run, String... keys) throws IOException {
    return Cli.value(run.resolve("result.json"), keys);
  }

  private static double gap(Path run) throws IOException {
    return (double) value(run, "gap_eV");
  }
}
