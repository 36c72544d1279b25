package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.report.Stored;
import org.mfbsdft.releases.Release;

/** The rule of {@code io.folder}, in the ways that users meet it. */
class NothingIsLostTest {
  /** About the cheapest crystal that converges. */
  static final String DIAMOND =
      """
      structure.lattice = [[0, 1.785, 1.785], [1.785, 0, 1.785], [1.785, 1.785, 0]]
      structure.atoms = [["C", 0, 0, 0], ["C", 0.25, 0.25, 0.25]]
      method.name = "mfbsdft"
      """;

  static final List<String> CHEAP =
      Stream.of(
              "kpoints.mesh=1,1,1",
              "basis.precision=fast",
              "basis.plane_wave_cutoff=6",
              "basis.density_cutoff=12",
              "basis.lmax_basis=4",
              "basis.lmax_potential=3",
              "scf.tolerance=1e-3",
              "output.band_edges=false",
              "output.spectra=false",
              "output.dos_mesh=2,2,2",
              "output.band_path=[\"G\",\"X\"]",
              "output.band_spacing=1")
          .map(setting -> "--set=" + setting)
          .toList();

  static final String SPECTRA = "--set=output.spectra=true";

  @TempDir Path root;
  private Path input;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(root.resolve("c.toml"), DIAMOND);
    out = root.resolve("out");
  }

  static Cli cheap(String command, Path input, Path out, Object... more) {
    return Cli.run(
        Stream.of(List.of(command, input, "--out=" + out, "--threads=1"), CHEAP, List.of(more))
            .flatMap(List::stream)
            .toArray());
  }

  /** The bytes of every file below a folder that is not hidden, by its relative name. */
  static Map<String, ByteBuffer> contents(Path folder) throws IOException {
    Map<String, ByteBuffer> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        if (!file.getFileName().toString().startsWith(".")) {
          contents.put(
              folder.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
        }
      }
    }
    return contents;
  }

  /**
   * Runs a second command into the folder, and demands all of the first in a folder that it names.
   */
  private Cli assertKeptBy(Supplier<Cli> second, String name) throws IOException {
    Map<String, ByteBuffer> before = contents(out);
    Path earlier = out.resolve("earlier").resolve(name);
    Cli run = second.get().says(earlier.toString());
    assertEquals(before, contents(earlier));
    return run;
  }

  /** mBJ does not converge in the cheap basis. */
  private Cli mbj(String command, Path folder, String method) {
    return Cli.quick(command, input, folder, "--method=" + method, "--set=scf.tolerance=1e-3");
  }

  private Object value(String key) throws IOException {
    return Cli.value(out.resolve("result.json"), key);
  }

  @Test
  void anotherMethodMovesTheFirstResultsAndTheSameCalculationDoesNot() throws IOException {
    cheap("run", input, out, SPECTRA, "--compare=pbe").expect(0);
    cheap("run", input, out, SPECTRA, "--set=scf.max_iterations=7").expect(0);
    assertFalse(Files.exists(out.resolve("earlier")));

    assertKeptBy(() -> mbj("run", out, "mbj-delta").expect(0), "1-C-mfbsdft");
    assertEquals("mbj-delta", value("method"));
    assertEquals(Set.of("checkpoint.h5", "earlier", "result.json", "run.log"), visible(out));
    Cli.run("report", out.resolve("earlier/1-C-mfbsdft"), "--range=-3,3").expect(0);
  }

  @Test
  void aCheckpointThatServesAnotherCalculationIsKeptAndGoesOn() throws IOException {
    mbj("run", out, "mbj").expect(0);
    assertKeptBy(() -> mbj("run", out, "mbj-delta").expect(0), "1-C-mbj");
    assertEquals(1L, value("iterations"));
  }

  @Test
  void twoInputsOfOneNameKeepAResultEach() throws IOException {
    Path other = Files.createDirectory(root.resolve("B")).resolve("c.toml");
    Files.writeString(other, DIAMOND.replace("1.785", "1.8"));
    cheap("run", input, out).expect(0);
    assertKeptBy(() -> cheap("run", other, out).expect(0), "1-C-mfbsdft");
  }

  @Test
  void replaceDeletesOnlyOurFilesAndOnlyAfterASuccess() throws IOException {
    cheap("run", input, out, "--compare=pbe").expect(0);
    Files.writeString(out.resolve("compare-pbe/notes"), "mine");
    cheap("run", input, out, "--method=lda", "--replace").expect(0);
    assertEquals(
        Set.of("checkpoint.h5", "compare-pbe/notes", "result.json", "run.log"),
        contents(out).keySet());

    Files.delete(out.resolve("compare-pbe/notes"));
    assertKeptBy(
        () -> cheap("run", input, out, "--replace", "--set=scf.max_iterations=1").expect(3),
        "1-C-lda");
  }

  @Test
  void aConvergedResultIsNotLostToOneThatIsNot() throws IOException {
    cheap("run", input, out).expect(0);
    Files.delete(out.resolve("checkpoint.h5"));
    String finished = Files.readString(out.resolve("result.json"));
    cheap("run", input, out, "--set=scf.max_iterations=1").expect(3).says("earlier");
    assertEquals(finished, Files.readString(out.resolve("earlier/1-C-mfbsdft/result.json")));
  }

  @ParameterizedTest
  @CsvSource({
    "run, dos.csv",
    "run, bands.csv",
    "run, report.html",
    "run, result.json",
    "run, run.log",
    "run, checkpoint.h5",
    "run, cell.svg",
    "eos, eos.csv",
    "eos, volume-106/result.json",
    "eos, volume-100",
    "relax, relaxed.toml",
    "relax, relax.json",
    "batch, summary.csv"
  })
  void aFileOfTheUserIsNamedBeforeAnythingIsComputed(String command, String name)
      throws IOException {
    Files.createDirectories(out.resolve(name).getParent());
    Files.writeString(out.resolve(name), "energy_eV,total\n0,1\n");
    Map<String, ByteBuffer> before = contents(out);
    for (String option : List.of("--threads=1", "--replace")) {
      Cli refused =
          Cli.run(command, input, "--out=" + out, option).expect(2).says(out.resolve(name) + " ");
      assertFalse(refused.err().contains("iteration"), refused.err());
    }
    assertEquals(before, contents(out));
  }

  @Test
  void aFileOfTheUserThatIsNotInTheWayStays() throws IOException {
    Files.createDirectory(out);
    Files.writeString(out.resolve("dos.csv"), "mine");
    Files.writeString(out.resolve("result.json.part"), "mine");
    cheap("run", input, out).expect(0);
    cheap("run", input, out, "--method=lda", "--replace").expect(0);
    assertEquals("mine", Files.readString(out.resolve("dos.csv")));
    assertEquals("mine", Files.readString(out.resolve("result.json.part")));
  }

  @Test
  void anEditedResultMovesEvenWithReplaceAndIsNotDrawnOver() throws IOException {
    cheap("run", input, out, SPECTRA).expect(0);
    Files.writeString(out.resolve("bands.svg"), "<!-- my label -->", StandardOpenOption.APPEND);
    Cli.run("report", out).expect(2).says("bands.svg");
    assertKeptBy(() -> cheap("run", input, out, SPECTRA, "--replace").expect(0), "1-C-mfbsdft");
  }

  @Test
  void anInputIsNeitherOverwrittenNorMoved() throws IOException {
    String density = "--set=output.density=true";
    cheap("run", input, out, density).expect(0);
    Path grid = out.resolve("density.xsf");
    Path link = Files.createSymbolicLink(root.resolve("link.xsf"), grid);
    String text = Files.readString(grid);
    cheap("run", grid, out, density).expect(2).says(grid + " is an input");
    cheap("run", link, out, density).expect(2).says(grid + " is an input");
    cheap("run", grid, out, "--replace", "--method=mfbsdft").expect(0);
    assertEquals(text, Files.readString(grid));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "relax", "eos", "batch", "report"})
  void anEmptyNameIsNoFolder(String command) throws IOException {
    Object source = command.equals("report") ? Stored.run("si", out) : input;
    Cli.run(command, source, "--out", "").expect(2).says("--out");
  }

  @Test
  void aRunKeepsTheEquationOfStateInItsFolder() throws IOException {
    cheap("eos", input, out).expect(0);
    assertKeptBy(() -> cheap("run", input, out).expect(0), "1-C-pbe-eos");
    assertEquals(Set.of("checkpoint.h5", "earlier", "result.json", "run.log"), visible(out));
  }

  @Test
  void aRelaxationOnAnotherMeshKeepsTheFirst() throws IOException {
    cheap("relax", input, out).expect(0);
    assertKeptBy(
        () -> cheap("relax", input, out, "--set=kpoints.mesh=2,2,2").expect(0), "1-C-pbe-relax");
  }

  @Test
  void aPageIsNotDrawnAgainWithoutItsTables() throws IOException {
    cheap("run", input, out, SPECTRA).expect(0);
    Files.delete(out.resolve("bands.csv"));
    Map<String, ByteBuffer> before = contents(out);
    Cli.run("report", out).expect(2).says("bands.csv");
    assertEquals(before, contents(out));
    Cli.run("report", out, "--out", root.resolve("figures")).expect(0);
  }

  @Test
  void aMigratedCheckpointKeepsItsOriginal() throws Exception {
    Release.FIRST.unpack("pbe-converged", out);
    Path stored = Release.FIRST.file("checkpoints/pbe.toml");
    assertKeptBy(
        () -> Cli.run("run", stored, "--out", out).expect(0).says("Going on"), "1-results");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectra", "eos", "relax"})
  void theFolderOfTheLastReleaseMovesWholeButForTheUsersFiles(String name) throws Exception {
    Release.SECOND.unpack(name, out);
    Map<String, ByteBuffer> before = contents(out);
    Files.writeString(out.resolve("window-scan.csv"), "mine");
    before.remove("window-scan.csv");
    cheap("run", input, out, "--method=lda").expect(0);
    assertEquals(before, contents(out.resolve("earlier/1-results")));
    assertEquals("mine", Files.readString(out.resolve("window-scan.csv")));
  }

  @Test
  void aBatchTiesEachFolderToItsInputAlsoAfterAllHasMoved() throws IOException {
    Path home = Files.createDirectory(root.resolve("home"));
    for (String size : List.of("1.78", "1.79", "1.80")) {
      Files.writeString(
          Files.createDirectory(home.resolve(size)).resolve("c.toml"),
          DIAMOND.replace("1.785", size));
    }
    cheap("batch", home.resolve("1.79/c.toml"), home.resolve("out"), home.resolve("1.80/c.toml"))
        .expect(0);
    Map<String, ByteBuffer> first = contents(home.resolve("out/c.out"));
    Map<String, ByteBuffer> second = contents(home.resolve("out/c-2.out"));

    Path moved = Files.move(home, root.resolve("moved"));
    out = moved.resolve("out");
    cheap(
            "batch",
            moved.resolve("1.78/c.toml"),
            out,
            moved.resolve("1.80/c.toml"),
            moved.resolve("1.79/c.toml"))
        .expect(0);
    assertEquals(first, contents(out.resolve("c.out")));
    assertEquals(second, contents(out.resolve("c-2.out")));
    assertEquals(
        List.of("folder", "c-3.out", "c-2.out", "c.out"),
        Files.readAllLines(out.resolve("summary.csv")).stream()
            .map(row -> row.split(",", -1)[1])
            .toList());
    assertEquals(3, Files.readAllLines(out.resolve("earlier/1-batch/summary.csv")).size());
  }

  @Test
  void aBatchInAnotherMethodKeepsTheFirst() throws IOException {
    Path batch = out;
    cheap("batch", input, batch).expect(0);
    String summary = Files.readString(batch.resolve("summary.csv"));
    out = batch.resolve("c.out");
    assertKeptBy(() -> mbj("batch", batch, "mbj-delta").expect(0), "1-C-mfbsdft");
    assertEquals(summary, Files.readString(batch.resolve("earlier/1-batch/summary.csv")));
  }

  @Test
  void aBatchComputesAgainWhatAnotherVersionComputed() throws IOException {
    Path batch = out;
    cheap("batch", input, batch).expect(0);
    cheap("batch", input, batch).expect(0).says("Skipped");
    out = batch.resolve("c.out");
    Path ledger = out.resolve(".mfbsdft.json");
    Files.writeString(ledger, Files.readString(ledger).replace(Version.current(), "0.0.1"));
    assertKeptBy(() -> cheap("batch", input, batch).expect(0).says("Going on"), "1-C-mfbsdft");
  }

  private static Set<String> visible(Path folder) {
    return Stream.of(folder.toFile().list())
        .filter(name -> !name.startsWith("."))
        .collect(Collectors.toSet());
  }
}
