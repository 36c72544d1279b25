package org.mfbsdft.internal.report.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.report.Drawing;
import org.mfbsdft.internal.report.Stored;
import org.mfbsdft.internal.report.figures.View.Colouring;
import org.mfbsdft.internal.report.plot.Frame;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.results.Bands;
import org.mfbsdft.internal.results.Dos;
import org.mfbsdft.internal.results.StoredRun;
import org.mfbsdft.internal.results.StoredRun.Spectra;
import org.w3c.dom.Element;

class SpectrumFiguresTest {
  @TempDir Path root;

  private Scene scene(View view, String... names) throws IOException {
    List<StoredRun> runs = new ArrayList<>();
    for (String name : names) {
      runs.add(StoredRun.read(Stored.run(name, root.resolve(name))));
    }
    return Scene.of(runs, view).orElseThrow();
  }

  private static View view(double from, double to, Colouring colouring) {
    return new View(Optional.of(new View.Range(from, to)), 0, Optional.of(colouring));
  }

  /** The ink of the line that stands before a name in the legend. */
  private static Ink ink(Drawing drawing, String name) {
    Element line = (Element) drawing.text(name).getPreviousSibling().getPreviousSibling();
    return new Ink(Integer.decode(line.getAttribute("stroke")));
  }

  @Test
  void theMarkersStandAtSiliconsEdges() throws Exception {
    Scene scene = scene(View.DEFAULT, "si");
    Drawing drawing = Drawing.of(new SpectrumFigures(scene).sideBySide());
    List<Element> discs =
        drawing.all("circle").stream().filter(disc -> disc.getAttribute("r").equals("4")).toList();
    assertEquals(2, discs.size());
    double gamma = Drawing.number(drawing.text("Γ"), "x");
    double x = Drawing.number(drawing.text("X"), "x");
    assertEquals(gamma, Drawing.number(discs.getFirst(), "cx"));
    assertEquals(0, drawing.value(Drawing.number(discs.getFirst(), "cy")), 2e-3);
    assertEquals(0.84, (Drawing.number(discs.getLast(), "cx") - gamma) / (x - gamma), 0.03);
    assertEquals(
        scene.first().result().gap().orElseThrow(),
        drawing.value(Drawing.number(discs.getLast(), "cy")),
        2e-3);
  }

  /** From below, GaAs has Ga 3d near −15 eV, As 4s near −12 eV, and As 4p at the valence top. */
  @Test
  void theBandsOfGalliumArsenideHaveTheColoursOfTheirOrbitals() throws Exception {
    Drawing drawing =
        Drawing.of(new SpectrumFigures(scene(view(-16, 0.1, Colouring.ORBITAL), "gaas")).bands());
    List<Ink> pure = Stream.of("Ga d", "As s", "As p").map(name -> ink(drawing, name)).toList();
    assertEquals(pure.get(0), nearest(pure, drawing, -15));
    assertEquals(pure.get(1), nearest(pure, drawing, -11.5));
    assertEquals(pure.get(2), nearest(pure, drawing, 0));
    assertTrue(drawing.inks().size() > 20, "the bands between blend their orbitals");
  }

  /** Of some inks, the one most like that of the band at an energy. */
  private static Ink nearest(List<Ink> inks, Drawing drawing, double energy) {
    Ink drawn =
        drawing.inks().stream()
            .filter(ink -> !ink.equals(Ink.PALE) && !ink.equals(Frame.RULE.ink()))
            .min(
                Comparator.comparingDouble(
                    ink ->
                        drawing.points(ink).stream()
                            .mapToDouble(point -> Math.abs(drawing.value(point[1]) - energy))
                            .min()
                            .orElseThrow()))
            .orElseThrow();
    return Collections.min(
        inks,
        Comparator.comparingInt(
            ink ->
                IntStream.of(0, 8, 16)
                    .map(at -> Math.abs(((ink.rgb() >> at) & 255) - ((drawn.rgb() >> at) & 255)))
                    .sum()));
  }

  @Test
  void anOrbitalKeepsItsColourInEveryFigureAndRange() throws Exception {
    Drawing wide =
        Drawing.of(new SpectrumFigures(scene(view(-16, 8, Colouring.ORBITAL), "gaas")).bands());
    View narrow = view(-3, 3, Colouring.ORBITAL);
    StoredRun run = StoredRun.read(root.resolve("gaas"));
    Drawing dos =
        Drawing.of(new SpectrumFigures(Scene.of(List.of(run), narrow).orElseThrow()).dos());
    for (String name : List.of("As p", "Ga s", "Ga p")) {
      assertEquals(ink(wide, name), ink(dos, name), name);
    }
  }

