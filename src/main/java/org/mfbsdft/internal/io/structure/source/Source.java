package org.mfbsdft.internal.io.structure.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Periodicity;

/** The lines of a structure file, and the warnings that reading it gives. */
public final class Source {
  public static final int MAX_LINES = 1_000_000;
  public static final int MAX_LINE_LENGTH = 100_000;

  private final Line whole;
  private final String text;
  private final List<Line> lines = new ArrayList<>();
  private final BitSet indented = new BitSet();
  private final List<String> warnings = new ArrayList<>();

  private Optional<FileMoments> moments = Optional.empty();
  private double charge;
  private Supplier<List<Freedom>> freedoms = List::of;
  private Optional<Line> notPeriodic = Optional.empty();

  public Source(String file, String text) {
    whole = new Line(file, 0, "");
    this.text = text;
  }

  private void split() {
    String file = whole.file();
    String plain = plainText();
    int number = 1;
    for (int start = 0; start < plain.length(); number++) {
      int end = plain.indexOf('\n', start);
      end = end < 0 ? plain.length() : end;
      Line line = new Line(file, number, plain.substring(start, end).strip());
      if (number > MAX_LINES || end - start > MAX_LINE_LENGTH) {
        throw line.error(
            "The limits are %s lines, and %s characters in a line. Save the structure alone.",
            MAX_LINES, MAX_LINE_LENGTH);
      }
      if (!line.text().isEmpty()) {
        lines.add(line);
        indented.set(number, Character.isWhitespace(plain.charAt(start)));
      }
      start = end + 1;
    }
    if (lines.isEmpty()) {
      throw whole.error("The file is empty.");
    }
    if (!plain.endsWith("\n")) {
      checkLastNumber();
    }
  }

  /** The place for what concerns no single line. */
  public Line whole() {
    return whole;
  }

  /** The lines that are not blank, without the space around them. */
  public List<Line> lines() {
    if (lines.isEmpty()) {
      split();
    }
    return lines;
  }

  /** The whole text, for a format that has no lines, and so no limit on their length. */
  public String text() {
    return text;
  }

  /** Whether space came before the text of one of the {@link #lines}. */
  public boolean isIndented(Line line) {
    return indented.get(line.number());
  }

  /** Whether any line starts so, in any letter case. */
  public boolean hasLine(String start) {
    return lines().stream().anyMatch(line -> line.startsWith(start));
  }

  /** The lines that are neither blank nor comments, from this one of {@link #lines} on. */
  public Cursor from(int index) {
    return new Cursor(
        lines().stream().skip(index).filter(line -> !line.isComment()).toList(), lines.getLast());
  }

  public void warn(Line place, String message) {
    warnings.add(place.place() + message);
  }

  /** Notes that the file describes a slab, a wire or a molecule. */
  public void markNotPeriodic(Line place) {
    notPeriodic = Optional.of(place);
  }

  /** Warns if the crystal that was read from such a file has no vacuum. */
  public void checkVacuum(Crystal crystal) {
    notPeriodic
        .filter(_ -> Periodicity.of(crystal).isBulk())
        .ifPresent(
            place ->
                warn(
                    place,
                    "The file is not periodic along every axis, but its atoms touch their images along all three, so it is taken as a bulk crystal. If a vacuum is meant, enlarge the cell."));
  }

  /** Keeps the moments of the structure that is being read, unless they are all zero. */
  public void setMoments(FileMoments found) {
    moments = Optional.of(found).filter(_ -> !found.areZero());
  }

  public Optional<FileMoments> moments() {
    return moments;
  }

  /**
   * Keeps the cell's net charge, unless it is zero.
   *
   * @param slack what the rounding of its parts may add up to
   */
  public void setCharge(double found, double slack) {
    double whole = Math.rint(found);
    double own = Math.abs(found - whole) <= slack + 1e-6 ? whole : found;
    charge = own == 0 ? charge : own;
  }

  public double charge() {
    return charge;
  }

  /** Says that something in the file that bears on the spin plays no part, and why. */
  public void warnNotTaken(Line place, String option, String why) {
    warn(place, option + " was not taken: " + why + ".");
  }

  /**
   * Keeps the way to the flags of fixed atoms, one for each atom. They are read only for a
   * relaxation, so that a fault in them stops nothing else.
   */
  public void setFreedoms(Supplier<List<Freedom>> reader) {
    freedoms = reader;
  }

  /** Keeps a constraint that no relaxation can honour, in place of any flags. */
  public void refuseRelaxation(Line place, String constraint) {
    setFreedoms(
        () -> {
          throw place.error(constraint + " is not supported in a relaxation. Remove it.");
        });
  }

  /** It gives an empty list if the file has no flags. */
  public Supplier<List<Freedom>> freedoms() {
    return freedoms;
  }

  /** Runs a step, and forgets its warnings, moments, charge and flags. */
  public <T> T quietly(Supplier<T> step) {
    int before = warnings.size();
    Optional<FileMoments> known = moments;
    Supplier<List<Freedom>> flags = freedoms;
    Optional<Line> marked = notPeriodic;
    double net = charge;
    try {
      return step.get();
    } finally {
      moments = known;
      freedoms = flags;
      notPeriodic = marked;
      charge = net;
      warnings.subList(before, warnings.size()).clear();
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The text without what word processors and web pages do to spaces, minus signs and quotes. */
  public String plainText() {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] =
          switch (characters[i]) {
            case '−', '–' -> '-';
            case '‘', '’' -> '\'';
            case '“', '”' -> '"';
            case '\u200B' -> ' ';
            default -> Character.isSpaceChar(characters[i]) ? ' ' : characters[i];
          };
    }
    return new String(characters);
  }

  /** In a table of fixed width, a last number with too few digits has lost them. */
  private void checkLastNumber() {
    List<Line> last = lines.getLast().words();
    List<Line> above = lines.get(Math.max(0, lines.size() - 2)).words();
    if (last.size() >= 3 && last.size() == above.size() && last.getLast().isNumber()) {
      int width = decimals(above.getLast());
      if (width >= 4
          && decimals(last.get(last.size() - 2)) == width
          && decimals(last.getLast()) < width) {
        throw lines
            .getLast()
            .error(
                "The file seems cut short in the number "
                    + last.getLast().quoted()
                    + ". If it is complete, end it with a line break.");
      }
    }
  }

  private static int decimals(Line word) {
    int point = word.text().indexOf('.');
    return point < 0 ? 0 : word.text().length() - point - 1;
  }
}
