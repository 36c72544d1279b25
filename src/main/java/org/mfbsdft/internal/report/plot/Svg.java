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
      body.append("<path fill=\"none\" stroke=\"").append(pen.ink().hex()).append('"');
      attribute("stroke-width", pen.width());
      body.append(pen.dashed() ? " stroke-dasharray=\"5 3\" stroke-linecap=\"butt\"" : "");
      body.append(outline.notes().isEmpty() ? "" : " data-notes=\"" + outline.notes() + '"');
      body.append(" d=\"").append(outline.data()).append("\"/>\n");
    }
  }

  /** Fills each piece of the outline. */
  public void fill(Outline outline, Ink ink, double opacity) {
    if (!outline.data().isEmpty()) {
      body.append("<path fill=\"").append(ink.hex()).append('"');
      attribute("fill-opacity", opacity);
      body.append(" d=\"").append(outline.data()).append("\"/>\n");
    }
  }

  public void disc(double x, double y, double radius, Ink ink) {
    circle(x, y, radius, ink).append("/>\n");
  }

  /** A disc with a line round it. */
  public void disc(double x, double y, double radius, Ink ink, Ink rim) {
    circle(x, y, radius, ink).append(" stroke=\"").append(rim.hex()).append("\"/>\n");
  }

  /** A line of text whose middle is at the height y. */
  public void text(String text, double x, double y, Anchor anchor, double size) {
    body.append("<text text-anchor=\"").append(anchor.name().toLowerCase(Locale.ROOT)).append('"');
    attribute("x", x);
    attribute("y", y + 0.35 * size);
    attribute("font-size", size);
    // Some viewers would drop the space after a subscript.
    body.append(" xml:space=\"preserve\">");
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
    body.append("<g data-").append(name).append("=\"").append(Text.escape(value.toString()));
    body.append("\">");
    drawing.run();
    body.append("</g>\n");
  }

  /** The elements alone, for an svg element of a page. */
  public String content() {
    return body.toString();
  }

  /** Lays over it what another drawing has inside a box. It needs no id, so pages can hold many. */
  void addClipped(Svg other, double left, double top, double width, double height) {
    body.append("<svg");
    attribute("x", left);
    attribute("y", top);
    attribute("width", width);
    attribute("height", height);
    body.append(" viewBox=\"");
    for (double number : new double[] {left, top, width}) {
      append(body, number).append(' ');
    }
    append(body, height).append("\">\n").append(other.body).append("</svg>\n");
  }

  /** One svg element on white, which can stand in a file or inside an HTML page. */
  public String document(int width, int height) {
    String size = "width=\"" + width + "\" height=\"" + height + "\"";
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" "
        + size
        + (" viewBox=\"0 0 " + width + " " + height + "\"")
        + " font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\""
        + " stroke-linecap=\"round\">\n"
        + ("<rect " + size + " fill=\"#ffffff\"/>\n")
        + body
        + "</svg>\n";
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
    for (int from = 0, to = 0; from < text.length(); from = to) {
      boolean low = isSubscript(text.charAt(from));
      StringBuilder run = new StringBuilder();
      for (; to < text.length() && isSubscript(text.charAt(to)) == low; to++) {
        run.append(low ? (char) (text.charAt(to) - '₀' + '0') : text.charAt(to));
      }
      if (low || from > 0) {
        body.append("<tspan");
        attribute("dy", (low ? 0.25 : -0.25) * size);
        attribute("font-size", low ? 0.72 * size : size);
        body.append('>').append(Text.escape(run.toString())).append("</tspan>");
      } else {
        body.append(Text.escape(run.toString()));
      }
    }
  }

  private static boolean isSubscript(char c) {
    return c >= '₀' && c <= '₉';
  }

  private StringBuilder circle(double x, double y, double radius, Ink ink) {
    body.append("<circle");
    attribute("cx", x);
    attribute("cy", y);
    attribute("r", radius);
    return body.append(" fill=\"").append(ink.hex()).append('"');
  }

  private void attribute(String name, double value) {
    append(body.append(' ').append(name).append("=\""), value).append('"');
  }
}