  @Test
  void theDefaultRangeIsSixVoltsOnEitherSideOfTheGap() throws Exception {
    Scene scene = scene(View.DEFAULT, "si");
    assertEquals(-6, scene.range().from(), 0.5);
    assertEquals(scene.gap() + 6, scene.range().to(), 0.6);
  }

  @Test
  void equalSpinsAreDrawnOnce() throws Exception {
    Spectra iron = StoredRun.read(Stored.run("fe", root)).spectra().orElseThrow();
    assertFalse(EqualSpins.hold(iron));
    Dos dos = iron.dos();
    Dos.Channel up = dos.spins().getFirst();
    Dos balanced = new Dos(dos.first(), dos.bin(), dos.orbitals(), List.of(up, up));
    assertFalse(EqualSpins.hold(new Spectra(iron.bands(), balanced)), "as in an altermagnet");
    Bands bands = iron.bands();
    Spectra equal =
        new Spectra(new Bands(bands.orbitals(), List.of(bands.path(), bands.path())), balanced);
    assertTrue(EqualSpins.hold(equal));
    Spectra once = EqualSpins.merged(equal, false);
    assertEquals(1, once.bands().spins().size());
    assertEquals(
        2 * DoubleStream.of(up.total()).sum(),
        DoubleStream.of(once.dos().spins().getFirst().total()).sum(),
        1e-9);
  }

  @Test
  void anElementHasTheSumOfItsOrbitals() throws Exception {
    Scene scene = scene(view(-16, -14, Colouring.ELEMENT), "gaas");
    Drawing drawing = Drawing.of(new SpectrumFigures(scene).bands());
    assertTrue(drawing.texts().contains("Ga"));
    assertFalse(drawing.texts().contains("As"), "no band in view is mostly of As");
    Scene.Curve gallium =
        scene.curves().stream()
            .filter(own -> own.key().name().equals("Ga"))
            .findFirst()
            .orElseThrow();
    double states = 0;
    for (int bin = 0; gallium.grid().energy(bin) < -14; bin++) {
      states += gallium.values()[bin] * gallium.grid().bin();
    }
    assertEquals(10, states, 0.3);
  }

  @Test
  void ironsDownSpinLiesBelowTheAxisAndHoldsFewerElectrons() throws Exception {
    Scene scene = scene(View.DEFAULT, "fe");
    double moment = 0;
    for (Scene.Curve curve : scene.curves()) {
      for (int bin = 0; curve.total() && curve.grid().energy(bin) < 0; bin++) {
        moment += curve.values()[bin] * curve.grid().bin();
      }
    }
    assertEquals(scene.first().result().last().totalMoment().orElseThrow(), moment, 0.4);
    Drawing drawing = Drawing.of(new SpectrumFigures(scene).dos());
    DoubleSummaryStatistics up = heights(drawing, "spin up");
    DoubleSummaryStatistics down = heights(drawing, "spin down");
    assertTrue(
        up.getMin() < up.getMax() && up.getMax() <= down.getMin() && down.getMin() < down.getMax());
  }

  private static DoubleSummaryStatistics heights(Drawing drawing, String name) {
    return drawing.points(ink(drawing, name)).stream().mapToDouble(p -> p[1]).summaryStatistics();
  }

  @Test
  void anOverlayStretchesOnePathAndLeavesOutAnother() throws Exception {
    Scene scene = scene(view(-15, 10, Colouring.NONE), "si", "gaas", "fe");
    Drawing drawing = Drawing.of(new SpectrumFigures(scene).bands());
    List<double[]> under = drawing.points(ink(drawing, "GaAs, PBE with spin-orbit coupling"));
    for (String label : List.of("L", "Γ", "X")) {
      double x = Drawing.number(drawing.text(label), "x");
      assertTrue(under.stream().filter(point -> point[0] == x).count() > 10, label);
    }
    assertEquals(List.of(), drawing.points(Scene.RUNS.get(2)));
    assertTrue(scene.notes().getFirst().contains("fe are left out"), scene.notes().toString());
    // Beside the magnet, half of silicon's states lie on each side.
    assertEquals(
        DoubleStream.of(scene.first().spectra().orElseThrow().dos().spins().getFirst().total())
            .sum(),
        2 * DoubleStream.of(scene.curves().getFirst().values()).sum(),
        1e-9);
  }
}
