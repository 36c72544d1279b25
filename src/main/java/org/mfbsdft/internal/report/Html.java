package org.mfbsdft.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Pieces of a page. Whatever is passed as text stays text. */
public final class Html {
  private Html() {}

  /** Text that is safe between tags and inside a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  /** A table of names and their values. */
  static String facts(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table class=\"facts\">");
    for (List<String> row : rows) {
      html.append("<tr>").append(element("th", row.get(0))).append(element("td", row.get(1)));
      html.append("</tr>\n");
    }
    return html.append("</table>").toString();
  }

  /** A table of numbers under a head. */
  public static String table(List<String> head, List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table class=\"numbers\"><tr>");
    head.forEach(cell -> html.append(element("th", cell)));
    for (List<String> row : rows) {
      html.append("</tr>\n<tr>");
      row.forEach(cell -> html.append(element("td", cell)));
    }
    return html.append("</tr></table></div>").toString();
  }

  /** A list with bullets. */
  public static String list(List<String> items) {
    StringBuilder html = new StringBuilder("<ul>");
    items.forEach(item -> html.append(element("li", item)));
    return html.append("</ul>").toString();
  }

  /** A file that lies beside this class. */
  public static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
