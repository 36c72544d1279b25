package org.mfbsdft.releases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.cli.Cli;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

/**
 * The commands, options, keys, columns and ASE names in the releases' manuals still work. Between
 * them, the releases' inputs set every key.
 */
class ManualsTest {
  /** Only names count here, so the loop may end early. */
  private static final String SHORT = " --set scf.tolerance=1e-3";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1.0 | not-converged/diamond.out    | 3 | run diamond.toml --set scf.max_iterations=1
          0.1.0 | many-keys/lih                | 0 | run many-keys.toml --threads 2
          0.1.0 | supercell/supercell.out      | 0 | run supercell.toml
          0.1.0 | compare-and-scan/diamond.out | 0 | run diamond.toml --compare pbe --window-scan
          0.1.0 | three-pole/lithium.out       | 0 | run lithium.toml --method mfbsdft --set method.model=three-pole --set method.gamma=2.5
          0.1.0 | exchange-only/diamond.out    | 0 | run diamond.toml --method exchange-only
          0.2.0 | spectra  | 0 | run diamond.toml --method mfbsdft --compare pbe --set output.spectra=true --set output.band_spacing=0.5 --set output.dos_mesh=3,3,3 --set output.band_path=["G","X"] --set output.band_edges=true --set output.density=true
          0.2.0 | coupling | 0 | run silicon.toml --ranks-per-kpoint 1
          0.2.0 | magnet   | 0 | run iron.toml --set output.spectra=true --set output.band_spacing=0.5 --set output.dos_mesh=3,3,3 --set output.band_path=["G","H"]
          0.2.0 | forces   | 0 | run displaced.toml --set output.forces=true
          0.2.0 | not-converged | 3 | run lithium.toml --set scf.max_iterations=1
          0.2.0 | relax    | 0 | relax displaced.toml --set relax.max_force=1
          0.2.0 | batch    | 1 | batch diamond.toml lithium.toml missing.cif --method pbe --ranks-per-input 1
          0.2.0 | eos      | 0 | eos lithium.toml
          """)
  void aCommandWritesTheFilesKeysAndColumnsThatItDid(
      Release release, String stored, int status, String line) throws Exception {
    Path now = folder.resolve("now");
    run(release, line + SHORT, "--out", now).expect(status);
    assertEquals(List.of(), Names.lost(release.unpack(stored, folder.resolve("stored")), now));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inspect-poscar | inspect.json | inspect POSCAR --json --ranks 4 --threads 2 --set basis.precision=tight
          gas            | gas.json     | gas --model three-pole --rs 1,4 --k 0.5,1.5 --json
          """)
  void aCommandPrintsTheKeysThatItDid(String stored, String file, String line) throws IOException {
    Files.writeString(folder.resolve(file), run(Release.FIRST, line).expect(0).out());
    assertEquals(List.of(), Names.lost(Release.FIRST.file("recorded/" + stored), folder));
  }

  @ParameterizedTest
  @CsvSource({
    "inspect lih.cif --method lda --set method.model=four-pole, LiH",
    "inspect mgo.xyz --set method.model=two-pole-nkf --set basis.precision=normal, MgO",
    "inspect bn.xsf --method mbj, BN",
    "-V, mfbsdft",
    "--version, mfbsdft",
    "run -h, --out"
  })
  void theOtherFormatsAndWordsAreUnderstood(String line, String answer) {
    run(Release.FIRST, line).expect(0).says(answer);
  }

  @ParameterizedTest
  @CsvSource({
    "run, method set threads ranks-per-kpoint out compare window-scan",
    "inspect, method set threads ranks-per-kpoint ranks json",
    "batch, method set threads ranks-per-kpoint out ranks-per-input",
    "relax, method set threads ranks-per-kpoint out",
    "eos, method set threads ranks-per-kpoint out",
    "report, out range broadening colour",
    "gas, model rs k json",
    "reproduce, out set threads",
    "doctor, help"
  })
  void aCommandHasItsOptions(String command, String options) {
    String help = Cli.run("help", command).expect(0).out();
    for (String option : options.split(" ", -1)) {
      assertTrue(Pattern.compile("--" + option + "[=\\s,]").matcher(help).find(), option);
    }
  }

  @Test
  void anAseScriptRuns() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    String script = Release.SECOND.file("uses_ase.py").toAbsolutePath().toString();
    ProcessBuilder python = new ProcessBuilder("/usr/bin/python3", "-B", script);
    python.environment().put("PYTHONPATH", Path.of("python").toAbsolutePath().toString());
    python
        .environment()
        .put("PATH", Path.of("bin").toAbsolutePath() + File.pathSeparator + System.getenv("PATH"));
    try (Spawned job = new Spawned(Start.brief(python).directory(folder.toFile()))) {
      job.expect(0);
    }
  }

  @Test
  void aLostNameOrAChangedTypeIsNoticedAndAChangedNumberIsNot() throws Exception {
    Path now = Release.FIRST.unpack("many-keys/lih", folder);
    Files.delete(now.resolve("bands.csv"));
    Files.writeString(now.resolve("dos.csv"), "energy_eV,Li_s,Li_p,Li_d,Li_f,H_s,H_p,H_d,H_f\n");
    Path result = now.resolve("result.json");
    Files.writeString(
        result,
        Files.readString(result)
            .replace("\"gap_type\"", "\"kind\"")
            .replaceFirst("\"gap_eV\" *: *", "$01")
            .replaceFirst("(\"ranks\" *: *)1", "$1true"));
    assertEquals(
        List.of(
            "bands.csv",
            "dos.csv:total",
            "result.json:/gap_type",
            "result.json:/ranks was 1, and is true"),
        Names.lost(Release.FIRST.file("recorded/many-keys/lih"), now));
  }

  /** A word that names one of the release's inputs stands for that file. */
  private static Cli run(Release release, String line, Object... more) {
    Stream<Object> words =
        Stream.of(line.split(" ", -1))
            .map(
                word -> {
                  Path input = release.file("inputs/" + word);
                  return Files.exists(input) ? input : word;
                });
    return Cli.run(Stream.concat(words, Stream.of(more)).toArray());
  }
}
