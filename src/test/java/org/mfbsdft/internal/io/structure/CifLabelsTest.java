package org.mfbsdft.internal.io.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.crystal.Formula;

/** Labels that can stand for two elements, on a chain of atoms with given heights in Å. */
class CifLabelsTest {
  private static String cif(String sites) {
    return "data_x _cell_length_a 9 _cell_length_b 9 _cell_length_c 9 _cell_angle_alpha 90"
        + " _cell_angle_beta 90 _cell_angle_gamma 90 _space_group_IT_number 1\nloop_"
        + " _atom_site_label _atom_site_cartn_z _atom_site_cartn_x _atom_site_cartn_y\n"
        + sites.replace(";", " 0 0\n")
        + " 0 0\n";
  }

  @ParameterizedTest
  @CsvSource({
    "O1 0; HO1 0.96, HO, 1",
    "O1 0; Ho1 0.96, HO, 1",
    "O1 0; HO1 2.25, HoO, 1",
    "O1 0; Ho1 2.25, HoO, 0",
    "O1 0; CO1 1.28, CO, 1",
    "O1 0; CO1 1.92, CoO, 1",
    "O1 0; NO1 1.25, NO, 1",
    "CA1 0; CD1 1.53; NE1 3.0; HE1 4.0, C2NH, 4",
    "CA1 0; O1 2.36; CO1 3.64, CaCO, 2",
    "N1 0; SN1 1.6, NS, 1",
    "N1 0; SN1 2.1, SnN, 1",
    "O1 0; SI1 1.61, SiO, 1",
    "O1 0; CR1 1.65, CrO, 1",
    "OW1 0; HW1 0.96, HO, 2",
    "MG1 0; O1 2.1, MgO, 0",
  })
  void theBondsDecide(String sites, String formula, int warnings) {
    LoadedCrystal loaded = StructureFiles.parse("a.cif", cif(sites), null);
    assertEquals(formula, Formula.reduced(loaded.crystal()));
    assertEquals(warnings, loaded.warnings().size(), loaded.warnings()::toString);
  }

  @Test
  void theFormulaDecidesFirst() {
    LoadedCrystal loaded =
        StructureFiles.parse(
            "a.cif", cif("O1 0; SI1 1.61") + "_chemical_formula_sum 'O S'\n", null);
    assertEquals("SO", Formula.reduced(loaded.crystal()));
    assertTrue(loaded.warnings().getFirst().contains("as in the formula"));
  }

  @ParameterizedTest
  @CsvSource({
    "O1 0; HO1 1.4, fit neither",
    "Mg1 0; O1 2.1; SI1 3.7, fit both",
    "O1 0; PU1 2.34, plutonium",
    "Si1 0; OH1 1.62, not an element",
  })
  void whatTheyCannotDecideIsRefused(String sites, String words) {
    StructureFilesTest.assertRefused(words, "a.cif", cif(sites));
  }
}
