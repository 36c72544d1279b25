package org.mfbsdft.internal.workflow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.report.BatchPage;
import org.mfbsdft.internal.report.FigureFormat;
import org.mfbsdft.internal.report.Reports;
import org.mfbsdft.internal.report.figures.Scene;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.results.StoredRun;

/** Draws stored results again, on one rank. */
public final class Redraw {
  /** The names of the files, and what is not drawn as the user may expect. */
  public record Drawn(List<String> names, List<String> notes) {}

  private Redraw() {}

  /** Draws runs over each other into a folder, the first on top. */
  public static Drawn runs(List<Path> folders, View view, Set<FigureFormat> formats, Path target) {
    if (folders.size() > Scene.RUNS.size()) {
      throw new InputException(
          "At most "
              + Scene.RUNS.size()
              + " runs can be told apart by colour. Give fewer folders.");
    } else if (folders.size() > 1 && view.asksForParts()) {
      throw new InputException(
          "In an overlay the colours tell the runs apart. Leave out --colour, or give one folder.");
    }
    List<Path> all = new ArrayList<>(folders);
    if (folders.size() == 1 && !view.asksForParts()) {
      Arrays.stream(MethodKind.values())
          .map(method -> folders.getFirst().resolve(SingleRun.comparison(method)))
          .filter(StoredRun::isIn)
          .forEach(all::add);
    }
    List<StoredRun> runs = all.stream().map(StoredRun::read).toList();
    Destination destination = Destination.of(target, false);
    if (StoredRun.isIn(target)
        && !Destination.real(target).equals(Destination.real(folders.getFirst()))) {
      throw new InputException(
          target
              + " holds another run, whose figures would be lost. Choose another folder with --out.");
    } else if (StoredRun.isIn(target) && Files.exists(target.resolve(Reports.PAGE))) {
      runs.forEach(run -> requireSpectra(run, target));
    }
    Reports reports = Reports.of(runs, view);
    Map<String, byte[]> files = reports.in(formats);
    write(destination, files);
    return new Drawn(List.copyOf(files.keySet()), reports.notes());
  }

  /** Draws the page of a batch, and returns its path. */
  public static Path batch(Path folder) {
    write(
        Destination.of(folder, false),
        Map.of(BatchPage.PAGE, new BatchPage(folder).html().getBytes(StandardCharsets.UTF_8)));
    return folder.resolve(BatchPage.PAGE);
  }

  public static boolean isBatch(Path folder) {
    return !StoredRun.isIn(folder) && Files.exists(folder.resolve(BatchPage.TABLE));
  }

  /** Where a run has lost its tables, the page may be all that is left of its spectra. */
  private static void requireSpectra(StoredRun run, Path target) {
    if (run.spectra().isEmpty()
        && !run.result().isMolecule()
        && run.result().setup().has(Keys.SPECTRA, true)) {
      Path bands = run.folder().resolve(StoredRun.BANDS);
      throw new InputException(
          "%s is missing, so the spectra in %s would be lost. Choose another folder with --out.",
          Files.exists(bands) ? run.folder().resolve(StoredRun.DOS) : bands,
          target.resolve(Reports.PAGE));
    }
  }

  private static void write(Destination destination, Map<String, byte[]> files) {
    try (Folder folder = Folder.claim(destination, List.copyOf(files.keySet()))) {
      folder.requireUnchanged();
      files.forEach((name, bytes) -> folder.write(name, file -> Files.write(file, bytes)));
    }
  }
}
