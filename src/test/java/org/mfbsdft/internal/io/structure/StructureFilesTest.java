package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
import org.mfbsdft.internal.io.structure.source.Source;

/** One crystal in every format: as people save it, as they spoil it, and damaged at random. */
class StructureFilesTest {
  private static final List<String> FORMATS =
      List.of(
          "cif",
          "vasp",
          "xyz",
          "xsf",
          "pwi",
          "aims",
          "cell",
          "elk",
          "struct",
          "inpgen",
          "xml",
          "optimade.json",
          "pymatgen.json");

  static List<String> formats() {
    return FORMATS;
  }

  /** All but the warning that each file of another program gets. */
  private static List<String> doubts(LoadedCrystal structure) {
    return structure.warnings().stream().filter(w -> !w.contains("Only the structure")).toList();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static String sample(String format) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(StructureFilesTest.class.getResourceAsStream("zno." + format))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  static void assertRefused(String words, String name, String text) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> StructureFiles.parse(name, text, null))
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
  @MethodSource("formats")
  void everyWayOfSavingGivesTheSameCrystal(String format, @TempDir Path folder) throws IOException {
    String text = sample(format);
    List<byte[]> files = new ArrayList<>();
    files.add(text.getBytes(StandardCharsets.UTF_8));
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      files.add(("\uFEFF" + text).getBytes(Charset.forName(charset)));
    }
    files.add(text.getBytes(StandardCharsets.ISO_8859_1));
    Stream.of(
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            "\n \n" + text.replace("\n", "  \n\n"),
            text.strip())
        .forEach(variant -> files.add(variant.getBytes(StandardCharsets.UTF_8)));
    files.add(gzip(files.getFirst()));
    // JSON and XML fix their own spaces and letter case.
    if (!format.matches(".*(json|xml)")) {
      Stream.of(
              text.replace(' ', '\t'),
              text.replace(' ', '\u00A0'),
              text.toUpperCase(Locale.ROOT),
              text.toLowerCase(Locale.ROOT))
          .forEach(variant -> files.add(variant.getBytes(StandardCharsets.UTF_8)));
    }
    for (byte[] bytes : files) {
      for (String name : List.of("zno." + format, "unnamed", "misnamed.cif")) {
        LoadedCrystal structure =
            StructureFiles.load(Files.write(folder.resolve(name), bytes), null);
        assertZincOxide(structure.crystal());
        assertEquals(List.of(), doubts(structure));
        assertEquals(FORMATS.indexOf(format) < 4, structure.warnings().isEmpty());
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
      cif  @ (?s)(.+)                           @ $1$1                        @
      cif  @ (_cell_angle_beta).*               @ $1 .                        @ default of 90°
      cif  @ _cell_length_a                     @ loop_|_a|_b|_cell_length_a  @
      cif  @ \\z                                @ data_form|loop_ _atom_site_fract_x ?| @
      cif  @ data_ZnO                           @ data_ZnO|_a|;text| ;        @
      cif  @ (?s).*data_ZnO                     @ #\\\\#CIF_2.0|data_a _a {'k':[1 "]" [_b]|;x|;] '''q''':{}} _c '''it's|_d''' @
      vasp @ \\n3.25                            @ |-47.630526                 @
      vasp @ \\n3.25                            @ |3.25 3.25 0.325D1 ! scale  @
      vasp @ Wurtzite.*                         @ ``                          @
      vasp @ Zn_pv O/a1b2\\n2 2                 @ Zn Zn|O|1 1|2               @
      vasp @ (0.333|0.666)\\d+                  @ $1                          @ exact fractions
      vasp @ (?s)W.*?\\n(.*)Zn_pv.*?\\n         @ Zn2O2|$1                    @ from its title
      xyz  @ Lattice="(\\S+) 0 0 (.*?) 0 0 0 (.*?)" @ lattice = [[$1,0,0], [$2, 0], [0,0,$3]] @
      xyz  @ T T T                              @ T T F                       @ not periodic
      xsf  @ PRIMCOORD                          @ CONVVEC|9 0 0|0 9 0|0 0 9|PRIMCOORD @
      pwi  @ Zn 1/3 2/3 0                       @ Zn 1/3, 2/3, 0              @
      pwi  @ Ox                                 @ Os                          @
      pwi  @ (?s)ATOMIC_SPECIES.*UPF            @ ``                          @
      elk  @ scale3                             @ scalez                      @
      elk  @ tasks                              @ notes|scale|2||tasks        @
      cell @ KPOINTS.*                          @ snap_to_symmetry            @ was not applied
      struct @ LATTICE.*                        @ 2 186 P63mc                 @
      inpgen @ Wurtzite.*                       @ ``                          @
      optimade.json @ 1, 1, 1                   @ 1, 1, 0                     @ not periodic
      pymatgen.json @ true]                     @ false]                      @ not periodic
      xsf  @ CRYSTAL                            @ SLAB                        @ not periodic
      """)
  void otherSpellingsGiveTheSameCrystal(
      String format, String pattern, String replacement, String warning) throws IOException {
    LoadedCrystal structure =
        StructureFiles.parse("zno." + format, edited(format, pattern, replacement), null);
    assertZincOxide(structure.crystal());
    assertEquals(warning == null ? 0 : 1, doubts(structure).size());
    doubts(structure).forEach(sentence -> assertTrue(sentence.contains(warning), sentence));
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
      cif  @ (?s)(.+)0.382(.+) @ $0$10.38$2        @ line 39: A second structure
      cif  @ (_cell_angle_beta).* @ $1 ?           @ _cell_angle_beta is missing
      cif  @ 0.382\\S*          @ ?                 @ not a finite number
      cif  @ (?s)(loop_\\s+_symmetry\\S+).*?(loop_.*) @ $2$1| @ loop has no values
      cif  @ (?s).*data_ZnO    @ #\\\\#CIF_2.0|data_a _a [1 @ list is not closed
      cif  @ (?s) 0.382.*      @ ``                @ cut short
      cif  @ (?s) 1[.]0(.*)      @ $1_end 1|         @ do not fill its 6 columns
      cif  @ O1 .*             @ ``                @ stated formula
      vasp @ Zn_pv.*\\n        @ ``                @ names no elements
      vasp @ \\n2 2            @ |2 1              @ line 13: More coordinates
      vasp @ \\n2 2            @ |2 2 1            @ 2 elements but 3
      vasp @ O/a1b2            @ H.75              @ pseudo-hydrogen
      vasp @ Direct\\n         @ ``                @ "Direct" or "Cartesian"
      vasp @ (?s)(.+)0.382(.+) @ $0$10.38$2        @ second structure
      vasp @ 0.382000          @ NaN               @ line 12: "NaN" is not a finite
      vasp @ 0.382000          @ 0.001             @ line 12: Atoms 1 (Zn) and 3 (O)
      vasp @ 1.6021538462      @ 0                 @ flat
      xyz  @ Lattice           @ Cell              @ no cell
      xyz  @ tags              @ occupancy         @ partial occupancy
      xyz  @ (?s)(.+)1.989(.+) @ $0$11.98$2        @ line 7: A second structure
      xyz  @ \\A4              @ 5                 @ before atom 5 of 5
      xyz  @ 92574\\n          @ ``                @ cut short in the number
      xsf  @ PRIMVEC           @ ATOMS             @ no cell
      xsf  @ \\n4 1            @ |3 1              @ line 12: More atoms
      xsf  @ (?s)(PRIMCOORD.+)1.989(.+) @ $0$11.98$2        @ second structure
      xsf  @ \\n30             @ |0                @ atomic number 0
      xyz  @ \\z               @ VEC1 3 0 0|       @ Remove one of them
      xyz  @ (?s)Lattice(.*)   @ Cell$1Tv 3 0 0|   @ three lattice vectors
      xyz  @ O 2 1.6.*         @ VEC1 3 0 0        @ counts 4 atoms, but has 3
      pwi  @ ibrav = 4         @ space_group = 186 @ line 6: space_group changes the structure
      pwi  @ crystal           @ crystal_sg        @ crystal_sg changes
      pwi  @ crystal           @ nm                @ no unit
      pwi  @ ibrav = 4         @ ibrav = 15        @ no ibrav
      pwi  @ ibrav = 4         @ ibrav = 0         @ CELL_PARAMETERS
      pwi  @ C = 5.207         @ celldm(3) = 1.6   @ not both
      pwi  @ C = 5.207         @ ``                @ needs C
      pwi  @ 5.207             @ 5,207             @ decimal point
      pwi  @ nat = 4           @ nat = 3           @ but 4 lines
      pwi  @ zn_pbe            @ Cd.pbe            @ same element
      pwi  @ O.pbe             @ H.75              @ pseudo-hydrogen
      aims @ initial_moment    @ empty 1 1         @ empty changes the structure
      aims @ atom 1            @ atmo 1            @ "atmo" is not known
      aims @ lattice_vector 0.* @ ``               @ three lines lattice_vector
      cell @ SPIN=1            @ MIXTURE:(1 0.5)   @ MIXTURE changes
      cell @ nm                @ inch              @ no known unit
      cell @ (?s)8 0.16.*      @ ``                @ cut short
      elk  @ tasks             @ fspecies          @ fspecies changes
      elk  @ tasks\\s+0        @ rndatposc|0.1     @ rndatposc changes
      elk  @ 2 : nspecies      @ 1                 @ More lines follow
      elk  @ avec              @ ! avec            @ no cell
      struct @ (?s)(.+)        @ $1$1              @ second structure
      struct @ 30.0            @ 29.5              @ fractional nuclear charge
      struct @ (?s)ATOM  -2.*  @ ``                @ cut short
      struct @ \\nH            @ |F                @ cannot have these
      struct @ \\nH            @ |Q                @ no lattice type
      inpgen @ &kpt.*          @ &input film=t /   @ film=t changes
      inpgen @ &kpt.*          @ &gen 1 /          @ &gen changes
      inpgen @ &kpt.*          @ &atom id=30.1 z=29.5 / @ nuclear charge
      inpgen @ 0.0 0.0 1.0     @ 0.0 0.0 1.0 0.9   @ dvac
      inpgen @ \\n4            @ |-4               @ negative number of atoms
      inpgen @ \\n4            @ |3                @ More lines follow
      xml  @ bulkLattice       @ filmLattice       @ filmLattice changes
      xml  @ bravaisMatrix     @ a1                @ latnam
      xml  @ relPos            @ filmPos           @ line 20: "filmPos"
      xml  @ (?s)</atomGroups>.* @ ``              @ not valid XML
      xml  @ </cell>           @ </cell><relaxation><displacements/></relaxation> @ <relaxation> changes
      optimade.json @ \\[]     @ ["implicit_atoms"] @ "implicit_atoms" changes
      optimade.json @ \\[1.0]  @ [0.5]             @ partial occupancy
      optimade.json @ "Zn"     @ "Zn", "vacancy"   @ several chemical_symbols
      optimade.json @ : 4      @ : 5               @ nsites
      optimade.json @ \\[0, 0, 5.207] @ [null, null, null] @ lattice_vectors[2][0]
      pymatgen.json @ 1.0      @ 0.5               @ partial occupancy
      pymatgen.json @ "lattice" @ "box"            @ needs a cell
      pymatgen.json @ "sites"  @ "atoms"           @ holds no structure
      pymatgen.json @ "charge" @ charge            @ line 1: This is not valid JSON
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
    assertRefused("limit", "a.cif", sample("cif").replace("\nx,y,z", "\nx,y,z".repeat(2000)));
    assertRefused("limit", "a.cif", sample("cif") + "1 1 1 1\n".repeat(250_000));
    assertRefused("limit", "a.xsf", "\n".repeat(Source.MAX_LINES) + sample("xsf"));
    assertRefused("limit", "a.xsf", "#".repeat(Source.MAX_LINE_LENGTH) + sample("xsf"));
    assertRefused("limit", "a.aims", sample("aims") + "atom 0 0 0 O\n".repeat(5000));
    assertRefused("limit", "a.pwi", "&system\n" + "1 1 1 1\n".repeat(30_000));
    assertRefused("limit", "a.inpgen", "&shift 1 1 1 /\n".repeat(30_000));
    assertRefused("limit", "a.json", "[".repeat(1000));
    assertRefused("limit", "a.json", "[" + "{},".repeat(1_000_000));
    assertRefused("limit", "a.xml", "<a>" + "<b/>".repeat(200_000));
    Path large =
        Files.writeString(folder.resolve("a.cif"), " ".repeat(1 + (TextFiles.MAX_MEBIBYTES << 20)));
    Path binary = Files.write(folder.resolve("b.cif"), new byte[] {1, 2, 3, 0, 5});
    for (Path file : List.of(large, binary, folder, folder.resolve("missing"))) {
      assertThrows(InputException.class, () -> TextFiles.read(file));
    }
  }

  @Test
  void lettersBeyondAsciiSurviveAndUnmarkedUtf16IsNamed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.toml");
    for (String text : List.of("title = \"Läufe\"\n", "# 5.43 Å\n", "a\u00a0=\u00a01\n")) {
      for (String charset : List.of("UTF-8", "UTF-16", "ISO-8859-1")) {
        assertEquals(text, TextFiles.read(Files.writeString(file, text, Charset.forName(charset))));
      }
    }
    assertEquals("[\"Γ\"]", TextFiles.read(Files.writeString(file, "[\"Γ\"]")));
    Files.writeString(file, "a = 1", StandardCharsets.UTF_16LE);
    String message = assertThrows(InputException.class, () -> TextFiles.read(file)).getMessage();
    assertTrue(message.contains("byte-order mark"), message);
  }

  @Test
  void aSmallGzipFileCannotFillTheMemory(@TempDir Path folder) throws IOException {
    byte[] part = gzip(new byte[1 << 20]);
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    ByteArrayOutputStream hollow = new ByteArrayOutputStream();
    for (int i = 0; i < 4096; i++) {
      bomb.write(part);
    }
    byte[] empty = gzip(new byte[0]);
    for (int i = 0; i < 200_000; i++) {
      hollow.write(empty);
    }
    Path file = Files.write(folder.resolve("a.cif.gz"), bomb.toByteArray());
    String message =
        assertThrows(InputException.class, () -> StructureFiles.load(file, null).crystal())
            .getMessage();
    assertTrue(message.contains("when unpacked, is larger than the limit"), message);
    byte[] whole = gzip(sample("cif").getBytes(StandardCharsets.UTF_8));
    for (byte[] bad :
        List.of(hollow.toByteArray(), gzip(whole), Arrays.copyOf(whole, whole.length - 4))) {
      Files.write(file, bad);
      assertThrows(InputException.class, () -> StructureFiles.load(file, null).crystal());
    }
  }

  @Property(tries = 6000, seed = "1")
  void aDamagedFileGivesASoundCrystalOrARefusal(
      @ForAll long seed, @ForAll @IntRange(max = 12) int kind) throws IOException {
    Random random = new Random(31 * seed + kind);
    String name = "zno." + FORMATS.get(kind);
    String text = sample(FORMATS.get(kind));
    for (int i = random.nextInt(3); i >= 0; i--) {
      text = damage(text, random);
    }
    Crystal crystal;
    try {
      crystal = StructureFiles.parse(name, text, null).crystal();
    } catch (InputException e) {
      assertTrue(String.valueOf(e.getMessage()).startsWith(name), e.getMessage());
      return;
    }
    CrystalChecks.check(crystal);
    Symmetry symmetry = Symmetry.find(Cells.primitive(crystal, Symmetry.find(crystal)));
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
