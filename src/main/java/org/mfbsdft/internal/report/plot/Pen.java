package org.mfbsdft.internal.report.plot;

/** How a line is drawn. Its width is in points. */
public record Pen(Ink ink, double width, boolean dashed) {
  /** A solid line. */
  public Pen(Ink ink, double width) {
    this(ink, width, false);
  }
}
