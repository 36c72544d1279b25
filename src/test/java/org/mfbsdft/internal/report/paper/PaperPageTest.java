package org.mfbsdft.internal.report.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperPageTest {
  private static final PaperPage PAGE = new PaperPage(List.of("title=<script>"));

  private final Results results = new Results();

  private static Findings findings(Map<Measure, Double> numbers) {
    return new Findings(numbers, new double[] {-3, -1, 2}, new double[] {0, 1, 2}, List.of());
  }

  private static List<String> matches(String pattern, String html) {
    return Pattern.compile(pattern).matcher(html).results().map(match -> match.group(1)).toList();
  }

  @Test
  void theGapsGiveTheErrorsThatThePapersTablePrints() {
    assertEquals(
        List.of(4L, -49L, -41L, -29L, -38L, -48L, -73L),
        Insulator.ALL.stream().map(solid -> Math.round(solid.error(solid.pbeGap()))).toList());
    assertEquals(
        List.of(-6L, 4L, 19L, -6L, -11L, -13L, 2L),
        Insulator.ALL.stream().map(solid -> Math.round(solid.error(solid.gap()))).toList());
  }

  @Test
  void aFullPageDrawsAllFiguresInOrderAndLoadsNothing() {
    PaperRun.all().forEach(run -> results.put(run, findings(Map.of(Measure.GAP, 3.0))));
    String html = PAGE.html(results);
    assertEquals(
        IntStream.rangeClosed(1, 14).mapToObj(Integer::toString).toList(),
        matches("<h3>Figure (\\d+)[^<]*</h3><svg", html));
    assertEquals(List.of("data:,"), matches("(?:href|src)=\"([^\"]*)", html));
    assertFalse(html.contains("have no result"));
  }

  @Test
  void aMissingRunIsNamedAndUsersTextStaysText() {
    results.fail(Insulator.ALL.getFirst().pbe(), "It failed: <b>.");
    String html = PAGE.html(results);
    assertEquals(5, matches("(<svg xmlns)", html).size());
    assertTrue(html.contains("17 of the 17 runs have no result"));
    assertTrue(html.contains("There is no curve for C (PBE). It failed: &lt;b&gt;."));
    assertTrue(html.contains("title=&lt;script&gt;"));
    assertFalse(html.contains("NaN") || html.contains("<script"));
  }

  @Test
  void onlyRealDifferencesAreListed() {
    Insulator diamond = Insulator.ALL.get(0);
    results.put(diamond.pbe(), findings(Map.of(Measure.GAP, 4.14, Measure.DIRECT_GAP, 5.6)));
    results.put(diamond.spectral(), findings(Map.of(Measure.GAP, 5.1, Measure.RS_MAX, 2.4)));
    results.put(Insulator.ALL.get(1).spectral(), findings(Map.of(Measure.RS_MAX, 3.8)));
    results.put(Insulator.ALL.get(2).spectral(), findings(Map.of(Measure.GAP, 2.88)));
    results.put(PaperRun.NICKEL.get(2), findings(Map.of(Measure.SATELLITE_PEAK, -5.8)));
    Comparison comparison = new Comparison(results);
    assertEquals(
        List.of(
            "C (PBE): the gap is 4.14 eV, and the paper's is 5.7 eV. That is nearer to our direct gap, 5.60 eV.",
            "Si (MFbSDFT, two poles): no gap can be read, and the paper's is 1.22 eV.",
            "Si: the greatest r_s is 3.80, and the paper's 4.28."),
        comparison.differences());
    assertTrue(
        comparison.headline().matches("Over 2 of .* 0.06 eV on average and 0.08 eV at most."));
  }
}
