package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.report.paper.PaperRun;

class ReproduceCommandTest {
  private static final String DIAMOND = "c-two-pole.out";

  private static Cli reproduce(Path folder, int iterations) {
    return Cli.run(
        "reproduce",
        "--out=" + folder,
        "--set=kpoints.mesh=2,2,2",
        "--set=basis.precision=fast",
        "--set=output.band_edges=false",
        "--set=output.band_spacing=1",
        "--set=scf.max_iterations=" + iterations);
  }

  /** A file in the place of a run's folder makes that run fail at once, so only diamond is run. */
  @Test
  void keepsWhatIsFinishedAndShowsNothingElse(@TempDir Path folder) throws IOException {
    for (PaperRun run : PaperRun.all()) {
      if (!run.folder().equals(DIAMOND)) {
        Files.createFile(folder.resolve(run.folder()));
      }
    }
    Path page = folder.resolve("index.html");
    reproduce(folder, 40).expect(1).says("[17/17]").says("Si (PBE): It failed").says("Over 1 of");
    Object gap = Cli.value(folder.resolve(DIAMOND).resolve("result.json"), "gap_eV");
    String cell = String.format(Locale.ROOT, "<td>%.2f (5.14)</td>", (Double) gap);
    String first = Files.readString(page);
    assertTrue(first.contains(cell), cell);

    Cli again = reproduce(folder, 40).says("Skipped");
    assertFalse(again.err().contains("residual"));
    assertEquals(first, Files.readString(page));

    Files.delete(folder.resolve(DIAMOND).resolve("checkpoint.h5"));
    Files.delete(folder.resolve(DIAMOND).resolve("paper.json"));
    reproduce(folder, 1).says("C (MFbSDFT, two poles): It did not converge");
    assertTrue(Files.readString(page).contains("<td>n/a (5.14)</td>"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Method.Name=lda",
        "structure.supercell=2,1,1",
        "output.spectra=false",
        "scf.smear=1"
      })
  void refusesABadOverrideBeforeItWrites(String override, @TempDir Path parent) {
    Path folder = parent.resolve("out");
    Cli.run("reproduce", "--out", folder, "--set", override)
        .expect(2)
        .says(override.substring(0, 9));
    assertFalse(Files.exists(folder));
  }
}
