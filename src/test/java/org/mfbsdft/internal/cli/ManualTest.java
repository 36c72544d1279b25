package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/** The commands of the README and of the page on defects, as a shell runs them. */
class ManualTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  /** Stands in for bin/mfbsdft, and makes each calculation as cheap as it can be. */
  private static final String PROGRAM =
      """
      #!/usr/bin/env bash
      [[ $2 == *.cif ]] && mesh=4,4,4 || mesh=1,1,1
      [[ $1 == report ]] || set -- "$@" --set=basis.precision=fast --set=kpoints.mesh=$mesh \\
        --set=scf.tolerance=1e-3 --set=relax.max_force=0.5 --set=relax.max_stress=1 --set=relax.max_steps=6 --set=output.band_edges=false \\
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
      mpirun() { /usr/bin/mpirun.openmpi --allow-run-as-root --oversubscribe "$@"; }
      PATH=$PWD/bin:$PATH
      set -x
      """;

  @TempDir Path folder;

  @Test
  void theReadmeLeadsToSiliconsGapAndFigures() throws Exception {
    String out = run(Start.PLAIN.program(1), commands("README.md"));
    assertTrue(out.contains("Si, MFbSDFT (two-pole): converged after"), out);
    for (String file : List.of("report.html", "result.json", "bands.csv", "dos.svg")) {
      assertTrue(Files.size(folder.resolve("si.out").resolve(file)) > 0, file);
    }
  }

  @Test
  void thePageOnDefectsLeadsToTheLevelOfARelaxedVacancy() throws Exception {
    run(
        Start.OPEN_MPI.program(1),
        commands("docs/defects.md")
            .replace(
                "[[-2, 2, 2], [2, -2, 2], [2, 2, -2]]", "[[3, -1, -1], [-1, 3, -1], [-1, -1, 3]]"));
    Path relaxation = folder.resolve("vacancy-relax.out/result.json");
    assertEquals(true, Cli.value(relaxation, "relaxed"));
    assertTrue((Long) Cli.value(relaxation, "relax_steps") > 1, "no atom has moved");
    Path result = folder.resolve("vacancy.out/result.json");
    assertEquals(
        List.of(2L, "Mg16O15", 2.0),
        List.of(
            Cli.value(result, "ranks"),
            Cli.value(result, "structure", "formula"),
            Cli.value(result, "structure", "charge")));
    assertEquals(
        (Double) Cli.value(relaxation, "structure", "shortest_bond_A"),
        (Double) Cli.value(result, "structure", "shortest_bond_A"),
        1e-6);
    assertEquals(1, ((List<?>) Cli.value(result, "defect_levels")).size());
    for (String file : List.of("defect-levels.svg", "state-defect-1.xsf", "unfolded.csv")) {
      assertTrue(Files.size(result.resolveSibling(file)) > 0, file);
    }
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>();
    Stream.of("README.md", "CONTRIBUTING.md", "validation/README.md", "native-config/README.md")
        .forEach(name -> pages.add(Path.of(name)));
    try (DirectoryStream<Path> manual = Files.newDirectoryStream(Path.of("docs"), "*.md")) {
      manual.forEach(pages::add);
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The lines of a page's shell blocks. */
  private static String commands(String page) throws IOException {
    return SHELL_BLOCK
        .matcher(Files.readString(Path.of(page)))
        .results()
        .flatMap(block -> block.group(1).lines())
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
