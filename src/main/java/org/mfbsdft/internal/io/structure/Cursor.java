package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;

/** Walks through lines, each of which has at least one word. */
final class Cursor {
  private final List<Line> lines;
  private final Line end;
  private int index;

  Cursor(List<Line> lines, Line end) {
    this.lines = lines;
    this.end = end;
  }

  boolean hasNext() {
    return index < lines.size();
  }

  /** The next line, which should hold what is named, without moving on. */
  Line peek(String wanted) {
    if (!hasNext()) {
      throw end.error("The file is cut short: it ends before " + wanted + ". Save it again.");
    }
    return lines.get(index);
  }

  Line next(String wanted) {
    Line line = peek(wanted);
    index++;
    return line;
  }

  /** The next three lines, as the rows of a matrix. */
  Mat3 nextVectors() {
    String wanted = "the third lattice vector";
    return new Mat3(next(wanted).toVector(0), next(wanted).toVector(0), next(wanted).toVector(0));
  }

  /** One line for each of this many atoms. */
  List<Line> nextAtoms(int count) {
    List<Line> atoms = new ArrayList<>();
    while (atoms.size() < count) {
      atoms.add(next("atom " + (atoms.size() + 1) + " of " + count));
    }
    return atoms;
  }

  List<Line> rest() {
    return lines.subList(index, lines.size());
  }
}
