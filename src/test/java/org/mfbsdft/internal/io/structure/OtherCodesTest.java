package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mfbsdft.internal.io.structure.StructureFilesTest.assertRefused;
import static org.mfbsdft.internal.io.structure.StructureFilesTest.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/** Every lattice type and unit of the other programs. Their spellings are in StructureFilesTest. */
class OtherCodesTest {
  private static Crystal read(String name, String text) {
    return StructureFiles.parse(name, text.replace('|', '\n'), null).crystal();
  }

  private static void assertVector(String expected, int first, Vec3 found) {
    for (int axis = 0; axis < 3; axis++) {
      assertEquals(
          Double.parseDouble(expected.split(" +", -1)[first + axis]), found.get(axis), 1e-5);
    }
  }

  private static void assertVectors(String expected, Crystal crystal) {
    for (int row = 0; row < 3; row++) {
      assertVector(expected, 3 * row, crystal.lattice().vectors().row(row));
    }
  }

  private static void assertCrystal(int group, int atoms, double bond, Crystal crystal) {
    assertEquals(group, SpaceGroup.of(Symmetry.find(crystal)).number());
    assertEquals(atoms, crystal.atoms().size());
    assertEquals(bond, Neighbours.shortest(crystal).distance(), 1e-4);
  }

  /** The vectors in Bohr are those that ibrav2cell.x of Quantum ESPRESSO 6.7 prints. */
  @ParameterizedTest
  @CsvSource({
    "1, 10 0 0 0 10 0 0 0 10",
    "2, -5 0 5 0 5 5 -5 5 0",
    "3, 5 5 5 -5 5 5 -5 -5 5",
    "-3, -5 5 5 5 -5 5 5 5 -5",
    "4, 10 0 0 -5 8.660254 0 0 0 15",
    "5, 6.708204 -3.872983 6.324555 0 7.745967 6.324555 -6.708204 -3.872983 6.324555",
    "-5, -2.673072 6.813761 6.813761 6.813761 -2.673072 6.813761 6.813761 6.813761 -2.673072",
    "6, 10 0 0 0 10 0 0 0 15",
    "7, 5 -5 7.5 5 5 7.5 -5 -5 7.5",
    "8, 10 0 0 0 12 0 0 0 15",
    "9, 5 6 0 -5 6 0 0 0 15",
    "-9, 5 -6 0 5 6 0 0 0 15",
    "91, 10 0 0 0 6 -7.5 0 6 7.5",
    "10, 5 0 7.5 5 6 0 0 6 7.5",
    "11, 5 6 7.5 -5 6 7.5 -5 -6 7.5",
    "12, 10 0 0 1.2 11.93985 0 0 0 15",
    "-12, 10 0 0 0 12 0 -3 0 14.69694",
    "13, 5 0 -7.5 1.2 11.93985 0 5 0 7.5",
    "-13, 5 6 0 -5 6 0 -3 0 14.69694",
    "14, 10 0 0 3.6 11.44727 0 -3 2.515884 14.48",
  })
  void everyIbravGivesTheVectorsOfEspresso(int ibrav, String vectors) {
    String input = "&system ibrav=%d,nat=1,%s /|ATOMIC_POSITIONS crystal|Si 0 0 0";
    assertVectors(
        vectors, read("a.in", input.formatted(ibrav, "celldm=10.0,1.2,1.5,0.1,-0.2,0.3")));
    double a = 10 * Units.BOHR_ANGSTROM;
    String cosines = ibrav == 14 ? "cosBC=0.1 cosAC=-0.2 cosAB=0.3" : "cosAB=0.1 cosAC=-0.2";
    assertVectors(
        vectors,
        read(
            "a.in",
            input.formatted(ibrav, "A=%s B=%s C=%s %s".formatted(a, 1.2 * a, 1.5 * a, cosines))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      celldm(1)=4  @ alat         @ 2         @ alat     @ 1
      celldm(1)=4  @              @ 2         @          @ 2^(-1/2)*sqrt(2)
      A=2.11670884 @ {alat}       @ 2         @ (bohr)   @ 4.0d0
      ntyp=1       @ (alat= 4.0)  @ 2         @ alat     @ 1
      ntyp=1       @ bohr         @ 8         @ alat     @ 1/2
      ntyp=1       @              @ 8         @ angstrom @ 2.11670884
      ntyp=1       @ angstrom     @ 4.2334177 @ crystal  @ 1-0.5
      """)
  void everyUnitOfEspressoGivesTheSameCell(
      String key, String cellUnit, String edge, String unit, String x) {
    Crystal crystal =
        read(
            "a.in",
            "&system|ibrav=0, nat=2, %s|/|CELL_PARAMETERS %s|~ 0 0|0 ~ 0|0 0 ~|ATOMIC_POSITIONS %s|Cs 0 0 0|Cl x x x|"
                .replace("~", edge)
                .replace("x", x)
                .formatted(key, Objects.toString(cellUnit, ""), Objects.toString(unit, "")));
    assertVectors("8 0 0 0 8 0 0 0 8", crystal);
    assertVector("0.5 0.5 0.5", 0, crystal.atoms().get(1).position());
  }

  /** Two elements, at the origin and at a position from which the group and the bond follow. */
  @ParameterizedTest
  @CsvSource({
    "P, 8 8 8 90 90 90, 0.5 0.5 0.5, 221, 512, 6.92820",
    "F, 8 8 8 90 90 90, 0.25 0.25 0.25, 216, 128, 3.46410",
    "B, 8 8 12 90 90 90, 0 0 0.3, 107, 384, 3.6",
    "CXY, 8 10 12 90 90 90, 0 0 0.3, 35, 480, 3.6",
    "CYZ, 8 10 12 90 90 90, 0.3 0 0, 35, 480, 2.4",
    "CXZ, 8 10 12 90 90 90, 0 0.3 0, 35, 480, 3",
    "CXZ, 8 10 12 90 90 100, 0.2 0.2 0, 8, 472.7077, 2.33423",
    "H, 8 8 12 90 90 90, 0.33333333 0.66666667 0.5, 187, 665.1075, 7.57188",
    "R, 8 8 30 90 90 120, 0.1 0.1 0.1, 160, 554.2563, 3",
  })
  void everyLatticeOfWien2kGivesItsPrimitiveCell(
      String type, String cell, String position, int group, double volume, double bond) {
    String atom =
        "ATOM 1: X=%s Y=%s Z=%s|MULT= 1|A NPT= 781 R0=.0001 RMT= 2.0 Z: n.0|1 0 0|0 1 0|0 0 1|";
    Crystal crystal =
        read(
            "case.struct",
            "|"
                + type
                + "   LATTICE,NONEQUIV.ATOMS:  2|MODE OF CALC=RELA|"
                + cell
                + "|"
                + atom.replace("n", "30").formatted("0", "0", "0")
                + atom.replace("n", "8").formatted((Object[]) position.split(" ", -1)));
    assertCrystal(group, 2, bond, crystal);
    assertEquals(volume, crystal.lattice().volume(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      'sc' a0=2 a=4              @ 8 0 0  0 8 0  0 0 8
      'cF' a=8                   @ 0 4 4  4 0 4  4 4 0
      'bct' a=8 c=12             @ -4 4 6  4 -4 6  4 4 -6
      'oC' a=8 b=10 c=12         @ 4 -5 0  4 5 0  0 0 12
      'oA' a=8 b=10 c=12         @ 8 0 0  0 5 6  0 -5 6
      'oB' a=8 b=10 c=12         @ 4 0 -6  0 10 0  4 0 6
      'hP' a=8 c=12              @ 4 -6.928203 0  4 6.928203 0  0 0 12
      'hdp' a=8 c=12             @ -6.928203 4 0  -6.928203 -4 0  0 0 12
      'rho' a=8 alpha=60         @ 0 -4.618802 6.531973  4 2.309401 6.531973  -4 2.309401 6.531973
      'hR2' a=8 c=30 gamma=120   @ 0 -4.618802 10  4 2.309401 10  -4 2.309401 10
      'mP' a=8 b=10 gamma=60     @ 8 0 0  5 8.660254 0  0 0 8
      'rho' a=8 alpha=1.0471976  @ 0 -4.618802 6.531973  4 2.309401 6.531973  -4 2.309401 6.531973
      'mP' a=8 b=10 alpha=1.5708 beta=1.5708 gamma=1.2 @ 8 0 0  3.623578 9.320391 0  0 0 8
      'mA' a=8 b=10 gamma=60     @ 8 0 0  2.5 4.330127 4  -2.5 -4.330127 4
      'mB' a=8 b=10 gamma=60     @ 4 0 -4  5 8.660254 0  4 0 4
      'aP' a=8 alpha=60 beta=60 gamma=60 @ 8 0 0  4 6.928203 0  4 2.309401 6.531973
      """)
  void everyLatsysOfFleurGivesItsVectors(String lattice, String vectors) {
    assertVectors(vectors, read("a", "Title|&lattice latsys=" + lattice + " /|1|14 0 0 0"));
  }

  @Test
  void fleursPositionsMayBeHexagonalOrScaledCartesian() {
    assertCrystal(
        160, 2, 3, read("a", "Title|&lattice latsys='hR2' a=8 c=30 /|2|30 0 0 0|8 0 0 0.1"));
    String named =
        "Title|&input cartesian=T /|&lattice latsys=cF a=8 /|2|30 0 0 0|16 0.75 0.25 0.25";
    assertCrystal(216, 2, Math.sqrt(12), read("a", named));
    assertRefused(
        "cartesian=t with this latsys", "a", named.replace("cF", "hP").replace('|', '\n'));
    assertRefused(
        "cartesian=t with this latsys", "a", named.replace("cF", "hR2 c=20").replace('|', '\n'));
    String fcc =
        "Title|&input cartesian=t /|0 .5 .5|.5 0 .5|.5 .5 0|4|2 2 2|2|12 0 0 0|8 0.5 0 0|&shift .1 0 0 /|&end /|A remark";
    Crystal crystal = read("a", fcc);
    assertCrystal(225, 2, 4, crystal);
    assertVector("0.8 0 0", 0, crystal.lattice().cartesian(crystal.atoms().getFirst().position()));
  }

  /** Each is diamond with a cube of 10 Bohr, in a file whose name tells nothing. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "avec|0 2*5|5 0 5|2*5.0d0,0||atoms|1|'Si.in'|2|6*0|3*0.25 3*0.0",
        "&system ibrav=0 nat=2 /|CELL_PARAMETERS bohr|0 2*5|5 0 5|2*5 0|ATOMIC_POSITIONS crystal|Si 0 0 0|Si 2*.125 1/4 .25",
        "&system ibrav=14 nat=2 celldm=7.0710678,2*1,3*0.5 /|ATOMIC_POSITIONS crystal|Si 0 0 0|Si .25 .25 .25",
        "&system ibrav=14 nat=2 celldm(2:3)=2*1 celldm=7.0710678, 2*, 3*.5 /|ATOMIC_POSITIONS crystal|Si 0 0 0|Si .25 .25 .25",
        "&system ibrav=5 nat=2 celldm=7.0710678,,,|0.5 /|ATOMIC_POSITIONS crystal|Si 0 0 0|Si .25 .25 .25",
        "lattice_vector 0 2*2.645886|lattice_vector 2.645886 0 2.645886|lattice_vector 2*2.645886 0|atom 3*0 Si|atom_frac 3*0.25 Si",
        "Title|5.291772|0 2*.5|.5 0 .5|2*.5 0|Si|2|Direct|3*0|3*0.25",
        "Title|5.291772|0 .5 .5|.5 0 .5|.5 .5 0|Si|2||0 0 0|.25 .25 .25",
        "Title|5.291772|0 .5 .5|.5 0 .5|.5 .5 0|Si|2|Selective| |0 0 0 T T T|.25 .25 .25 T T T",
        "Title|0 .5 .5|.5 0 .5|.5 .5 0|10|2|14 0 0 0|14 .25 .25 .25",
        "Title|0 .5 .5|.5 0 .5|.5 .5 0|5.291772*Ang|1 1 1|2|14 0 0 0|14 2*.125 .25 .25",
        "Title|0 cos(Pi/3) sin(30*Deg)|.5 0 exp(log(.5))|abs(-.5) atan(1)*2/Pi 0|529.1772*pm|2|14 0 0 0|14 .25 .25 .25",
        "Title|&lattice latsys='cF' a=10 /|2|14 0 0 0|14 1 1 1|&factor 3*4.0 /"
      })
  void fortransWaysOfWritingGiveTheSameCrystal(String text) {
    assertCrystal(227, 2, Math.sqrt(3) * 2.5, read("a", text + "|"));
  }

  @Test
  void aRepeatCountIsNotTakenForAProduct() {
    assertRefused(
        "\"2*2.7\" is a repeat count",
        "a",
        "&system ibrav=1 nat=1 A=2*2.7 /\nATOMIC_POSITIONS crystal\nSi 0 0 0\n");
    assertRefused("limit", "a", "&system celldm=999999*1 /\n");
  }

  @ParameterizedTest
  @CsvSource({
    "Si, sg15_Si.upf, Si",
    "Si1, SG15-v1.2.upf, Si",
    "Si, s_Si.upf, Si",
    "O, pd_04_O.upf, O",
    "Ow, sg15_O.upf, O",
    "Os, O.pbe.upf, O",
    "Ni, nickel.pbe-n-kjpaw.upf, Ni",
    "X, Fe.upf, Fe"
  })
  void theLabelDecidesWhereItIsAnElement(String label, String file, String element) {
    String input =
        "&system ibrav=1 nat=1 A=3 /|ATOMIC_SPECIES|%s 1 %s|ATOMIC_POSITIONS crystal|%1$s 0 0 0"
            .formatted(label, file);
    assertEquals(element, read("a", input).atoms().getFirst().element().symbol());
  }

  @Test
  void fleursXmlOpensNoOtherFile(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "1.0 0.0 0.0");
    assertRefused(
        "DOCTYPE is not allowed",
        "inp.xml",
        sample("xml")
            .replace(
                "<fleurInput ",
                "<!DOCTYPE a [<!ENTITY row SYSTEM '" + other.toUri() + "'>]><fleurInput ")
            .replace("1.0 0.0 0.0", "&row;"));
    Files.writeString(folder.resolve("relax.xml"), "<relaxation/>");
    assertRefused("relax.xml beside", folder.resolve("inp.xml").toString(), sample("xml"));
  }

  @Test
  void jsonOnOneLineMayBeLongerThanALine() throws IOException {
    String text = sample("pymatgen.json").replace("\n", " ".repeat(Source.MAX_LINE_LENGTH));
    assertEquals(4, read("a", "{\"energy\": NaN, \"structure\": " + text + "}").atoms().size());
  }
}
