package org.mfbsdft.internal.results;

import java.util.List;

/** One l in all spheres of one element. */
public record Orbital(String element, char letter) {
  /** Those that have a column such as Si_p, in the table's order. */
  static List<Orbital> in(Table table) {
    return table.head().stream()
        .filter(
            name -> name.indexOf('_') == name.length() - 2 && name.matches("[A-Z][a-z]?_[spdf]"))
        .map(
            name ->
                new Orbital(name.substring(0, name.indexOf('_')), name.charAt(name.length() - 1)))
        .toList();
  }

  /** Such as "Si p". */
  public String name() {
    return element + " " + letter;
  }

  String column() {
    return element + "_" + letter;
  }
}
