package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.report.Drawing;
import org.mfbsdft.internal.report.Stored;

class ReportCommandTest {
  @TempDir Path root;

  private static List<String> texts(Path svg) throws Exception {
    return Drawing.of(Files.readString(svg)).texts();
  }

  @Test
  void redrawsInPlaceWithTheOptions() throws Exception {
    Path run = Stored.run("gaas", root);
    Cli.run("report", run, "--range", "-2,3", "--broadening", "0.25", "--colour", "element")
        .expect(0);
    List<String> texts = texts(run.resolve("bands-dos.svg"));
    assertTrue(texts.containsAll(List.of("−2.0", "3.0", "Ga", "As")), texts.toString());
    assertFalse(texts.contains("−2.5") || texts.contains("As p"), texts.toString());
    assertTrue(Files.readString(run.resolve("report.html")).contains("σ = 0.25 eV"));
    Cli.run("report", run, "--range=0,40").expect(0).says("complete only up to 10.");
    try (Folder _ = Folder.claim(Destination.of(run, false), List.of())) {
      Cli.run("report", run).expect(2).says("Another job");
    }
  }

  @Test
  void drawsWhatTheFirstReleaseStoredAsFarAsItGoes() throws Exception {
    Cli.run("report", Stored.RELEASED.resolve("many-keys/lih"), "--out", root, "--colour=orbital")
        .expect(0)
        .says("orbitals");
    assertTrue(
        texts(root.resolve("bands-dos.svg"))
            .containsAll(List.of("LiH, MFbSDFT (two-pole)", "X|A", "H s", "CBM")));
    assertTrue(
        Files.readString(root.resolve("report.html")).contains("Band gap: 3.319 eV, direct"));

    Files.copy(Stored.RELEASED.resolve("batch/gaps/summary.csv"), root.resolve("summary.csv"));
    Cli.run("report", root, "--range=0,1").expect(2).says("batch");
    Cli.run("report", root).expect(0);
    assertTrue(Files.readString(root.resolve("summary.html")).contains("2 converged, 1 bad input"));
  }

  @Test
  void keepsARunsComparisonAndNamesRunsByWhatDiffers() throws Exception {
    Path run = Stored.run("si", root.resolve("si"));
    Path other = Stored.hostile(run.resolve("compare-pbe"));
    Cli.run("report", run).expect(0);
    assertTrue(texts(run.resolve("bands.svg")).containsAll(List.of("si", Stored.HOSTILE)));
    Path twin = Stored.run("si", root.resolve("twin"));
    Cli.run("report", run, twin, "--out", root.resolve("both")).expect(0);
    assertTrue(texts(root.resolve("both/dos.svg")).containsAll(List.of("" + run, "" + twin)));
    Cli.run("report", run, twin, "--out", other).expect(2).says(other.toString()).says("--out");
    Cli.run("report", run, twin, "--colour=element").expect(2).says("--colour");
    Stream<Object> nine = Stream.concat(Stream.of("report"), Collections.nCopies(9, run).stream());
    Cli.run(nine.toArray()).expect(2).says("8 runs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --range=5,-5      | two rising energies
          --range=5         | two rising energies
          --range=0,NaN     | two rising energies
          --range=-1e9,0    | within 1000 eV
          --range=50,60     | outside the spectra
          --broadening=-1   | from 0 to 2
          --broadening=wide | from 0 to 2
          --colour=red      | orbital, element, atom or none
          nowhere           | nowhere is no folder
          docs              | no result.json in docs
          """)
  void aBadArgumentIsRefusedAndNothingIsWritten(String argument, String words) throws IOException {
    Cli.run("report", Stored.run("si", root), argument).expect(2).says(words);
    assertEquals(3, root.toFile().list().length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          result.json | (?s)"history".*          | ''          | no valid JSON in line
          result.json | "format": 1              | "format": 2 | has format 2
          result.json | "lattice_A"              | "lattice"   | structure.lattice_A
          result.json | "gap_eV": [0-9.]+        | "gap_eV": [] | gap_eV
          bands.csv   | (?s).{7}\\z              | ''          | cut short
          bands.csv   | energy_eV                | energy      | no column energy_eV
          bands.csv   | (?m)^1,.*,0,2,.*\\n      | ''          | bands are missing
          bands.csv   | Si_s                     | Ge_s        | not those of dos.csv
          dos.csv     | (?m)^0.01,[0-9.]+        | 0.01,x      | total in line
          dos.csv     | (?m)^0.01,               | ''          | does not have 6 cells
          """)
  void aDamagedFileIsNamed(String file, String pattern, String replacement, String words)
      throws IOException {
    Stored.edit(
        Stored.run("si", root).resolve(file), text -> text.replaceFirst(pattern, replacement));
    Cli.run("report", root).expect(2).says(file).says(words);
    assertEquals(3, root.toFile().list().length);
  }

  /** Poppler draws the PDF, and the two pictures must agree. */
  @Test
  void aPdfAndAPngShowTheSameFigure() throws Exception {
    Path run = Stored.run("si", root);
    Cli.run("report", run, "--format", "pdf,png").expect(0);
    BufferedImage png = ImageIO.read(run.resolve("bands-dos.png").toFile());
    ProcessBuilder poppler =
        new ProcessBuilder("pdftoppm", "-png", "-r", "216", "-singlefile", "bands-dos.pdf", "pdf");
    try (Spawned drawing = new Spawned(poppler.directory(run.toFile()))) {
      drawing.expect(0);
    }
    BufferedImage pdf = ImageIO.read(run.resolve("pdf.png").toFile());
    assertEquals(
        List.of(png.getWidth(), png.getHeight()), List.of(pdf.getWidth(), pdf.getHeight()));
    int inked = 0;
    int unlike = 0;
    for (int y = 0; y < png.getHeight(); y++) {
      for (int x = 0; x < png.getWidth(); x++) {
        int green = (png.getRGB(x, y) >> 8) & 255;
        inked += green < 200 ? 1 : 0;
        unlike += Math.abs(green - ((pdf.getRGB(x, y) >> 8) & 255)) > 100 ? 1 : 0;
      }
    }
    assertTrue(inked > 30_000 && unlike < inked / 5, unlike + " of " + inked + " pixels differ");
  }
}
