package org.mfbsdft.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A chemical element, from the table in {@code elements.csv}. There is one object for each. */
public final class Element {
  private static final List<Element> TABLE = readTable();

  private final int number;
  private final String symbol;
  private final double rkMax;
  private final List<Shell> shells;

  private Element(int number, String symbol, double rkMax, List<Shell> shells) {
    this.number = number;
    this.symbol = symbol;
    this.rkMax = rkMax;
    this.shells = shells;
  }

  /** The supported elements, in order of their atomic number. */
  public static List<Element> all() {
    return TABLE;
  }

  /** The element with this symbol, in any letter case. */
  public static Optional<Element> find(String symbol) {
    return TABLE.stream().filter(e -> e.symbol.equalsIgnoreCase(symbol)).findFirst();
  }

  /** Reads a configuration such as "1s2 2s2 2p1". */
  public static List<Shell> parseShells(String configuration) {
    List<Shell> shells = new ArrayList<>();
    for (String word : configuration.split(" ", -1)) {
      int l = Shell.LETTERS.indexOf(word.charAt(1));
      shells.add(new Shell(word.charAt(0) - '0', l, Integer.parseInt(word.substring(2))));
    }
    return List.copyOf(shells);
  }

  public int number() {
    return number;
  }

  public String symbol() {
    return symbol;
  }

  /** The product of sphere radius and plane-wave cut-off that its valence states need. */
  public double rkMax() {
    return rkMax;
  }

  /** The shells of the neutral atom's ground state, in order of n, then l. */
  public List<Shell> shells() {
    return shells;
  }

  @Override
  public String toString() {
    return symbol;
  }

  private static List<Element> readTable() {
    List<Element> table = new ArrayList<>();
    for (List<String> cells : Packaged.rows(Element.class, "elements.csv")) {
      double rkMax = Double.parseDouble(cells.get(1));
      table.add(new Element(table.size() + 1, cells.get(0), rkMax, parseShells(cells.get(2))));
    }
    return List.copyOf(table);
  }
}
