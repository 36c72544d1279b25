package org.mfbsdft.internal.workflow.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.report.BatchPage;
import org.mfbsdft.internal.results.Table;

/**
 * Which input each folder of a batch belongs to, whatever later batches list and in whichever
 * order.
 *
 * @param folders by their names, the input's path from the root and from the batch's folder. Either
 *     will do, so the batch may move with its inputs or without them.
 */
record InputFolders(int format, Map<String, List<String>> folders) {
  static final String NAME = ".inputs.json";
  private static final int FORMAT = 1;

  /** Those of a batch's folder. Where it has no such file, they are those of its table. */
  static InputFolders in(Path batch) {
    Map<String, List<String>> known = new TreeMap<>();
    try {
      if (Files.exists(batch.resolve(NAME))) {
        known.putAll(
            Json.MAPPER.readValue(batch.resolve(NAME).toFile(), InputFolders.class).folders);
      } else if (Files.exists(batch.resolve(BatchPage.TABLE))) {
        Table table = new Table(batch.resolve(BatchPage.TABLE));
        for (int row = 0; row < table.rows(); row++) {
          known.put(table.text(row, "folder"), paths(Path.of(table.text(row, "input")), batch));
        }
      }
    } catch (IOException e) {
      throw new InputException(
          batch.resolve(NAME) + " is damaged. Remove it, and run the batch again.");
    }
    known.keySet().removeIf(name -> !name.matches("[^/]+\\.out"));
    return new InputFolders(FORMAT, known);
  }

  /**
   * The folder of each input. A new one gets NAME.out, or NAME-2.out if that is another's, and is
   * entered. The names differ also on a file system that ignores letter case.
   */
  List<String> assign(List<Path> files, Path batch) {
    Set<String> taken = new HashSet<>();
    folders.keySet().forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    Map<String, List<String>> free = new TreeMap<>(folders);
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      List<String> paths = paths(file, batch);
      String name =
          free.entrySet().stream()
              .filter(tie -> !Collections.disjoint(tie.getValue(), paths))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseGet(() -> unused(InputReader.nameOf(file), taken));
      free.remove(name);
      folders.put(name, paths);
      names.add(name);
    }
    return names;
  }

  private static String unused(String stem, Set<String> taken) {
    String name = stem + ".out";
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = stem + "-" + n + ".out";
    }
    return name;
  }

  /** Two links to one file are two inputs, since each gives its run a name. */
  private static List<String> paths(Path file, Path batch) {
    Path absolute = file.toAbsolutePath();
    Path own =
        Destination.real(absolute.resolveSibling("")).resolve(String.valueOf(file.getFileName()));
    return List.of(own.toString(), Destination.real(batch).relativize(own).toString());
  }
}
