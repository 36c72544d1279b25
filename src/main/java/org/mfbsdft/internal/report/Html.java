package org.mfbsdft.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.StringSubstitutor;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.io.output.Text;

/** Pieces of a page. Whatever is passed as text stays text. */
public final class Html {
  private Html() {}

  /** An element that holds text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + Text.escape(text) + "</" + tag + ">";
  }

  /** A number with so many decimals and a true minus sign, or n/a for one that is missing. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value) ? Text.fixed(value, decimals).replace('-', '−') : "n/a";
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

  /**
   * A template beside this class, with HTML in its slots such as {{title}}. It takes one pass, so
   * that a slot's name in the user's text is not filled in turn.
   */
  static String filled(String name, Map<String, String> slots) {
    return new StringSubstitutor(slots, "{{", "}}")
        .setDisableSubstitutionInValues(true)
        .setEnableUndefinedVariableException(true)
        .replace(resource(name));
  }

  /**
   * A whole page that can load nothing, from a body's template and a style sheet. One slot is the
   * title.
   */
  public static String page(String name, String style, Map<String, String> slots) {
    String title = Objects.requireNonNull(slots.get("title"));
    return filled(
        "frame.html",
        Map.of("title", title, "style", resource(style), "body", filled(name, slots)));
  }

  /** A file that lies beside this class. */
  static String resource(String name) {
    return Packaged.text(Html.class, name);
  }
}
