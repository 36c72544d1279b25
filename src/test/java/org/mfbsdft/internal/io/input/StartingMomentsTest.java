package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Vec3;

class StartingMomentsTest {
  private static final String CUBE =
      """
      structure.lattice = [[2.9, 0, 0], [0, 2.9, 0], [0, 0, 2.9]]
      structure.atoms = [["Cr", 0, 0, 0], ["Cr", 0.5, 0.5, 0.5]]
      structure.primitive = true
      """;

  /** Rutile's metal atoms, as in MnF2: the screw axis reverses time. */
  private static final String MCIF =
      """
      data_x
      _cell_length_a 4.87
      _cell_length_b 4.87
      _cell_length_c 3.3
      _cell_angle_alpha 90
      _cell_angle_beta 90
      _cell_angle_gamma 90
      loop_
      _space_group_symop_magn_operation.xyz
      x,y,z,+1
      -x,-y,z,+1
      -y+1/2,x+1/2,z+1/2,-1
      y+1/2,-x+1/2,z+1/2,-1
      loop_
      _atom_site_label
      _atom_site_type_symbol
      _atom_site_fract_x
      _atom_site_fract_y
      _atom_site_fract_z
      Mn1 Mn 0 0 0
      loop_
      _atom_site_moment.label
      _atom_site_moment.crystalaxis_x
      _atom_site_moment.crystalaxis_y
      _atom_site_moment.crystalaxis_z
      Mn1 0 0 4.6(1)
      """;

  private static final String XYZ =
      """
      2
      Lattice="2.9 0 0 0 2.9 0 0 0 2.9" Properties=species:S:1:pos:R:3:initial_magmoms:R:%s
      Cr 0 0 0 %s
      Cr 1.45 1.45 1.45 %s
      """;

  @TempDir Path folder;

  private static List<Assignment> parsed(String... settings) {
    return Stream.of(settings).map(Assignment::parse).toList();
  }

  private Input read(String name, String text, String... settings) throws IOException {
    return InputReader.read(Files.writeString(folder.resolve(name), text), parsed(settings));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,1|1,1,1|[1.0]",
        "1,-1|1,1,1|[1.0, -1.0]",
        "1,-1|2,1,1|[1.0, -1.0, 1.0, -1.0]",
        "1,2,3|3,1,1|[1.0, 2.0, 3.0]",
        "{cr=2}|1,1,1|[2.0]",
        "true|1,1,1|[5.0]",
        "false|1,1,1|[0.0]"
      })
  void theMomentsDecideTheCell(String moments, String supercell, String expected) {
    Input input =
        InputReader.parse(
            CUBE, "cr", parsed("magnetism.moments=" + moments, "structure.supercell=" + supercell));
    assertEquals(expected, input.crystal().moments().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3|lists 3 moments",
        "{Fe=2}|names Fe",
        "11|from -10 to 10",
        "[[0,0,1]]|from -10 to 10"
      })
  void aSlipIsNamed(String moments, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () -> InputReader.parse(CUBE, "cr", parsed("magnetism.moments=" + moments)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aMagneticGroupTurnsAndReversesTheMoments() throws IOException {
    assertEquals(List.of(4.6, -4.6), read("a.mcif", MCIF).crystal().moments());
    assertEquals(List.of(4.6), read("a.mcif", MCIF.replace("2,-1", "2,+1")).crystal().moments());
    // A mirror reverses the part of an axial vector that lies in its plane.
    String glide = MCIF.replaceFirst("(?s)-x,-y.*2,-1", "x+1/2,-y+1/2,z+1/2,+1");
    assertEquals(List.of(4.6, -4.6), read("a.mcif", glide).crystal().moments());
    String canted = glide.replace("0 0 4.6(1)", "0 1 4");
    assertTrue(
        assertThrows(InputException.class, () -> read("a.mcif", canted))
            .getMessage()
            .contains("not collinear"));
    assertEquals(List.of(3.0), read("a.mcif", canted, "magnetism.moments=3").crystal().moments());
    String forbidden = MCIF.replace("0 0 4.6(1)", "4.6 0 0");
    assertTrue(
        assertThrows(InputException.class, () -> read("a.mcif", forbidden))
            .getMessage()
            .contains("does not have the symmetry"));
  }

  @Test
  void pymatgensAntiferromagnetKeepsItsDoubledCell() throws IOException {
    String site =
        "{'species': [{'element': '%s'}], 'abc': [%s, %2$s, %2$s], 'properties': {'magmom': %s}}";
    String json =
        "{'lattice': {'matrix': [[4.2, 2.1, 2.1], [2.1, 4.2, 2.1], [2.1, 2.1, 4.2]]}, 'sites': [%s, %s, %s, %s]}"
            .formatted(
                site.formatted("Ni", 0, 2),
                site.formatted("O", 0.25, 0),
                site.formatted("Ni", 0.5, -2),
                site.formatted("O", 0.75, 0))
            .replace('\'', '"');
    for (String setting : List.of("method.name=pbe", "magnetism.moments=true")) {
      assertEquals(List.of(2.0, 0.0, -2.0, 0.0), read("a.json", json, setting).crystal().moments());
    }
  }

  @Test
  void thoseOfAnXyzFileAreLeftOutWhereTheMethodHasNoSpin() throws IOException {
    String numbers = XYZ.formatted(1, 0.6004, -0.5997);
    assertEquals(List.of(0.6, -0.6), read("a.xyz", numbers, "method.name=pbe").crystal().moments());
    assertEquals(
        List.of(0.5, -1.0),
        read("a.xyz", XYZ.formatted(3, "0.3 0.4 0", "-0.6 -0.8 0"), "method.name=lda")
            .crystal()
            .moments());
    assertEquals(
        List.of(0.6, -0.6),
        read("a.xyz", numbers, "method.name=pbe", "method.spin_orbit=true").crystal().moments());
    Settings tilted = read("a.xyz", XYZ.formatted(3, "0.3 0.4 0", "-0.6 -0.8 0")).settings();
    assertEquals(0, EngineOptions.axis(tilted).minus(new Vec3(0.6, 0.8, 0)).norm(), 1e-12);
    assertTrue(EngineOptions.isPolarised(read("a.xyz", numbers).settings()));
    Input spectral = read("a.xyz", numbers, "method.name=mfbsdft");
    assertFalse(EngineOptions.isPolarised(spectral.settings()));
    assertTrue(spectral.warnings().getFirst().contains("left out"));
    assertFalse(
        EngineOptions.isPolarised(
            read("a.xyz", XYZ.formatted(1, 0, 0), "method.name=pbe").settings()));
  }
}
