package org.mfbsdft.internal.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mfbsdft.internal.report.figures.CellPicture;
import org.mfbsdft.internal.report.figures.Ladder;
import org.mfbsdft.internal.report.figures.LevelDiagram;
import org.mfbsdft.internal.report.figures.OpticsFigure;
import org.mfbsdft.internal.report.figures.PotentialFigure;
import org.mfbsdft.internal.report.figures.RelaxationFigure;
import org.mfbsdft.internal.report.figures.RunNames;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.figures.SpectrumFigures;
import org.mfbsdft.internal.report.figures.StatePicture;
import org.mfbsdft.internal.report.figures.UnfoldedFigure;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.report.figures.ZonePicture;
import org.mfbsdft.internal.results.StateMap;
import org.mfbsdft.internal.results.StoredRun;

/**
 * The figures and the page of some stored runs.
 *
 * @param files their texts by name. The page comes last, since it tells that a run is complete.
 * @param notes what is not drawn as the user may expect, in sentences
 */
public record Reports(Map<String, String> files, List<String> notes) {
  public static final String PAGE = "report.html";

  /** That of a sheet, if it has a vacuum level. */
  public static final String POTENTIAL = "potential.svg";

  public static final String UNFOLDED = "unfolded.svg";
  public static final String OPTICS = "optics.svg";

  public static final String RELAXATION = "relaxation.svg";
  public static final String DEFECT_LEVELS = "defect-levels.svg";
  public static final String CELL = "cell.svg";
  static final String LEVELS = "levels.svg";

  /** The files of every run that has spectra, in so many dimensions. */
  public static List<String> names(int dimensions) {
    return dimensions == 0
        ? List.of(LEVELS, CELL, PAGE)
        : List.of("bands.svg", "dos.svg", "bands-dos.svg", "zone.svg", CELL, PAGE);
  }

  /** The contents by name, with each figure in some formats. */
  public Map<String, byte[]> in(Set<FigureFormat> formats) {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    files.forEach(
        (name, text) -> {
          if (FigureFormat.isFigure(name)) {
            formats.forEach(format -> contents.put(format.rename(name), format.bytes(text)));
          } else {
            contents.put(name, text.getBytes(StandardCharsets.UTF_8));
          }
        });
    return contents;
  }

  /** Draws runs over each other, the first on top. */
  public static Reports of(List<StoredRun> runs, View view) {
    Map<String, String> files = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    for (StoredRun run : runs) {
      if (run.spectra().isEmpty()
          && !run.result().isMolecule()
          && run.result().relaxing().isEmpty()) {
        notes.add(
            "The spectra of "
                + run.folder()
                + " are left out, because it lacks bands.csv or dos.csv. A run with output.spectra = true writes them.");
      }
    }
    Optional<Scene> scene = Scene.of(runs, view);
    if (scene.isPresent()) {
      SpectrumFigures figures = new SpectrumFigures(scene.get());
      files.put("bands.svg", figures.bands());
      files.put("dos.svg", figures.dos());
      files.put("bands-dos.svg", figures.sideBySide());
      files.put("zone.svg", ZonePicture.of(scene.get()).svg());
      notes.addAll(scene.get().notes());
    }
    List<StoredRun> molecules =
        runs.stream()
            .filter(run -> run.result().isMolecule() && run.result().relaxing().isEmpty())
            .toList();
    if (!molecules.isEmpty()) {
      files.put(
          LEVELS,
          Ladder.svg(molecules.stream().map(StoredRun::result).toList(), RunNames.of(molecules)));
    }
    StoredRun first = runs.getFirst();
    scene.ifPresent(
        own ->
            first
                .table(StoredRun.UNFOLDED)
                .ifPresent(table -> files.put(UNFOLDED, UnfoldedFigure.svg(table, own))));
    first
        .table(StoredRun.OPTICS)
        .ifPresent(table -> files.put(OPTICS, OpticsFigure.svg(table, first.result())));
    PotentialFigure.svg(first.result())
        .filter(_ -> first.result().relaxing().isEmpty())
        .ifPresent(svg -> files.put(POTENTIAL, svg));
    first
        .result()
        .levels()
        .ifPresent(
            own ->
                files.put(
                    DEFECT_LEVELS,
                    LevelDiagram.svg(
                        first.result().setup(), own, first.result().last().gap().orElseThrow())));
    first
        .result()
        .diagnostics()
        .states()
        .orElse(List.of())
        .forEach(
            own ->
                files.put(
                    StateMap.stem(own.name()) + ".svg",
                    StatePicture.svg(own, first.result().setup().structure())));
    RelaxationFigure.svg(first.result()).ifPresent(svg -> files.put(RELAXATION, svg));
    files.put(CELL, CellPicture.of(runs.getFirst().result()).svg());
    files.put(PAGE, new ReportPage(runs).html(scene, files, notes));
    return new Reports(files, notes);
  }
}
