package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The commands of the README and of the walk-through, as a shell runs them. */
class ManualTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```$");
  private static final Pattern SKIPPED = Pattern.compile("(curl |bin/test\\b).*");

  /** Stands in for bin/mfbsdft, and makes each calculation as cheap as it can be. */
  private static final String PROGRAM =
      """
      #!/usr/bin/env bash
      [[ $1 == report ]] || set -- "$@" --set=basis.precision=fast --set=kpoints.mesh=1,1,1 \\
        --set=scf.tolerance=1e-3 --set=relax.max_force=0.2 --set=output.band_edges=false \\
        --set=output.dos_mesh=2,2,2 --set=output.band_spacing=1 \\
        --set=basis.lmax_potential=3 --ranks-per-kpoint=1 \\
        '--set=output.band_path=["G", ["K", 0.5, 0, 0]]'
      exec "$CHECKOUT/bin/mfbsdft" "$@"
      """;

  /** What the pages expect to find. */
  private static final String PREAMBLE =
      """
      set -eu
      cp -R "$CHECKOUT/inputs" .
      python3() { /usr/bin/python3 "$@"; }
      mpirun() { /usr/bin/mpirun.openmpi --allow-run-as-root --oversubscribe "$@"; }
      set -x
      """;

  /** Stands in for the download: a salt with two light atoms in its primitive cell. */
  private static final String CIF =
      """
      data_small
      _symmetry_space_group_name_H-M 'F m -3 m'
      _cell_length_a 3.8
      _cell_length_b 3.8
      _cell_length_c 3.8
      _cell_angle_alpha 90
      _cell_angle_beta 90
      _cell_angle_gamma 90
      loop_
      _atom_site_label
      _atom_site_fract_x
      _atom_site_fract_y
      _atom_site_fract_z
      Be 0 0 0
      O 0.5 0.5 0.5
      """;

  @TempDir Path folder;

  @Test
  void theReadmeLeadsToSiliconsGapAndFigures() throws Exception {
    String out = run(Start.PLAIN.program(1), commands("README.md"));
    assertTrue(out.contains("Si, MFbSDFT (two-pole): converged after"), out);
    assertTrue(out.contains("Drawn"), out);
    for (String file : List.of("report.html", "result.json", "bands.csv", "dos.svg")) {
      assertTrue(Files.size(folder.resolve("si.out").resolve(file)) > 0, file);
    }
  }

  @Test
  void theWalkThroughLeadsToTheGapOfARelaxedDopedCell() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    Files.writeString(folder.resolve("zno.cif"), CIF);
    run(
        Start.brief(Start.OPEN_MPI.program(1)),
        commands("docs/walkthrough.md").replace("(2, 2, 1)", "(2, 1, 1)"));

    Path relaxation = folder.resolve("doped-relax.out/result.json");
    assertEquals(true, Cli.value(relaxation, "relaxed"));
    assertTrue((Long) Cli.value(relaxation, "relax_steps") > 1, "no atom has moved");
    Path result = folder.resolve("doped.out/result.json");
    assertEquals(
        List.of("mfbsdft", 2L, "MgBeO2"),
        List.of(
            Cli.value(result, "method"),
            Cli.value(result, "ranks"),
            Cli.value(result, "structure", "formula")));
    assertEquals(
        (Double) Cli.value(relaxation, "structure", "shortest_bond_A"),
        (Double) Cli.value(result, "structure", "shortest_bond_A"),
        1e-6);
    assertTrue((Double) Cli.value(result, "gap_eV") > 1);
    assertTrue(Files.size(folder.resolve("both/bands-dos.svg")) > 0);
  }

  /** The lines of a page's shell blocks, but for the download and the tests. */
  private static String commands(String page) throws IOException {
    return SHELL_BLOCK
        .matcher(Files.readString(Path.of(page)))
        .results()
        .flatMap(block -> block.group(1).lines())
        .filter(line -> !SKIPPED.matcher(line).matches())
        .collect(Collectors.joining("\n"));
  }

  /** Demands that every command succeeds, and returns what they print. */
  private String run(ProcessBuilder launcher, String script) throws Exception {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.setPosixFilePermissions(
        Files.writeString(bin.resolve("mfbsdft"), PROGRAM),
        PosixFilePermissions.fromString("rwx------"));
    // The launcher's environment keeps the ranks on this machine.
    ProcessBuilder shell = launcher.command("bash", "-c", PREAMBLE + script);
    shell.environment().put("CHECKOUT", Path.of("").toAbsolutePath().toString());
    try (Spawned job = new Spawned(shell.directory(folder.toFile()))) {
      return job.expect(0);
    }
  }
}
