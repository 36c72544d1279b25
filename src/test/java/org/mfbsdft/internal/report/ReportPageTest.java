package org.mfbsdft.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.results.StoredRun;

class ReportPageTest {
  private static final int WIDE = 1200;
  private static final int NARROW = 360;

  @TempDir Path root;

  /** Draws into the first folder. */
  private static Path page(Path... folders) throws IOException {
    Reports reports = Reports.of(Stream.of(folders).map(StoredRun::read).toList(), View.DEFAULT);
    return Files.writeString(folders[0].resolve(Reports.PAGE), reports.files().get(Reports.PAGE));
  }

  private Path run(String name) throws IOException {
    return Stored.run(name, root.resolve(name));
  }

  @Test
  void thePageGivesTheCellTheEdgesTheUnitsAndWhatToCite() throws IOException {
    String html = Files.readString(page(run("si")));
    for (String fact :
        List.of(
            "<td>3.8396, 3.8396, 3.8396 Å</td>",
            "<td>60.00°, 60.00°, 60.00°</td>",
            "<th>VBM</th><td>k = (0.000, 0.000, 0.000); Si p ",
            "<td>light hole</td><td>0.156</td>",
            "<td>electron</td><td>0.220</td><td>0.220</td><td>0.998</td>",
            "<th>scf.smearing</th><td>0.136 eV</td>",
            "poles are filled into the conduction band",
            "Phys. Rev. B 108, 165137")) {
      assertTrue(html.contains(fact), fact);
    }
    String other = Files.readString(page(run("gaas")));
    assertTrue(other.contains("Phys. Rev. Lett. 77, 3865"));
    assertFalse(other.contains("165137") || other.contains("under the conduction band"));
  }

  @Test
  void everySettingHasTheUnitThatItsHelpNames() {
    Pattern unit = Pattern.compile("\\bin (1/Å|Å|eV/Å|eV|μB|Ha|Bohr|atomic units|GPa|e\\b)");
    for (Key<?> key : Keys.all()) {
      Matcher named = unit.matcher(key.help());
      String wanted = named.find() && !key.equals(Keys.LATTICE) ? named.group(1) : null;
      assertEquals(wanted, SettingsTable.UNITS.get(key.name()), key.name());
    }
  }

  @Test
  void aRunThatDidNotConvergeShowsNoGap() throws IOException {
    Path folder = Stored.RELEASED.resolve("not-converged/diamond.out");
    StoredRun run = StoredRun.read(folder);
    String html = Reports.of(List.of(run), View.DEFAULT).files().get(Reports.PAGE);
    assertTrue(html.contains("Band gap: none, not converged"));
    assertFalse(html.contains(Text.fixed(run.result().last().gap().orElseThrow(), 3)));
  }

  @Test
  void thePagesWorkInABrowserWithNoErrorAndNoRequest() throws Exception {
    Path coupled = page(run("gaas"));
    Path magnet = page(run("fe"));
    Path overlay =
        page(Stored.hostile(root.resolve("a #b%")), coupled.getParent(), magnet.getParent());
    try (Browser browser = new Browser()) {
      use(browser, coupled, WIDE, "total: ");
      assertTrue(text(browser, "header").contains("Spin-orbit couplingnarrows the gap"));
      assertTrue(bandAt(browser).matches("(?s).*\n(Ga|As) [spd] \\d+ %\n.*"));
      String before = picture(browser, "cell");
      browser.drag("cell", 40);
      assertNotEquals(before, picture(browser, "cell"));
      assertADragOfNothingLeavesTheModelAsItWasDrawn(browser, "zone");
      assertTheLegendSwitches(browser);

      use(browser, magnet, NARROW, "spin up: ");
      assertEquals("Band gap: 0 eV, a metal", text(browser, "#gap"));
      assertTrue(bandAt(browser).startsWith("spin "));

      use(browser, overlay, NARROW, "Si, MFbSDFT (two-pole): ");
      assertEquals(Stored.HOSTILE, browser.value("document.title").asText());
      for (String place : List.of("h1", "#warnings li", "#settings td")) {
        assertEquals(Stored.HOSTILE, text(browser, place));
      }
      assertTrue(browser.value("window.broken === undefined").asBoolean());
      assertTrue(text(browser, "header").contains("GaAs, PBE with spin-orbit coupling: 0."));

      open(browser, batch("a #b%"), NARROW);
      assertEquals(Stored.HOSTILE, text(browser, "a"));
      assertEquals(overlay.toUri().toString(), browser.value("document.links[0].href").asText());

      Path bare = Files.createDirectory(root.resolve("bare"));
      Files.copy(magnet.resolveSibling("result.json"), bare.resolve("result.json"));
      open(browser, page(bare), WIDE);
      assertEquals(
          2, browser.value("document.querySelectorAll('[role=img] > svg').length").asInt());
      browser.value("console.error('a probe')");
      assertEquals(1, browser.console().size(), "the console is really read");
    }
  }

