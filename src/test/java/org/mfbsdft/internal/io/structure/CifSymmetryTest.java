package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.crystal.AffineMap;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Setting;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Vec3;

/** CIFs that give their symmetry only by name. */
class CifSymmetryTest {
  private static String cif(String cell, String tags, String sites) {
    String text =
        "data_x\n_cell_length_a %s\n_cell_length_b %s\n_cell_length_c %s\n_cell_angle_alpha %s\n_cell_angle_beta %s\n_cell_angle_gamma %s\n"
            .formatted((Object[]) cell.split(" ", -1));
    return text
        + tags
        + "\nloop_ _atom_site_label _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z\n"
        + sites
        + "\n";
  }

  private static String symbol(String name) {
    return "_space_group_name_H-M_alt '" + name + "'";
  }

  private static String cell(Setting setting) {
    int number = setting.number();
    if (number >= 143 && number < 195) {
      return setting.choice().equals("R") ? "20 20 20 70 70 70" : "20 20 23 90 90 120";
    } else if (number > 15) {
      return (number < 75 ? "20 22 25" : number < 143 ? "20 20 25" : "30 30 30") + " 90 90 90";
    }
    return "20 22 25 "
        + Stream.of("a", "b", "c")
            .map(axis -> number < 3 || setting.choice().contains(axis) ? "100" : "90")
            .collect(Collectors.joining(" "));
  }

  @Test
  void everySettingIsReadByEachOfItsNames() {
    Vec3 site = new Vec3(0.0712, 0.1937, 0.4109);
    for (Setting setting : Setting.all()) {
      String choice = setting.choice().isEmpty() ? "" : ":" + setting.choice();
      List<String> tags = new ArrayList<>();
      tags.add("_space_group_name_Hall '" + setting.hall() + "'");
      tags.add("_space_group_IT_number " + setting.number() + choice);
      String origin = choice.matches(":[12].*") ? choice.substring(0, 2) : "";
      for (String name : setting.symbols()) {
        // The glide e does not tell the settings of groups 67 and 68 apart.
        boolean vague = name.contains("e") && setting.number() >= 67;
        tags.add(
            symbol(
                name.replace("_", "").replace(" ", "")
                    + (vague
                        ? ":"
                            + (setting.choice().length() < 2
                                ? setting.choice() + "abc"
                                : setting.choice())
                        : origin)));
      }
      List<AffineMap> operations = setting.operations();
      for (String tag : tags) {
        List<Atom> atoms =
            StructureFiles.parse("x.cif", cif(cell(setting), tag, "C1 0.0712 0.1937 0.4109"), null)
                .crystal()
                .atoms();
        assertEquals(operations.size(), atoms.size(), tag);
        for (AffineMap operation : operations) {
          Vec3 image = operation.apply(site);
          assertTrue(
              atoms.stream().anyMatch(a -> a.position().minus(image).centred().norm() < 1e-9), tag);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Fd-3m, 0",
    "Fd3m, 0.125",
    "227, 0.125",
    "F d -3 m S, 0",
    "F d -3 m Z, 0.125",
    "Fd-3m (origin choice 2), 0.875"
  })
  void siliconIsDiamondWithEitherOrigin(String name, String x) {
    LoadedCrystal silicon =
        StructureFiles.parse(
            "x.cif",
            cif("5.43 5.43 5.43 90 90 90", symbol(name), "Si " + (x + " ").repeat(3)),
            null);
    assertEquals(8, silicon.crystal().atoms().size());
    assertEquals(name.contains(" ") ? 0 : 1, silicon.warnings().size());
  }

  @Test
  void anOpenOriginNeedsEvidence() {
    String cell = "9 9 9 90 90 90";
    StructureFilesTest.assertRefused(
        "'F d -3 m :2' (16 atoms)", "x.cif", cif(cell, symbol("Fd-3m"), "Si 0 0 0"));
    String tags = symbol("Fd-3m") + " _chemical_formula_sum Si _cell_formula_units_Z 16";
    assertEquals(
        16,
        StructureFiles.parse("x.cif", cif(cell, tags, "Si 0 0 0"), null).crystal().atoms().size());
  }

  @Test
  void aHallSymbolMayShiftTheOrigin() {
    String text =
        cif(
            "3.03 3.03 5.33 90 90 90",
            "_space_group_name_Hall '-P 4c 2 (x,y+1/2,z)'",
            "Pd 0 0 0 O 0.5 0 0.25");
    Crystal crystal = StructureFiles.parse("x.cif", text, null).crystal();
    assertEquals(4, crystal.atoms().size());
    assertEquals(131, SpaceGroup.of(Symmetry.find(crystal)).number());
  }

  @Test
  void namesThatAreWrongOrDisagreeAreRefused() {
    String cell = "4 4 4 90 90 90";
    StructureFilesTest.assertRefused(
        "too few",
        "x.cif",
        cif(cell, symbol("Fm-3m") + " _space_group_name_Hall 'P 1'", "Cu 0 0 0"));
    StructureFilesTest.assertRefused(
        "no known space group", "x.cif", cif(cell, symbol("F m -4 m"), "Cu 0 0 0"));
    StructureFilesTest.assertRefused(
        "is group 225",
        "x.cif",
        cif(cell, symbol("Fm-3m") + " _space_group_IT_number 221", "Cu 0 0 0"));
    StructureFilesTest.assertRefused(
        "no Hall symbol", "x.cif", cif(cell, "_space_group_name_Hall 'P 6 4x'", "Cu 0 0 0"));
  }
}
