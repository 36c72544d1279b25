package org.mfbsdft.internal.io.structure.source;

import java.util.List;
import org.mfbsdft.internal.math.Mat3;

/** Walks through lines, each of which has at least one word. */
public final class Cursor {
  private final List<Line> lines;
  private final Line end;
  private int index;

  public Cursor(List<Line> lines, Line end) {
    this.lines = lines;
    this.end = end;
  }

  public boolean hasNext() {
    return index < lines.size();
  }

  /** The next line, which should hold what is named, without moving on. */
  public Line peek(String wanted) {
    if (!hasNext()) {
      throw end.error("The file is cut short: it ends before " + wanted + ". Save it again.");
    }
    return lines.get(index);
  }

  public Line next(String wanted) {
    Line line = peek(wanted);
    index++;
    return line;
  }

  /** Whether a blank line or a comment comes before the next line. */
  public boolean isAtGap() {
    return index > 0 && hasNext() && lines.get(index).number() > lines.get(index - 1).number() + 1;
  }

  /** The next three lines, as the rows of a matrix. */
  public Mat3 nextVectors() {
    List<Line> rows = nextVectorLines();
    return new Mat3(rows.get(0).toVector(0), rows.get(1).toVector(0), rows.get(2).toVector(0));
  }

  /** The next three lines, not yet read. */
  public List<Line> nextVectorLines() {
    String wanted = "the third lattice vector";
    return List.of(next(wanted), next(wanted), next(wanted));
  }

  /** One line for each of this many atoms. */
  public List<Line> nextAtoms(int count) {
    int first = index;
    index = Math.min(lines.size(), first + count);
    if (index - first < count) {
      peek("atom " + (index - first + 1) + " of " + count);
    }
    return lines.subList(first, index);
  }

  /** The lines that are left, each {@link Line#repeated}. */
  public Cursor repeated() {
    return new Cursor(rest().stream().map(Line::repeated).toList(), end);
  }

  public List<Line> rest() {
    return lines.subList(index, lines.size());
  }
}
