package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.math.Vec3;

/** The moments, charges and fixed atoms of every format, on two iron atoms in a skewed cell. */
class AtomPropertiesTest {
  /** Each has a place for the cell as a whole, 1$, and one for each atom. "|" is a line break. */
  private static final Map<String, String> FILES =
      Map.of(
          "vasp",
          "t|1|3 0 0|3 3 0|0 0 3|Fe|2|%s|Cartesian|0 0 0 %s|1.5 1.5 1.5 %s|",
          "xyz",
          "2|Lattice=\"3 0 0 3 3 0 0 0 3\" Properties=species:S:1:pos:R:3%s|Fe 0 0 0 %s|Fe 1.5 1.5 1.5 %s|",
          "pwi",
          "&system ibrav=0 nat=2 %s /|ATOMIC_SPECIES|Fe2 1 Fe.upf|Fe1 1 Fe.upf|CELL_PARAMETERS angstrom|3 0 0|3 3 0|0 0 3|ATOMIC_POSITIONS crystal|Fe1 0 0 0 %s|Fe2 0 .5 .5 %s|",
          "aims",
          "lattice_vector 3 0 0|lattice_vector 3 3 0|atom 0 0 0 Fe|%2$s|atom_frac 0 .5 .5 Fe|%3$s|lattice_vector 0 0 3|%1$s|",
          "cell",
          "%%block lattice_cart|3 0 0|3 3 0|0 0 3|%%endblock|%s|%%block positions_frac|Fe 0 0 0 %s|Fe 0 .5 .5 %s|%%endblock|",
          "elk",
          "%s||avec|6 0 0|6 6 0|0 0 6||atoms|1|'Fe.in'|2|0 0 0 %s|0 .5 .5 %s|",
          "inpgen",
          "t|1 0 0|1 1 0|0 0 1|6|2|26.1 0 0 0 %2$s|26.2 0 .5 .5 %3$s|%1$s|",
          "xml",
          "<fleurInput><calculationSetup><magnetism %s/></calculationSetup><cell><bulkLattice><bravaisMatrix><row-1>6 0 0</row-1><row-2>6 6 0</row-2><row-3>0 0 6</row-3></bravaisMatrix></bulkLattice></cell>"
              + "<atomSpecies><species name='a' atomicNumber='26' magMom='2.2'>%s</species><species name='b' atomicNumber='26'/></atomSpecies>"
              + "<atomGroups><atomGroup species='a'><relPos>0 0 0</relPos></atomGroup><atomGroup species='b'><relPos>0 .5 .5</relPos>%s</atomGroup></atomGroups></fleurInput>",
          "pymatgen.json",
          "{%s 'lattice': {'matrix': [[3,0,0],[3,3,0],[0,0,3]]}, 'sites': [{'abc': [0,0,0], 'species': [{'element': 'Fe' %s}]}, {'abc': [0,0.5,0.5], 'species': [{'element': 'Fe'}], 'properties': {%s}}]}",
          "optimade.json",
          "{%s 'lattice_vectors': [[3,0,0],[3,3,0],[0,0,3]], 'cartesian_site_positions': [[0,0,0],[1.5,1.5,1.5]], 'species_at_sites': ['Fe','Fe']}");

