package org.mfbsdft.internal.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.job.Plan;

/** Files that users of other programs bring, from the file to the plan of a run. */
class UserFilesTest {
  private static Plan plan(String file, String... settings) throws URISyntaxException {
    Path path =
        Path.of(
            Objects.requireNonNull(UserFilesTest.class.getResource("user-files/" + file)).toURI());
    return Plan.of(InputReader.read(path, Stream.of(settings).map(Assignment::parse).toList()));
  }

  @ParameterizedTest
  @CsvSource({
    "brucite-labels.cif, MgH2O2, 5, 164, 8.1909, \"HO1\" were read as H",
    "POSCAR_bohr, Si, 2, 227, 135.1321, may be in bohr",
    "POSCAR_cartesian_as_direct, GaAs, 2, 160, 22.5213, may be Cartesian",
    "CONTCAR_noisy, ZnO, 4, 8, 11.8948, structure.tolerance = 0.01 gives P6_3mc",
    "same-twice.cif, MgO, 2, 225, 9.3273,",
    "dot-for-zero.cif, MgO, 2, 225, 9.3273, read as 0",
    "no-angles.cif, MgO, 2, 225, 9.3273, default of 90°",
    "version-2.cif, MgO, 2, 225, 9.3273,",
    "indented-semicolon.cif, MgO, 2, 225, 9.3273,",
    "empty-last-loop.cif, MgO, 2, 225, 9.3273,",
    "mgo.cif.gz, MgO, 2, 225, 9.3273,",
    "chromium.mcif, Cr, 2, 221, 11.9938,",
    "vec-lines.xyz, MgO, 2, 225, 9.3273,",
    "si.pw.in, Si, 2, 227, 20.0233, Quantum ESPRESSO",
    "geometry.in, MgO, 2, 225, 9.3273, FHI-aims",
    "mgo.cell, MgO, 2, 225, 9.3273, CASTEP",
    "elk.in, MgO, 2, 225, 9.3273, Elk",
    "inp_mgo, MgO, 2, 225, 9.3273, FLEUR",
    "mgo.struct, MgO, 2, 225, 9.3273, WIEN2k",
    "optimade.json, MgO, 2, 225, 9.3273, JSON",
  })
  void aFileGivesItsCrystalAndItsWarning(
      String file, String formula, int atoms, int group, double volume, String warning)
      throws URISyntaxException {
    Plan plan = plan(file);
    assertEquals(formula, Formula.reduced(plan.crystal()));
    assertEquals(atoms, plan.crystal().atoms().size());
    assertEquals(group, SpaceGroup.of(plan.problem().symmetry()).number());
    assertEquals(
        volume, plan.crystal().lattice().volume() * Math.pow(Units.BOHR_ANGSTROM, 3) / atoms, 1e-4);
    List<String> warnings = plan.input().warnings();
    assertEquals(warning == null ? 0 : 1, warnings.size(), warnings::toString);
    assertTrue(warnings.stream().allMatch(text -> text.contains(warning)), warnings::toString);
    assertTrue(plan.warnings().containsAll(warnings));
  }

  @Test
  void theNamedToleranceGivesTheNamedGroup() throws URISyntaxException {
    Plan plan = plan("CONTCAR_noisy", "structure.tolerance=0.01");
    assertEquals("P6_3mc", SpaceGroup.of(plan.problem().symmetry()).symbol());
  }

  @Test
  void twoPhasesAreListed() {
    String message = assertThrows(InputException.class, () -> plan("two-phases.cif")).getMessage();
    assertTrue(
        message.contains("1 \"periclase\" (MgO), 2 \"lime\" (CaO). Choose with structure.block"),
        message);
  }

  @ParameterizedTest
  @CsvSource({"lime, CaO", "data_LIME, CaO", "2, CaO", "-1, CaO", "1, MgO", "-2, MgO"})
  void aBlockIsChosenByNameOrNumber(String block, String formula) throws URISyntaxException {
    assertEquals(
        formula, Formula.reduced(plan("two-phases.cif", "structure.block=" + block).crystal()));
  }
}
