package org.mfbsdft.internal.results;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of shares.
 *
 * @param site an element, or one atom such as "Ni1"
 * @param shell a letter such as "d", or one real orbital such as "dxy"
 */
public record Orbital(String site, String shell) {
  private static final Pattern COLUMN = Pattern.compile("([A-Z][a-z]?\\d*)_([spdf][xyz23-]*)");

  /** Those that have a column such as Si_p, in the table's order. */
  static List<Orbital> in(Table table) {
    return table.head().stream()
        .map(COLUMN::matcher)
        .filter(Matcher::matches)
        .map(name -> new Orbital(name.group(1), name.group(2)))
        .toList();
  }

  public boolean isOfAtom() {
    return Character.isDigit(site.charAt(site.length() - 1));
  }

  /** Such as "Si p". */
  public String name() {
    return site + " " + shell;
  }

  String column() {
    return site + "_" + shell;
  }
}
