package org.mfbsdft.internal.report.paper;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mfbsdft.internal.report.Html;
import org.mfbsdft.internal.report.plot.Plot;

/**
 * Our version of one of the paper's figures.
 *
 * @param number its number in the paper
 * @param plot makes the drawing; none if there are no data
 * @param notes paragraphs of plain text
 */
record Figure(int number, String title, Optional<Supplier<Plot>> plot, List<String> notes) {
  String html() {
    return "<figure id=\"figure-"
        + number
        + "\">\n"
        + Html.element("h3", "Figure " + number + ". " + title)
        + plot.map(maker -> maker.get().svg()).orElse("")
        + "<figcaption>\n"
        + notes.stream().map(note -> Html.element("p", note)).collect(Collectors.joining())
        + "</figcaption>\n</figure>\n";
  }
}
