package org.mfbsdft.internal.io.input;

import org.tomlj.MutableTomlTable;
import org.tomlj.TomlWriteOptions;

/** Writes settings as an input file. */
public final class TomlWriter {
  private TomlWriter() {}

  /** The keys that were given, under their sections. */
  public static String text(Settings settings) {
    MutableTomlTable document = MutableTomlTable.create();
    settings.written().forEach(document::set);
    return document.toToml(TomlWriteOptions.defaults().withLineSeparator("\n"));
  }
}
