package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.scf.method.MethodOptions;

class InputReaderTest {
  private static final String SILICON =
      """
      # a = 5.43 Å
      [structure]
      lattice = [[0, 2.715, 2.715], [2.715, 0, 2.715], [2.715, 2.715, 0]]
      atoms = [["Si", 0, 0, 0], ["Si", 0.25, 0.25, 0.25]]
      symmetry = false
      [method]
      name = "pbe"
      [kpoints]
      mesh = [8, 8, 8]
      """;
  private static final String CUBIC_COPPER =
      "Cu\n3.6\n1 0 0\n0 1 0\n0 0 1\nCu\n4\nDirect\n0 0 0\n0 .5 .5\n.5 0 .5\n.5 .5 0\n";
  private static final Element SI = Element.find("Si").orElseThrow();

  @TempDir Path folder;

  @Test
  void convertsToAtomicUnits() {
    Input input =
        silicon(
            "method.name=mfbsdft",
            "method.window_width=27.211386245988e-1",
            "basis.precision=TIGHT",
            "basis.plane_wave_cutoff=10",
            "basis.radii.si=1.058354421806",
            "basis.cores.Si=['1S', '2s']",
            "basis.linearisation.Si.d=[27.211386245988]",
            "basis.linearisation.Si.s=[0]");
    assertEquals(270.107, input.crystal().lattice().volume(), 1e-3);
    var method = (MethodOptions.Spectral) input.settings().method().options(input.settings());
    assertEquals(0.1, method.windowWidth(), 1e-15);
    assertEquals(0.005, EngineOptions.scf(input.settings(), 3).smearing(), 3e-6);
    assertEquals(0.001, EngineOptions.scf(silicon().settings(), 3).smearing(), 1e-5);
    BasisOptions basis = EngineOptions.basis(input.settings(), input.crystal());
    assertEquals(Precision.TIGHT, basis.precision());
    assertEquals(5.29177210903, basis.planeWaveCutoff(), 1e-12);
    assertEquals(2, basis.radii().get(SI), 1e-12);
    assertEquals(List.of("1s", "2s"), basis.cores().get(SI));
    assertEquals(Map.of(0, List.of(0.0), 2, List.of(1.0)), basis.linearisation().get(SI));
  }

  @Test
  void aSmallDisplacementIsKeptIfForcesAreAskedFor() {
    // The second atom is 0.0003 Å off its place, along the bond.
    String[] moved = {
      "structure.symmetry=true",
      "structure.atoms=[['Si',0,0,0],['Si',0.25003,0.25003,0.25003]]",
      "output.forces=false"
    };
    assertEquals(48, Plan.symmetryOf(silicon(moved)).rotationCount());
    moved[2] = "output.forces=true";
    assertEquals(12, Plan.symmetryOf(silicon(moved)).rotationCount());
  }

  @Test
  void aListOfMomentsThatMissesTheOrderOfTheAtomsIsQuestioned() {
    Function<String, String> warnings =
        list ->
            String.join(
                " ",
                silicon(
                        "structure.atoms=[['Ni',0,0,0],['O',0.5,0.5,0.5]]",
                        "structure.supercell=2,1,1",
                        "magnetism.moments=" + list)
                    .warnings());
    assertTrue(warnings.apply("2,-2,0,0").contains("-2.0 μB on atom 2, which is O"));
    assertTrue(warnings.apply("2,-2,0,0").contains("Ni O Ni O."));
    assertFalse(warnings.apply("2,0.2,-2,0").contains("magnetism.moments"));
  }

  @Test
  void aSpacingOnTheCommandLineReplacesTheMeshOfTheFile() {
    Input input = silicon("kpoints.spacing=0.41");
    // The reciprocal vectors of silicon are 2π √3 / 5.43 = 2.004/Å long.
    assertArrayEquals(
        new int[] {5, 5, 5},
        EngineOptions.mesh(
                input.settings(),
                WorkingCell.of(Symmetry.find(input.crystal()), Mat3.IDENTITY, Symmetry::find))
            .divisions());
    assertEquals(List.of(2, 3, 4), silicon("KPOINTS.Mesh = 2,3,4").settings().get(Keys.MESH));
  }

