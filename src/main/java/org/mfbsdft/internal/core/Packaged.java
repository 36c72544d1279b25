package org.mfbsdft.internal.core;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The files that lie beside a class in the jar. */
public final class Packaged {
  private Packaged() {}

  public static String text(Class<?> neighbour, String name) {
    try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a CSV table, without its comments. They may differ in length. */
  public static List<List<String>> rows(Class<?> neighbour, String name) {
    return CsvReader.builder()
        .commentStrategy(CommentStrategy.SKIP)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .ofCsvRecord(text(neighbour, name))
        .stream()
        .map(CsvRecord::getFields)
        .toList();
  }
}
