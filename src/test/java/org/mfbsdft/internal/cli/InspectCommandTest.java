package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void describesWurtzite() throws IOException {
    Cli.run("inspect", "inputs/zno.toml").expect(0).says("ZnO, 4 atoms").says("P6_3mc (186)");
    Path json = inspect("inputs/zno.toml", "--set=kpoints.mesh=4,4,4");
    assertEquals(12L, Cli.value(json, "structure", "symmetry_operations"));
    assertEquals(
        3.25 * 3.25 * 5.2 * Math.sqrt(0.75),
        (double) Cli.value(json, "structure", "volume_A3"),
        1e-6);
    assertEquals(12L, Cli.value(json, "kpoints", "irreducible"));
    assertEquals(List.of(), Cli.value(json, "warnings"));
  }

  @Test
  void withoutSymmetryOnlyTimeReversalIsLeft() throws IOException {
    Path json = inspect("inputs/si.toml", "--set=structure.symmetry=false");
    assertEquals(1L, Cli.value(json, "structure", "symmetry_operations"));
    assertEquals((512 - 8) / 2 + 8L, Cli.value(json, "kpoints", "irreducible"));
  }

  @ParameterizedTest
  @CsvSource({
    "Fe, method.name=mfbsdft, magnetic",
    "Fe, magnetism.moments=false, magnetic",
    "Fe, method.name=auto, ",
    "Gd, magnetism.moments=auto, f shell",
    "Pb, method.spin_orbit=false, Spin-orbit",
    "Pb, method.spin_orbit=auto, ",
    "Al, method.name=mfbsdft, ",
    "Zn, method.name=mfbsdft, "
  })
  void warnsWhereThePhysicsMayNotServe(String element, String setting, String word)
      throws IOException {
    String cell = "[structure]\nlattice = [[0, 2.2, 2.2], [2.2, 0, 2.2], [2.2, 2.2, 0]]";
    Path file = Files.writeString(folder.resolve("fcc.toml"), cell);
    Path json =
        inspect(
            file.toString(),
            "--set=" + setting,
            "--set=structure.atoms=[['" + element + "', 0, 0, 0]]");
    List<?> warnings = (List<?>) Cli.value(json, "warnings");
    assertEquals(word == null ? 0 : 1, warnings.size(), warnings.toString());
    warnings.forEach(warning -> assertTrue(warning.toString().contains(word), warning.toString()));
  }

  @Test
  void copperIsALikelyMagnetInCuoButNotInCucl() throws IOException {
    String cell =
        "--set=structure.atoms=[['Cu',0,0,0],['Cu',0.5,0.5,0.5],['X',0.25,0.25,0.25],['X',0.75,0.75,0.75]]";
    assertTrue(
        Cli.value(inspect("inputs/si.toml", cell.replace("X", "O")), "warnings")
            .toString()
            .contains("magnetic"));
    assertEquals(
        List.of(), Cli.value(inspect("inputs/si.toml", cell.replace("X", "Cl")), "warnings"));
  }

  @Test
  void saysWhenRanksAreIdleOrMemoryIsShort() {
    Cli.run("inspect", "inputs/si.toml", "--ranks=32", "--threads=1")
        .expect(0)
        .says("3 of the 32 cores");
    Cli.run("inspect", "inputs/si.toml", "--ranks=8", "--threads=4")
        .expect(0)
        .says("3 of the 32 cores");
    Cli.run("inspect", "inputs/zno-mg-128.toml", "--ranks=16", "--threads=4")
        .expect(0)
        .says("1 group × 16 ranks per k-point × 4 threads");
    Cli.run("inspect", "inputs/si.toml", "--set=structure.supercell=13,13,13")
        .expect(0)
        .says("but a rank has");
  }

  private Path inspect(String input, String... options) throws IOException {
    String text =
        Cli.run(Stream.concat(Stream.of("inspect", input, "--json"), Stream.of(options)).toArray())
            .expect(0)
            .out();
    return Files.writeString(folder.resolve("inspect.json"), text);
  }
}