  /** The script's projection is that of the drawing. */
  private static void assertADragOfNothingLeavesTheModelAsItWasDrawn(Browser browser, String id)
      throws Exception {
    String ends =
        "[...document.querySelectorAll('#"
            + id
            + " [data-view] path')].map(path => {"
            + "const box = path.getBBox(); const dashed = getComputedStyle(path).strokeDasharray != 'none';"
            + "return (dashed ? -1 : 1) * (box.x + box.width + 2 * box.y)}).sort((a, b) => a - b)";
    JsonNode drawn = browser.value(ends);
    String before = picture(browser, id);
    browser.value(
        "document.querySelector('#"
            + id
            + " svg').onpointermove({buttons: 1, movementX: 0, movementY: 0})");
    assertNotEquals(before, picture(browser, id), "the script has placed the pieces");
    JsonNode placed = browser.value(ends);
    for (int i = 0; i < drawn.size(); i++) {
      assertEquals(drawn.get(i).asDouble(), placed.get(i).asDouble(), 0.5);
    }
  }

  /** In GaAs, the valence top at Γ is As p. Without that part, its bands are grey. */
  private static void assertTheLegendSwitches(Browser browser) throws Exception {
    String label =
        "[...document.querySelectorAll('#legend label')].find(l => l.lastChild.data == 'As p')";
    String inks =
        "[...document.querySelectorAll('#spectra path')].filter(p => p.getClientRects().length)"
            + ".map(p => getComputedStyle(p).stroke)";
    String ink = browser.value(label + ".children[1].style.color").asText();
    assertTrue(browser.value(inks).toString().contains(ink));
    browser.value(label + ".click()");
    assertFalse(browser.value(inks).toString().contains(ink));

    String marker = "document.querySelector('#bands > [stroke-width=\"10\"]')";
    browser.value(marker + ".id = 'top'");
    browser.point("top", 0, 0);
    String tip = text(browser, "#tip");
    assertTrue(
        tip.matches(
            "(?s)-?0.0\\d+ eV, weight 1.000\nAs p \\d+ %\nk = \\(0.000, 0.000, 0.000\\)\nsolved"),
        tip);
  }

  private Path batch(String folder) throws IOException {
    Files.writeString(
        root.resolve(BatchPage.TABLE),
        "input,folder,status,formula,method,gap_eV,gap_type,seconds,warnings,error\n"
            + Csv.row(
                List.of(
                    Stored.HOSTILE,
                    folder,
                    "converged",
                    "Si",
                    "pbe",
                    1,
                    "",
                    1,
                    Stored.HOSTILE,
                    "")));
    return Files.writeString(root.resolve(BatchPage.PAGE), new BatchPage(root).html());
  }

  private static void open(Browser browser, Path page, int width) throws Exception {
    browser.open(page, width, 3000);
    assertTrue(browser.value("document.documentElement.scrollWidth").asInt() <= width);
    assertEquals(List.of(), browser.console());
    assertEquals(List.of(page.toUri().toString()), browser.requests());
  }

  private static void use(Browser browser, Path page, int width, String curve) throws Exception {
    open(browser, page, width);
    String before = picture(browser, "energies");
    double whole = span(browser);
    browser.click("zoom-in");
    assertEquals(whole / 2, span(browser), 0.02);
    assertNotEquals(before, picture(browser, "energies"));
    browser.drag("bands", 60);
    assertTrue(span(browser) < whole / 8);
    browser.click("zoom-reset");
    assertEquals(before, picture(browser, "energies"));
    browser.point("dos", 0, 0);
    assertTrue(text(browser, "#tip").contains(" eV\n" + curve), text(browser, "#tip"));
    assertEquals(List.of(), browser.console());
    assertEquals(List.of(), browser.requests());
  }

  /** What the page tells of a band that the mouse finds. */
  private static String bandAt(Browser browser) throws Exception {
    String tip = "";
    for (int down = -60; down < 150 && !tip.contains("weight"); down += 30) {
      browser.point("bands", 0, down);
      tip = text(browser, "#tip");
    }
    assertEquals(List.of(), browser.console());
    return tip;
  }

  private static String picture(Browser browser, String id) throws Exception {
    return browser.value("document.getElementById('" + id + "').innerHTML").asText();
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
