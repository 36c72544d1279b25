package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.Cells;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;

/** One crystal in the four formats: as people save it, as they spoil it, and damaged at random. */
class StructureFilesTest {
  private static final List<String> FORMATS = List.of("cif", "vasp", "xyz", "xsf");

  static String sample(String format) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(StructureFilesTest.class.getResourceAsStream("zno." + format))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  static void assertRefused(String words, String name, String text) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> StructureFiles.parse(name, text))
                .getMessage());
    assertTrue(message.startsWith(name) && message.contains(words), message);
  }

  private static void assertZincOxide(Crystal crystal) {
    assertEquals("ZnO", Formula.reduced(crystal));
    assertEquals(4, crystal.atoms().size());
    assertEquals(186, SpaceGroup.of(Symmetry.find(crystal)).number());
    assertEquals(
        3.25 * 3.25 * 5.207 * Math.sqrt(0.75),
        crystal.lattice().volume() * Math.pow(Units.BOHR_ANGSTROM, 3),
        1e-4);
    assertEquals(
        Math.hypot(3.25 / Math.sqrt(3), 0.118 * 5.207),
        Neighbours.shortest(crystal).distance() * Units.BOHR_ANGSTROM,
        1e-5);
  }

  /** The sample with a regular expression replaced; "|" in the replacement is a line break. */
  private static String edited(String format, String pattern, String replacement)
      throws IOException {
    String text = sample(format).replaceAll(pattern, replacement.replace('|', '\n'));
    assertNotEquals(sample(format), text);
    return text;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cif", "vasp", "xyz", "xsf"})
  void everyWayOfSavingGivesTheSameCrystal(String format, @TempDir Path folder) throws IOException {
    String text = sample(format);
    List<byte[]> files = new ArrayList<>();
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      files.add(text.getBytes(Charset.forName(charset)));
      files.add(("\uFEFF" + text).getBytes(Charset.forName(charset)));
    }
    files.add(text.getBytes(StandardCharsets.ISO_8859_1));
    Stream.of(
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            text.replace(' ', '\t'),
            text.replace(' ', '\u00A0'),
            text.toUpperCase(Locale.ROOT),
            text.toLowerCase(Locale.ROOT),
            "\n \n" + text.replace("\n", "  \n\n"),
            text.strip())
        .forEach(variant -> files.add(variant.getBytes(StandardCharsets.UTF_8)));
    for (byte[] bytes : files) {
      for (String name : List.of("zno." + format, "unnamed", "misnamed.cif")) {
        Structure structure = StructureFiles.load(Files.write(folder.resolve(name), bytes));
        assertZincOxide(structure.crystal());
        assertEquals(List.of(), structure.warnings());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      cif  @ (?s)loop_\\s+_symmetry.*?(?=loop_) @ ``                          @
      cif  @ (?s)'P 63 m c'.*?(?=loop_\\s+_atom) @ P6(3)mc|                   @
      cif  @ '                                  @ ``                          @
      cif  @ _(cell|atom_site)_                 @ _$1.                        @
      cif  @ _atom_site_type_symbol\\n|[ZnO]+2[+-] @ ``                         @
      cif  @ 0.3333 0.6667                      @ 1/3 2/3                     @
      cif  @ 0.3333 0.6667                      @ 0.333 0.667                 @ special positions
      cif  @ \\z                                @ Zn2 Zn 0.6667 0.3333 0.5 1| @
      cif  @ data_ZnO                           @ data_global|_a b|data_ZnO   @
      cif  @ data_ZnO                           @ data_ZnO|_cell_volume 95    @ volume of 47.63
      vasp @ \\n3.25                            @ |-47.630526                 @
      vasp @ \\n3.25                            @ |3.25 3.25 0.325D1 ! scale  @
      vasp @ Wurtzite.*                         @ ``                          @
      vasp @ Zn_pv O/a1b2\\n2 2                 @ Zn Zn|O|1 1|2               @
      vasp @ (0.333|0.666)\\d+                  @ $1                          @ exact fractions
      vasp @ (?s)W.*?\\n(.*)Zn_pv.*?\\n         @ Zn2O2|$1                    @ from its title
      xyz  @ Lattice="(\\S+) 0 0 (.*?) 0 0 0 (.*?)" @ lattice = [[$1,0,0], [$2, 0], [0,0,$3]] @
      xyz  @ T T T                              @ T T F                       @ not periodic
      xsf  @ PRIMCOORD                          @ CONVVEC|9 0 0|0 9 0|0 0 9|PRIMCOORD @
      xsf  @ CRYSTAL                            @ SLAB                        @ slab
      """)
  void otherSpellingsGiveTheSameCrystal(
      String format, String pattern, String replacement, String warning) throws IOException {
    Structure structure =
        StructureFiles.parse("zno." + format, edited(format, pattern, replacement));
    assertZincOxide(structure.crystal());
    assertEquals(warning == null ? 0 : 1, structure.warnings().size());
    structure.warnings().forEach(sentence -> assertTrue(sentence.contains(warning), sentence));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      cif  @ 0 1.0             @ 0 0.95(2)         @ line 36: A site has the partial occupancy
      cif  @ 'O Zn'            @ 'O2 Zn'           @ line 3: The stated formula
      cif  @ _cell_length_c.*  @ ``                @ no cell
      cif  @ 5.207             @ 5,207             @ decimal point
      cif  @ 120               @ 90                @ do not have this symmetry
      cif  @ -y,-x,z\\n        @ ``                @ form no group
      cif  @ -y,-x,z           @ y,y,z             @ line 23: "y,y,z" is no symmetry operation
      cif  @ (?s)-y,x-y.*?(?=loop_) @ ``           @ too few for its space group
      cif  @ Zn1 Zn2\\+        @ U1 U4+            @ uranium
      cif  @ (?s)(.+)          @ $1$1              @ line 39: A second structure
      cif  @ (?s) 0.382.*      @ ``                @ cut short
      cif  @ (?s) 1[.]0(.*)      @ $1_end 1|         @ do not fill its 6 columns
      cif  @ O1 .*             @ ``                @ stated formula
      vasp @ Zn_pv.*\\n        @ ``                @ names no elements
      vasp @ \\n2 2            @ |2 1              @ line 13: More coordinates
      vasp @ \\n2 2            @ |2 2 1            @ 2 elements but 3
      vasp @ O/a1b2            @ H.75              @ pseudo-hydrogen
      vasp @ Direct\\n         @ ``                @ "Direct" or "Cartesian"
      vasp @ (?s)(.+)          @ $1$1              @ second structure
      vasp @ 0.382000          @ NaN               @ line 12: "NaN" is not a finite
      vasp @ 0.382000          @ 0.001             @ line 12: Atoms 1 (Zn) and 3 (O)
      vasp @ 1.6021538462      @ 0                 @ flat
      xyz  @ Lattice           @ Cell              @ no cell
      xyz  @ tags              @ occupancy         @ partial occupancy
      xyz  @ (?s)(.+)          @ $1$1              @ line 7: A second structure
      xyz  @ \\A4              @ 5                 @ before atom 5 of 5
      xyz  @ 92574\\n          @ ``                @ cut short in the number
      xsf  @ PRIMVEC           @ ATOMS             @ no cell
      xsf  @ \\n4 1            @ |3 1              @ line 12: More atoms
      xsf  @ (?s)(PRIMCOORD.+) @ $1$1              @ second structure
      xsf  @ \\n30             @ |0                @ atomic number 0
      """)
  void whatIsAmbiguousIsRefusedWithItsPlace(
      String format, String pattern, String replacement, String words) throws IOException {
    assertRefused(words, "zno." + format, edited(format, pattern, replacement));
  }

  @Test
  void inputPastALimitIsRefused(@TempDir Path folder) throws IOException {
    assertRefused("limit", "a.xyz", sample("xyz").replaceFirst("4", "99999999999"));
    assertRefused("limit", "POSCAR", sample("vasp").replace("\n2 2", "\n4000 4000"));
    assertRefused("limit", "a.cif", sample("cif").replace("5.207", "5e6"));
    assertRefused(
        "limit",
        "a.cif",
        sample("cif").replace("\nx,y,z", "\nx,y,z".repeat(CifSymmetry.MAX_OPERATIONS)));
    assertRefused("limit", "a.cif", sample("cif") + "1 1 1 1\n".repeat(CifTokens.MAX_TOKENS / 4));
    assertRefused("limit", "a.xsf", "\n".repeat(Source.MAX_LINES) + sample("xsf"));
    assertRefused("limit", "a.xsf", "#".repeat(Source.MAX_LINE_LENGTH) + sample("xsf"));
    Path large =
        Files.writeString(folder.resolve("a.cif"), " ".repeat(1 + (TextFiles.MAX_MEBIBYTES << 20)));
    Path binary = Files.write(folder.resolve("b.cif"), new byte[] {1, 2, 3, 0, 5});
    for (Path file : List.of(large, binary, folder, folder.resolve("missing"))) {
      assertThrows(InputException.class, () -> TextFiles.read(file));
    }
  }

  @Property(tries = 3000, seed = "1")
  void aDamagedFileGivesASoundCrystalOrARefusal(
      @ForAll long seed, @ForAll @IntRange(max = 3) int kind) throws IOException {
    Random random = new Random(31 * seed + kind);
    String name = "zno." + FORMATS.get(kind);
    String text = sample(FORMATS.get(kind));
    for (int i = random.nextInt(3); i >= 0; i--) {
      text = damage(text, random);
    }
    Crystal crystal;
    try {
      crystal = StructureFiles.parse(name, text).crystal();
    } catch (InputException e) {
      assertTrue(String.valueOf(e.getMessage()).startsWith(name), e.getMessage());
      return;
    }
    CrystalChecks.check(crystal);
    Symmetry symmetry = Symmetry.find(Cells.primitive(crystal));
    assertTrue(SpaceGroup.of(symmetry).number() > 0);
    assertFalse(BandPath.standard(symmetry).branches().isEmpty());
  }

  private static String damage(String text, Random random) {
    List<String> junk =
        List.of(
            "",
            "\n",
            " ",
            "-",
            "0",
            "9",
            ".",
            "e9",
            "e-99",
            "e999",
            "/0",
            "'",
            "\"",
            ";",
            "#",
            "!",
            "?",
            "(",
            "[",
            ",",
            ":",
            "=",
            "x",
            "_",
            "\nloop_\n",
            "\ndata_\n",
            "99999999999999999999",
            "é",
            "\u001c",
            "\u2028");
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 2 : 60));
    return switch (random.nextInt(8)) {
      case 0 -> text.substring(0, from);
      case 1 -> text.substring(0, to) + text.substring(from);
      default ->
          text.substring(0, from) + junk.get(random.nextInt(junk.size())) + text.substring(to);
    };
  }
}
