package org.mfbsdft.internal.report.plot;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.report.plot.Svg.Anchor;

/** Names beside samples of their lines and discs. */
public final class Legend {
  private record Entry(String name, Pen pen, boolean disc) {
    double width() {
      return SAMPLE + GAP + Svg.width(name, SIZE);
    }
  }

  private static final int SIZE = 13;
  private static final int SAMPLE = 21;
  private static final int GAP = 6;
  private static final int LINE = 19;

  private final List<Entry> entries = new ArrayList<>();

  public void line(String name, Pen pen) {
    entries.add(new Entry(name, pen, false));
  }

  /** A disc with a black rim. */
  public void disc(String name, Ink ink) {
    entries.add(new Entry(name, new Pen(ink, 1), true));
  }

  /** Draws the entries in rows between two sides, and returns the height that they take. */
  public int rows(Svg svg, double left, double right, double top) {
    int rows = 0;
    double x = Double.POSITIVE_INFINITY;
    for (Entry entry : entries) {
      if (x + entry.width() > right) {
        x = left;
        rows++;
      }
      draw(svg, entry, x, top + (rows - 0.5) * LINE);
      x += entry.width() + 2 * GAP;
    }
    return rows * LINE;
  }

  /** Draws one entry in each row. */
  public void column(Svg svg, double left, double top) {
    rows(svg, left, left, top);
  }

  /** That of a column. */
  double height() {
    return entries.size() * LINE;
  }

  /** That of the widest entry. */
  public double width() {
    return entries.stream().mapToDouble(Entry::width).max().orElse(0);
  }

  private static void draw(Svg svg, Entry entry, double x, double y) {
    if (entry.disc()) {
      svg.disc(x + SAMPLE - 6, y, 4.5, entry.pen().ink(), Ink.BLACK);
    } else {
      svg.line(x, y, x + SAMPLE, y, entry.pen());
    }
    svg.text(entry.name(), x + SAMPLE + GAP, y, Anchor.START, SIZE);
  }
}
