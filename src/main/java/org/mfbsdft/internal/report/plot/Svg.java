package org.mfbsdft.internal.report.plot;

import java.util.Locale;
import org.mfbsdft.internal.io.output.Text;

/** A drawing as SVG text. Places are in points from the top left, and text stays text. */
public final class Svg {
  /** Which part of a text stands at its place. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** The size of the numbers on an axis. */
  public static final int FONT = 14;

  static final String FAMILY = "Helvetica, Arial, sans-serif";

  private final StringBuilder body = new StringBuilder();

  /** About the width of a text, which the viewer's font decides. */
  public static double width(String text, double size) {
    double ems = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean slim = " |.,:;()ijlft1".indexOf(c) >= 0 || isSubscript(c);
      ems += slim ? 0.38 : "mwMW".indexOf(c) >= 0 ? 0.95 : Character.isUpperCase(c) ? 0.74 : 0.6;
    }
    return ems * size;
  }

  public void line(double x1, double y1, double x2, double y2, Pen pen) {
    stroke(new Outline().move(x1, y1).line(x2, y2), pen);
  }

  public void stroke(Outline outline, Pen pen) {
    if (!outline.data().isEmpty()) {
      open("path", "fill", "none", "stroke", pen.ink().hex(), "stroke-width", pen.width());
      body.append(pen.dashed() ? " stroke-dasharray=\"5 3\" stroke-linecap=\"butt\"" : "");
      body.append(outline.notes().isEmpty() ? "" : " data-notes=\"" + outline.notes() + '"');
      body.append(" d=\"").append(outline.data()).append("\"/>\n");
    }
  }

  /** Fills each piece of the outline. */
  public void fill(Outline outline, Ink ink, double opacity) {
    if (!outline.data().isEmpty()) {
      open("path", "fill", ink.hex(), "fill-opacity", opacity, "d", outline.data()).append("/>\n");
    }
  }

  /** A disc with a line round it. */
  public void disc(double x, double y, double radius, Ink ink, Ink rim) {
    open("circle", "cx", x, "cy", y, "r", radius, "fill", ink.hex(), "stroke", rim.hex())
        .append("/>\n");
  }

  /** A line of text whose middle is at the height y. */
  public void text(String text, double x, double y, Anchor anchor, double size) {
    String side = anchor.name().toLowerCase(Locale.ROOT);
    open("text", "text-anchor", side, "x", x, "y", y + 0.35 * size, "font-size", size).append('>');
    words(text, size);
    body.append("</text>\n");
  }

  /** A centred text that is read from below. */
  public void uprightText(String text, double x, double y, double size) {
    append(append(body.append("<g transform=\"translate("), x).append(' '), y);
    body.append(") rotate(-90)\">");
    text(text, 0, 0, Anchor.MIDDLE, size);
    body.append("</g>\n");
  }

  /** Lays another drawing over this one. */
  public void add(Svg other) {
    body.append(other.body);
  }

  /** Draws into a group, which has a value for a page's script under a name. */
  public void group(String name, Object value, Runnable drawing) {
    open("g", "data-" + name, Text.escape(value.toString())).append('>');
    drawing.run();
    body.append("</g>\n");
  }

  /** The elements alone, for an svg element of a page. */
  public String content() {
    return body.toString();
  }

  /** Lays over it what another drawing has inside a box. It needs no id, so pages can hold many. */
  void addClipped(Svg other, double left, double top, double width, double height) {
    open("svg", "x", left, "y", top, "width", width, "height", height).append(" viewBox=\"");
    for (double number : new double[] {left, top, width}) {
      append(body, number).append(' ');
    }
    append(body, height).append("\">\n").append(other.body).append("</svg>\n");
  }

  /** One svg element on white, which can stand in a file or inside an HTML page. */
  public String document(int width, int height) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %1$s %2$s" \
        font-family="%4$s" stroke-linejoin="round" stroke-linecap="round">
        <rect width="%1$s" height="%2$s" fill="#ffffff"/>
        %3$s</svg>
        """
        .formatted(width, height, body, FAMILY);
  }

  /** Appends a number with two decimals at most, many times quicker than a format string. */
  static StringBuilder append(StringBuilder text, double value) {
    long hundredths = Math.round(100 * Math.abs(value));
    if (value < 0 && hundredths > 0) {
      text.append('-');
    }
    text.append(hundredths / 100);
    long rest = hundredths % 100;
    if (rest > 0) {
      text.append('.').append(rest / 10);
      if (rest % 10 > 0) {
        text.append(rest % 10);
      }
    }
    return text;
  }

  /** Subscripts become small lowered digits, since many fonts lack their characters. */
  private void words(String text, double size) {
    // The spans are nested, since JSVG sets a space between neighbours.
    int spans = 0;
    for (int from = 0, to = 0; from < text.length(); from = to) {
      boolean low = isSubscript(text.charAt(from));
      StringBuilder run = new StringBuilder();
      for (; to < text.length() && isSubscript(text.charAt(to)) == low; to++) {
        run.append(low ? (char) (text.charAt(to) - '₀' + '0') : text.charAt(to));
      }
      if (low || from > 0) {
        open("tspan", "dy", (low ? 0.25 : -0.25) * size, "font-size", low ? 0.72 * size : size);
        // Some viewers would drop a plain space after a subscript.
        String kept = run.toString().replaceFirst("^ ", "\u00a0");
        body.append('>').append(Text.escape(kept));
        spans++;
      } else {
        body.append(Text.escape(run.toString()));
      }
    }
    body.append("</tspan>".repeat(spans));
  }

  private static boolean isSubscript(char c) {
    return c >= '₀' && c <= '₉';
  }

  /** Begins a tag, with the names and values of its attributes in turn. */
  private StringBuilder open(String tag, Object... attributes) {
    body.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      body.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      (value instanceof Double number ? append(body, number) : body.append(value)).append('"');
    }
    return body;
  }
}
