package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.structure.StructureFiles;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class RelaxCommandTest {
  /** Boron nitride, whose second atom belongs at a quarter of the diagonal, by symmetry. */
  private static final String INPUT =
      """
      title = "a \\"b\\" <i>"
      [structure]
      lattice = [[0, 1.8, 1.8], [1.8, 0, 1.8], [1.8, 1.8, 0]]
      atoms = [["B", 0, 0, 0], ["N", 0.265, 0.265, 0.265]]
      [method]
      name = "mbj"
      [basis]
      lmax = { B = 6 }
      """;

  @TempDir Path folder;
  private Path input;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    input = Files.writeString(folder.resolve("bn.toml"), INPUT);
    out = folder.resolve("out");
  }

  @Test
  void goesOnWhereItsStepsRanOutAndLeavesAnInputForTheGap() throws IOException {
    Cli.quick("relax", input, out, "--set=relax.max_steps=2")
        .expect(3)
        .says("step   2")
        .says("Not relaxed");
    assertTrue(Files.readString(out.resolve("relaxed.toml")).startsWith("# NOT YET RELAXED"));
    Cli.quick("relax", input, out).expect(0).says("moved with the atoms");
    Path result = out.resolve("result.json");
    assertEquals(
        List.of(true, "pbe"), List.of(Cli.value(result, "relaxed"), Cli.value(result, "method")));
    long steps = (Long) Cli.value(result, "relax_steps");
    assertTrue(steps <= 6, steps + " steps");

    Input relaxed = InputReader.read(out.resolve("relaxed.toml"), List.of());
    assertEquals(
        List.of("a \"b\" <i>", "mbj"),
        List.of(relaxed.title(), relaxed.settings().method().toString()));
    Crystal last = StructureFiles.load(out.resolve("trajectory.extxyz"), (int) steps).crystal();
    for (Crystal crystal :
        List.of(
            relaxed.crystal(),
            StructureFiles.load(out.resolve("relaxed.cif"), null).crystal(),
            last)) {
      Vec3 bond = crystal.atoms().get(1).position().minus(crystal.atoms().get(0).position());
      assertArrayEquals(new double[] {0.25, 0.25, 0.25}, bond.toArray(), 1e-4);
    }

    // A finished relaxation takes no further step, and another input starts anew.
    Cli.quick("relax", input, out).expect(0).says("after 1 iteration");
    assertEquals(steps, Cli.value(result, "relax_steps"));
    Cli.quick("relax", input, out, "--method=lda", "--set=relax.max_steps=1")
        .expect(3)
        .says("method.name");
    assertEquals(
        steps, Cli.value(out.resolve("earlier/1-BN-pbe-relax/result.json"), "relax_steps"));
    assertTrue(Files.exists(out.resolve("earlier/1-BN-pbe-relax/relax.json")));
    Files.writeString(out.resolve("relax.json"), "{\"format\": 1, \"fingerprint\": \"the");
    Cli.quick("relax", input, out, "--method=lda", "--set=relax.max_steps=1")
        .expect(3)
        .says("relax.json")
        .says("damaged");
  }

  /** Nitrogen may only change its first coordinate, and so cannot reach its site. */
  @Test
  void fixedAtomsAndDirectionsStayAlsoAfterARestart() throws IOException {
    Path poscar =
        Files.writeString(
            folder.resolve("POSCAR"),
            "BN\n1.8\n0 1 1\n1 0 1\n1 1 0\nB N\n1 1\nSelective\nDirect\n0 0 0 F F F\n.27 .26 .26 T F F\n");
    String fixed = "atom 1: no move; atom 2: only along (0.000, 0.707, 0.707)";
    Cli.run("inspect", poscar).expect(0).says(fixed).says("2  N ");
    relaxRoughly(poscar, "--set=relax.max_steps=1").expect(3);
    relaxRoughly(poscar)
        .expect(0)
        .says("moved with the atoms")
        .says(fixed)
        .says("on atom 2 (N), without what is fixed");
    List<?> forces = (List<?>) Cli.value(out.resolve("result.json"), "forces_eV_per_A");
    assertTrue(Math.abs((Double) ((List<?>) forces.getFirst()).getFirst()) > 0.2, forces::toString);

    Input relaxed = InputReader.read(out.resolve("relaxed.toml"), List.of());
    assertEquals(List.of(1), relaxed.settings().get(Keys.FIXED));
    assertEquals(0, relaxed.crystal().atoms().getFirst().position().norm(), 1e-10);
    Vec3 moved = relaxed.crystal().atoms().getLast().position();
    assertEquals(0.24, moved.x(), 0.003);
    assertArrayEquals(new double[] {0.26, 0.26}, new double[] {moved.y(), moved.z()}, 1e-10);
    Cli.run("inspect", out.resolve("trajectory.extxyz"), "--set=structure.block=-1")
        .expect(0)
        .says(fixed);

    relaxRoughly(poscar, "--set=relax.fixed=[1]", "--set=relax.max_steps=1")
        .expect(3)
        .says("differs from this input in the fixed atoms");
  }

  private Cli relaxRoughly(Path file, String... more) {
    Stream<String> rough =
        Stream.of("--method=lda", "--set=scf.tolerance=1e-3", "--set=relax.max_force=0.1");
    return Cli.quick(
        "relax", file, out, Stream.concat(rough, Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void aCellGoesOnAfterAStopAndSaysHowItChanged() throws IOException {
    Files.writeString(
        input, INPUT.replace("0.265", "0.25") + "[relax]\ncell = true\nmax_stress = 0.5");
    Cli.quick("relax", input, out, "--set=relax.max_steps=2")
        .expect(3)
        .says("NOT RELAXED after 2 steps")
        .says("0.5 GPa");
    Cli.quick("relax", input, out)
        .expect(0)
        .says("moved with the atoms")
        .says("relaxed in")
        .says("2.5456 to 2.")
        .says("pressure");
    Path whole = folder.resolve("whole");
    Cli.quick("relax", input, whole).expect(0);
    assertEquals(
        Cli.value(whole.resolve("result.json"), "relax_steps"),
        Cli.value(out.resolve("result.json"), "relax_steps"));
    double volume =
        InputReader.read(whole.resolve("relaxed.toml"), List.of()).crystal().lattice().volume();
    assertEquals(
        volume,
        StructureFiles.load(out.resolve("trajectory.extxyz"), -1).crystal().lattice().volume(),
        1e-3 * volume);
    Cli.run("report", out).expect(0).says("relaxation.svg");
    Cli.quick("relax", input, out, "--set=relax.pressure=3", "--set=relax.max_steps=1")
        .expect(3)
        .says("differs from this input in relax.cell or relax.pressure");
  }

  @Test
  void aSheetKeepsItsHeight() throws IOException {
    Files.writeString(
        input,
        """
  structure.lattice = [[2.6, 0, 0], [-1.3, 2.2516660498, 0], [0, 0, 8]]
  structure.atoms = [["B", 0, 0, 0.5], ["N", 0.3333333333, 0.6666666667, 0.5]]
  relax = {cell = true, max_steps = 2}
  scf.tolerance = 1e-3
  """);
    Cli.quick("relax", input, out, "--set=relax.pressure=1").expect(2).says("needs a bulk crystal");
    Cli.quick("relax", input, out).expect(3).says("8.0000 to 8.0000");
    Mat3 cell =
        InputReader.read(out.resolve("relaxed.toml"), List.of()).crystal().lattice().vectors();
    assertNotEquals(2.6, cell.a().norm() * Units.BOHR_ANGSTROM, 0.003);
    assertEquals(cell.a().norm(), cell.b().norm(), 1e-8);
  }

  @Test
  void forcesNeedAnEnergy() {
    Cli.quick("relax", input, out, "--method=mfbsdft")
        .expect(2)
        .says("MFbSDFT")
        .says("total energy");
    Cli.quick("run", input, out, "--set=output.forces=true").expect(2).says("mBJ").says("forces");
    Cli.quick(
            "run",
            input,
            out,
            "--method=pbe",
            "--set=output.forces=true",
            "--set=method.spin_orbit=true")
        .expect(2)
        .says("method.spin_orbit");
    assertFalse(Files.exists(out));
  }
}