  @Test
  void aFileIsFoundBesideItsInputAndReduced() throws IOException {
    Path cells = Files.createDirectories(folder.resolve("my cells"));
    Path poscar = Files.writeString(cells.resolve("POSCAR"), CUBIC_COPPER);
    Path toml = Files.writeString(cells.resolve("cu.in"), "[structure]\nfile = \"POSCAR\"\n");
    assertEquals(1, InputReader.read(toml, List.of()).crystal().atoms().size());
    assertEquals(1, InputReader.read(poscar, List.of()).crystal().atoms().size());
    Input doubled =
        InputReader.read(toml, set("structure.primitive=false", "structure.supercell=2,1,1"));
    assertEquals(8, doubled.crystal().atoms().size());
    assertEquals("cu", doubled.name());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void readsWhatEditorsAndHabitsMakeOfAFile(String charset) throws IOException {
    Input clean = silicon();
    for (String text :
        List.of(
            SILICON.replace("\n", "\r\n\r\n").replace(' ', '\t'),
            SILICON.toUpperCase(Locale.ROOT).replace(" = ", "\u00a0=\u00a0"),
            SILICON.replace("2.715", "2.715(3)").replace("false", "False"),
            SILICON.replace("\"Si\", 0,", "\"Si4+\", 0,").replace("\"Si\"", "\"Si_pv\""))) {
      Path file = Files.writeString(folder.resolve("SI.TOML"), text, Charset.forName(charset));
      Input read = InputReader.read(file, List.of());
      assertEquals(clean.crystal(), read.crystal());
      assertEquals(MethodKind.PBE, read.settings().get(Keys.METHOD));
      assertFalse(read.settings().get(Keys.SYMMETRY));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\n", "\"\n", "a=[,\n", "[,],", "a=1.e\n", "[a]\n", "\n", "#\n"})
  void malformedTomlAtTheLimitIsRefused(String piece) {
    for (int count : List.of(TomlText.MAX_LINES / 5, TomlText.MAX_CHARACTERS / piece.length())) {
      String text = piece.repeat(count - 1) + "$";

      assertThrows(InputException.class, () -> TomlText.parse(text, "large.toml"));
    }
  }

  @Test
  void tooManyLinesOrEntriesNameTheirLimit() {
    Map.of("a\n".repeat(10_001), "10000 lines", "a = [" + "[,],".repeat(20_000), "50000 lists")
        .forEach(
            (text, limit) -> {
              String message =
                  assertThrows(InputException.class, () -> TomlText.parse(text, "a")).getMessage();
              assertTrue(message.contains(limit), message);
            });
  }

  @Test
  void anErrorInALongListNamesItsOwnLine() {
    String text = "title = '''a\n\n#['''\n\n# [\n[structure]\natoms = [ # ]\n\n  [1],\n  [$],\n]";
    String message =
        assertThrows(InputException.class, () -> TomlText.parse(text, "a.toml")).getMessage();
    assertTrue(message.startsWith("a.toml, line 10:"), message);
  }

  @Test
  void aTitleStaysAsItWasWritten() {
    String title = "True Si 5.43(1) # not a comment";
    for (String quote : List.of("\"", "'", "\"\"\"\n", "'''\n")) {
      String text = "title = " + quote + title + quote.strip() + "\n" + SILICON;
      assertEquals(title, InputReader.parse(text, "si", List.of()).title());
    }
    assertEquals("1,2", silicon("title=1,2").title());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "mesh =|mehs =|line 9: unknown key \"kpoints.mehs\". The nearest known one is kpoints.mesh;",
        "[kpoints]|[kpoint]|nearest known one is kpoints.mesh;",
        "name = \"pbe\"|smearing = 0.1|nearest known one is scf.smearing;",
        "name = \"pbe\"|empty_bands = 3|nearest known one is method.empty_bands_per_atom;",
        "# a|format = 2 #|line 1: format must be 1; found 2",
        "# a|scf = 2 #|scf is a section",
        "\"pbe\"|\"hse\"|method.name must be \"auto\", or one of",
        "\"pbe\"|pbe|line 7: this is not valid TOML",
        "[8, 8, 8]|[8, 8]|its length is 2",
        "[8, 8, 8]|[8, 8, 8.5]|found 8.5",
        "[8, 8, 8]|[8, 8, 0]|found 0",
        "[8, 8, 8]|[8, 8, \"8\"]|it is text",
        "[8, 8, 8]|[[[[[[[[[[[[[[[[[[[[8]]]]]]]]]]]]]]]]]]]]|not valid TOML",
        "mesh =|MESH = [1, 1, 1]~mesh =|set twice",
        "[0, 2.715, 2.715]|[0, nan, 2.715]|not finite",
        "0.25]|inf]|not finite",
        "[0, 2.715, 2.715]|[2.715, 0, 2.715]|line 3: structure.lattice: The cell is flat",
        "0.25, 0.25, 0.25|1, 0, 0|line 4: Atoms 1 (Si) and 2 (Si) lie on top",
        "\"Si\", 0,|\"Xx\", 0,|is not an element",
        "\"Si\", 0,|\"U\", 0,|uranium",
        "\"Si\", 0,|\"Si\",|structure.atoms must be",
        "atoms =|# atoms =|structure.atoms is missing",
        "symmetry = false|file = \"si.cif\"|exclude each other",
        "symmetry = false|supercell = [100, 100, 100]|the limit is",
      })
  void badInputNamesItsPlaceAndCause(String good, String bad, String expected) {
    String text = SILICON.replace(good, bad.replace('~', '\n'));
    String message =
        assertThrows(InputException.class, () -> InputReader.parse(text, "si.toml", List.of()))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aHugeOrEndlessTextIsRefused() {
    for (String text :
        List.of(
            "#".repeat(TomlText.MAX_CHARACTERS) + "\n" + SILICON,
            "a = \"" + "\\\"".repeat(100_000),
            "a = " + "[".repeat(100_000))) {
      assertThrows(InputException.class, () -> InputReader.parse(text, "si", List.of()));
    }
  }

  @Test
  void aSettingForAnAbsentElementIsRefused() {
    Input input = silicon("basis.radii.S=1");
    assertThrows(
        InputException.class, () -> EngineOptions.basis(input.settings(), input.crystal()));
  }

  @Test
  void aPathMixesStandardPointsWithTheUsersOwn() {
    Input input = silicon("output.band_path=['l', 'G', '|', ['A', 0.1, 0.2, 0.3], 'X']");
    Symmetry symmetry = Symmetry.find(input.crystal());
    WorkingCell cell = new WorkingCell(symmetry, symmetry, Mat3.IDENTITY);
    BandPath path =
        OutputOptions.spectrum(input.settings(), cell, Optional.empty()).path().orElseThrow();
    assertEquals(
        List.of(List.of("L", "Γ"), List.of("A", "X")),
        path.branches().stream().map(b -> b.stream().map(BandPath.Point::label).toList()).toList());
    double toX =
        input.crystal().lattice().reciprocal().cartesian(path.branches().get(1).get(1).k()).norm();
    assertEquals(2 * Math.PI / 5.43 * 0.529177210903, toX, 1e-9);
    for (String bad : List.of("['G', 'Q']", "['G', '|', 'X', 'L']", "['G', 'Gamma']")) {
      Settings settings = silicon("output.band_path=" + bad).settings();
      assertThrows(
          InputException.class, () -> OutputOptions.spectrum(settings, cell, Optional.empty()));
    }
  }

  @Test
  void aDamagedFileGivesAnInputOrAMessage() {
    Random random = new Random(6);
    String noise = "[]{}\"'=.,#\n\\-e9(x ";
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder text = new StringBuilder(SILICON);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      }
      try {
        InputReader.parse(text.toString(), "si", List.of());
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 1000);
  }

  private static Input silicon(String... overrides) {
    return InputReader.parse(SILICON, "si", set(overrides));
  }

  private static List<Assignment> set(String... overrides) {
    return Arrays.stream(overrides).map(Assignment::parse).toList();
  }
}
