package org.mfbsdft.internal.report.plot;

/** The pieces of one SVG path, in points from the top left. */
public final class Outline {
  private final StringBuilder data = new StringBuilder();
  private final StringBuilder notes = new StringBuilder();

  /** Starts a piece. */
  public Outline move(double x, double y) {
    return point('M', x, y);
  }

  /** Goes on with the piece. */
  public Outline line(double x, double y) {
    return point('L', x, y);
  }

  /** Tells a page's script something about the last point. All points have a note, or none has. */
  public void note(String text) {
    notes.append(text).append(';');
  }

  CharSequence notes() {
    return notes;
  }

  CharSequence data() {
    return data;
  }

  private Outline point(char command, double x, double y) {
    Svg.append(Svg.append(data.append(command), x).append(' '), y);
    return this;
  }
}