  private static LoadedCrystal load(String format, String cell, String first, String second) {
    String text =
        Objects.requireNonNull(FILES.get(format))
            .formatted(
                Objects.toString(cell, ""),
                Objects.toString(first, ""),
                Objects.toString(second, ""))
            .replace('|', '\n');
    return StructureFiles.parse(
        "a." + format, format.endsWith("json") ? text.replace('\'', '"') : text, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      xyz  @ :magmoms:R:1:initial_charges:R:1 @ 2 1 @ -1 -1 @ [2.0, -1.0] @
      pwi  @ nspin=2 starting_magnetization(1)=-0.5, starting_magnetization(2)=0.25 @ @ @ [2.0, -4.0] @
      pwi  @ nspin=2 starting_magnetization=2*1 tot_charge=0 @ @ @ [4.0, 4.0] @
      pwi  @ nspin=2 starting_magnetization(2)=2.5 tot_magnetization=2 @ @ @ [2.5, 0.0] @ tot_magnetization
      pwi  @ noncolin=.true. starting_magnetization=2*0.5 angle1=2*90 angle2(1)=180 @ @ @ [4.0, -4.0] @
      pwi  @ starting_magnetization(1)=0.5 @ @ @ [] @ starting_magnetization
      aims @ @ initial_moment 2|initial_charge 1 @ initial_charge -1|initial_moment -3 @ [2.0, -3.0] @
      cell @ @ SPIN=2 LABEL=up @ magmom : -3 ! SPIN=1 @ [2.0, -3.0] @
      cell @ @ spin 2 0 0 @ SPIN= -3 0 0 @ [2.0, -3.0] @
      elk  @ tasks|0||spinpol|.true. @ 0 0 0.01 @ 2*0 -0.01 @ [4.0, -4.0] @
      elk  @ tasks|0||spinpol|t||bfieldc|0 0 0.1||fsmtype|1 @ @ @ [4.0, 4.0] @ fsmtype
      elk  @ chgexs|0 @ 0 0 1 @ 0 0 0 : atposl, bfcmt @ [4.0, 0.0] @
      elk  @ tasks|0 @ 0 0 0.01 @ @ [] @ bfcmt
      inpgen @ @ : 2 @ label :-3 @ [2.0, -3.0] @
      inpgen @ &atom element='Fe' bmu=2 /|&atom element='Fe' id=26.2 bmu=-1 / @ @ @ [2.0, -1.0] @
      inpgen @ &qss 0 0 0.1 / @ : up @ : down @ [2.2, -2.2] @ &qss
      inpgen @ &atom id=26.2 bmu=-2 / @ @ @ [2.2, -2.0] @
      inpgen @ @ @ @ [] @
      inpgen @ &comp jspins=1 / @ : 2 @ @ [] @ jspins=1
      xml  @ jspins='2' @ @ <modInitDen magMom='-1'/> @ [2.2, -1.0] @
      xml  @ jspins='2' @ <electronConfig><stateOccupation spinUp='3' spinDown='1'/><stateOccupation spinUp='2' spinDown='1'/></electronConfig> @ @ [3.0, 0.0] @
      xml  @ jspins='2' l_noco='T' @ @ <modInitDen magMom='1'/><nocoParams alpha='0' beta='Pi'/> @ [2.2, -1.0] @
      xml  @ jspins='1' @ @ @ [] @
      pymatgen.json @ 'charge': 0, @ , 'spin': 5 @ 'magmom': -2 @ [5.0, -2.0] @
      pymatgen.json @ @ , 'properties': {'spin': 5} @ 'magmom': {'moment': [0,0,2], 'saxis': [0,0,-1]} @ [5.0, -2.0] @
      pymatgen.json @ 'charge': null, @ , 'spin': null @ 'magmom': [0,3,0] @ [0.0, 3.0] @
      optimade.json @ '_db_magnetic_moments': [2, -2], '_db_magnetization': 0.1, @ @ @ [2.0, -2.0] @
      optimade.json @ '_db_total_magnetization': 4.4, @ @ @ [] @ _db_total_magnetization
      """)
  void momentsAreTakenOrNamed(
      String format, String cell, String first, String second, String moments, String left) {
    LoadedCrystal file = load(format, cell, first, second);
    assertEquals(moments, file.moments().map(FileMoments::collinear).orElse(List.of()).toString());
    List<String> named = file.warnings().stream().filter(w -> w.contains("not taken")).toList();
    assertEquals(left == null ? 0 : 1, named.size(), named::toString);
    named.forEach(warning -> assertTrue(warning.contains(left), warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      xyz  @ :initial_charges:R:1 @ 1 @ 0 @ 1
      xyz  @ :initial_charges:R:1 @ 0.333 @ -0.334 @ 0
      xyz  @ :tags:I:1 charge=-1 @ 0 @ 0 @ -1
      pwi  @ tot_charge=0.01 @ @ @ 0.01
      aims @ @ initial_charge 1 @ @ 1
      elk  @ chgexs|-2 @ @ @ 2
      pymatgen.json @ 'charge': 1, @ @ @ 1
      pymatgen.json @ @ , 'oxidation_state': 2 @ @ 2
      optimade.json @ '_db_charge': 1, @ @ @ 1
      """)
  void aNetChargeIsRead(String format, String cell, String first, String second, double charge) {
    assertEquals(charge, load(format, cell, first, second).charge(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      xml  @ @ <special vca_charge='0.1'/> @ @ vca_charge
      pwi  @ noncolin=t starting_magnetization=2*0.5 angle1(1)=90 @ @ @ not collinear
      cell @ @ SPIN=0 0 2 @ SPIN=2 0 0 @ not collinear
      elk  @ spinpol|t @ 1 0 0 @ 0 1 0 @ not collinear
      inpgen @ @ : 0 0 2 @ : 0 2 0 @ not collinear
      pymatgen.json @ @ , 'spin': 2 @ 'magmom': [2,0,0] @ not collinear
      """)
  void virtualAtomsAndTiltedMomentsAreRefused(
      String format, String cell, String first, String second, String words) {
    String message =
        assertThrows(
                InputException.class,
                () -> load(format, cell, first, second).moments().ifPresent(FileMoments::collinear))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  /** The second lattice vector, b, lies between x and y. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      vasp @ Selective dynamics @ F F F @ F T F @ /b
      vasp @ s @ 2*.TRUE. .FALSE. Fe @ T F T @ xyb/xz
      xyz  @ :move_mask:L:1 @ F @ True @ /xyzb
      xyz  @ :move_mask:L:3 @ F T F @ T F T @ y/xz
      xyz  @ :selective_dynamics:L:3 @ F T F @ T T T @ b/xyzb
      pwi  @ @ 0 1 0 @ @ y/xyzb
      aims @ constrain_relaxation .true. @ constrain_relaxation .true. @ constrain_relaxation x|constrain_relaxation Z @ /y
      cell @ %block ionic_constraints|1 Fe 2 1 -1 0|2 26 2 0 0 1|%endblock|FIX_ALL_IONS : false @ @ @ xyzb/b
      cell @ fix_all_ions true @ @ @ /
      xml  @ @ <force calculate='F' relaxXYZ='TTT'/> @ <force calculate='T' relaxXYZ='FTF'/> @ /y
      pymatgen.json @ @ @ 'selective_dynamics': [false, true, true] @ xyzb/zb
      """)
  void flagsFreeTheDirectionsThatTheirFormatMeans(
      String format, String cell, String first, String second, String free) {
    assertEquals(
        free,
        load(format, cell, first, second).freedoms().get().stream()
            .map(AtomPropertiesTest::letters)
            .collect(Collectors.joining("/")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      vasp @ Selective dynamics @ F F @ T T T @ three flags
      pwi  @ @ 0 0 2 @ @ true or false
      pwi  @ @ @ |CONSTRAINTS|1 @ CONSTRAINTS
      aims @ symmetry_frac 0, 0, z @ @ @ symmetry_frac
      cell @ %block ionic_constraints|1 Fe 1 0 0 1|1 Fe 2 0 0 -1|%endblock @ @ @ ties several atoms
      cell @ %block ionic_constraints|1 Fe 3 0 0 1|%endblock @ @ @ does not have
      cell @ %block nonlinear_constraints|distance Fe 1 0 0 0 Fe 2 0 0 0|%endblock @ @ @ NONLINEAR_CONSTRAINTS
      """)
  void aConstraintThatCannotBeHonouredIsRefusedOnlyWhenItIsNeeded(
      String format, String cell, String first, String second, String words) {
    LoadedCrystal file = load(format, cell, first, second);
    String message = assertThrows(InputException.class, () -> file.freedoms().get()).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void fleursEquivalentAtomsFollowTheFirstOfTheirGroup() {
    String text =
        """
        <fleurInput><cell><bulkLattice scale='9'><bravaisMatrix><row-1>1 0 0</row-1>
        <row-2>0 1 0</row-2><row-3>0 0 1</row-3></bravaisMatrix></bulkLattice></cell>
        <atomSpecies><species name='a' atomicNumber='8'/><species name='b' atomicNumber='12'/></atomSpecies>
        <atomGroups><atomGroup species='a'><force relaxXYZ='TFF'/><relPos>.3 0 0</relPos>
        <relPos>0 .3 0</relPos></atomGroup>
        <atomGroup species='b'><relPos>0 0 0</relPos></atomGroup></atomGroups></fleurInput>
        """;
    assertEquals(
        List.of("x", "y", "xyzb"),
        StructureFiles.parse("inp.xml", text, null).freedoms().get().stream()
            .map(AtomPropertiesTest::letters)
            .toList());
  }

  private static String letters(Freedom freedom) {
    return (freedom.allows(new Vec3(1, 0, 0)) ? "x" : "")
        + (freedom.allows(new Vec3(0, 1, 0)) ? "y" : "")
        + (freedom.allows(new Vec3(0, 0, 1)) ? "z" : "")
        + (freedom.allows(new Vec3(1, 1, 0)) ? "b" : "");
  }
}
