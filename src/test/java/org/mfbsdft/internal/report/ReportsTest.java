package org.mfbsdft.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.w3c.dom.Document;

class ReportsTest {
  private static final String HOSTILE =
      "=1,\"$0\" {{data}} \\ &amp; </title></script><script>window.broken = 1</script><!--";

  private static Stream<String[]> rows(Path csv) throws IOException {
    return Files.readAllLines(csv).stream().skip(1).map(line -> line.split(",", -1));
  }

  private static DoubleSummaryStatistics band(Path folder, String number) throws IOException {
    return rows(folder.resolve("bands.csv"))
        .filter(row -> row[7].equals(number))
        .mapToDouble(row -> Double.parseDouble(row[8]))
        .summaryStatistics();
  }

  @Test
  void theTablesHoldTheWeightAndTheEdges(@TempDir Path folder) throws Exception {
    assertEquals(List.of(), Reports.write(folder, Outcomes.insulator("", 3, true), null));
    Path dos = folder.resolve("dos.csv");
    assertEquals("energy_eV,total,Si_s,Si_p,Si_d,Si_f", Files.readAllLines(dos).getFirst());
    double filled =
        rows(dos)
            .filter(row -> Double.parseDouble(row[0]) < 0)
            .mapToDouble(row -> 0.02 * Double.parseDouble(row[1]))
            .sum();
    assertEquals(2 * 0.85, filled, 1e-5);
    assertEquals(0, band(folder, "1").getMax());
    assertEquals(3, band(folder, "2").getMin());
    assertEquals(6, band(folder, "0").getMin());
    for (String name : List.of("dos.svg", "bands.svg")) {
      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve(name).toFile());
      assertTrue(svg.getElementsByTagName("path").getLength() > 10, name);
    }
  }

  @Test
  void aLabelStaysTextInTheTable() {
    List<BandStructure.Pole> poles = List.of(new BandStructure.Pole(-1, 1, List.of(0.25)));
    BandStructure.Sample sample = new BandStructure.Sample(0, Vec3.ZERO, true, poles, List.of());
    BandStructure.Segment segment = new BandStructure.Segment("=A,B", "", List.of(sample));
    assertEquals(
        "1,0.00000,0.00000,0.00000,0.00000,\"'=A,B\",1,1,-1.0000,1.0000,0.250",
        SpectrumCsv.bands(new BandStructure(List.of(List.of(segment)), List.of("H_s"), 0))
            .lines()
            .toList()
            .getLast());
  }

  @Test
  void aRunThatDidNotConvergeShowsNoGap() {
    assertTrue(ReportPage.html(Outcomes.insulator("", 3.125, true), null).contains("3.125 eV"));
    assertFalse(ReportPage.html(Outcomes.insulator("", 3.125, false), null).contains("3.125 eV"));
  }

  @Test
  void aCurveRunsThroughItsPointsAlsoFromFarOutsideTheFrame() {
    double[] x = {1e-6, 1e6};
    Plot plot = new Plot("$x$", "x", "y").xRange(10, 100).yRange(10, 100);
    plot.points("", new double[] {40}, new double[] {40}, Plot.Ink.BLUE);
    plot.line("", x, x, Plot.Ink.RED);
    int scale = 3;
    int width = scale * Plot.WIDTH;
    BufferedImage image = new BufferedImage(width, scale * Plot.HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    plot.paint(graphics);
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    int[] marker = IntStream.range(0, pixels.length).filter(i -> pixels[i] == 0xff0072b2).toArray();
    long column = Math.round(IntStream.of(marker).map(i -> i % width).average().orElseThrow());
    long row = Math.round(IntStream.of(marker).map(i -> i / width).average().orElseThrow());
    assertEquals(0xffd55e00, image.getRGB((int) column, (int) row));
  }

  @Test
  void aMachineWithNoFontStillGetsTablesAndThePage(@TempDir Path folder) throws Exception {
    Path none = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + folder,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Outcomes.class.getName(),
            folder.toString());
    java.environment().put("FONTCONFIG_FILE", none.toString());
    try (Spawned child = new Spawned(java)) {
      assertTrue(child.expect(0).contains("no font"), child.out());
    }
    assertTrue(Files.exists(folder.resolve("report.html")));
    assertTrue(Files.exists(folder.resolve("dos.csv")));
  }

  @Test
  void thePageZoomsInABrowserWithNoErrorAndNoRequest(@TempDir Path folder) throws Exception {
    Path insulator = folder.resolve("insulator.html");
    Path metal = folder.resolve("metal.html");
    Files.writeString(
        insulator,
        ReportPage.html(Outcomes.insulator(HOSTILE, 3, true), Outcomes.insulator("", 1, true)));
    Files.writeString(metal, ReportPage.html(Outcomes.metal(), null));
    try (Browser browser = new Browser()) {
      use(browser, insulator, 1200, "Direct gap of 3.000 eV (typical error 1.7 eV)");
      assertEquals(HOSTILE, browser.value("document.title").asText());
      for (String place : List.of("h1", "#warnings li", "#settings td")) {
        assertEquals(HOSTILE, text(browser, place));
      }
      assertTrue(browser.value("window.broken === undefined").asBoolean());
      assertTrue(text(browser, "header").contains("LDA: Direct gap of 1.000 eV"));
      use(browser, metal, 360, "Metal: gap of 0 eV");
      browser.value("console.error('a probe')");
      assertEquals(1, browser.console().size(), "the console is really read");
    }
  }

  private static void use(Browser browser, Path page, int width, String gap) throws Exception {
    browser.open(page, width, 1400);
    assertEquals(gap, text(browser, "#gap"));
    assertTrue(browser.value("document.documentElement.scrollWidth").asInt() <= width);
    String picture = "document.getElementById('spectra').toDataURL()";
    String before = browser.value(picture).asText();
    double whole = span(browser);
    browser.click("zoom-in");
    assertEquals(whole / 2, span(browser), 0.02);
    assertNotEquals(before, browser.value(picture).asText());
    browser.drag("spectra", 60);
    assertTrue(span(browser) < whole / 8);
    browser.click("zoom-reset");
    assertEquals(before, browser.value(picture).asText());
    browser.point("spectra", Math.min(width * 3 / 8, 480), 0);
    assertTrue(text(browser, "#tip").contains(" eV\nLDA: "), text(browser, "#tip"));
    boolean read = false;
    for (int down = -150; down < 150 && !read; down += 30) {
      browser.point("spectra", 0, down);
      read = text(browser, "#tip").contains("weight");
    }
    assertTrue(read, "a band can be read by pointing at it");
    assertEquals(List.of(), browser.console());
    assertEquals(List.of(page.toUri().toString()), browser.requests());
  }

  private static double span(Browser browser) throws Exception {
    return browser
        .value("document.getElementById('to').value - document.getElementById('from').value")
        .asDouble();
  }

  private static String text(Browser browser, String selector) throws Exception {
    return browser.value("document.querySelector('" + selector + "').textContent").asText();
  }
}
