package org.mfbsdft.internal.report;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.mfbsdft.internal.report.plot.Ink;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * An SVG figure as the JDK's parser reads it, with its axes as a reader would: from the numbers.
 */
public record Drawing(Document document) {
  public static Drawing of(String svg)
      throws IOException, SAXException, ParserConfigurationException {
    return new Drawing(
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg))));
  }

  public static double number(Element element, String attribute) {
    return Double.parseDouble(element.getAttribute(attribute));
  }

  public List<Element> all(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  public List<String> texts() {
    return all("text").stream().map(Element::getTextContent).toList();
  }

  /** The first text with these words. */
  public Element text(String words) {
    return all("text").get(texts().indexOf(words));
  }

  /** The value at a height, from the first and the last number on the y axis. */
  public double value(double y) {
    List<Element> ticks =
        all("text").stream()
            .filter(text -> text.getAttribute("text-anchor").equals("end"))
            .filter(text -> text.getTextContent().matches("−?[0-9.]+"))
            .toList();
    double[] low = tick(ticks.getFirst());
    double[] high = tick(ticks.getLast());
    return low[1] + (y - low[0]) / (high[0] - low[0]) * (high[1] - low[1]);
  }

  /** The x and y of all points of the lines in an ink, inside the first frame. */
  public List<double[]> points(Ink ink) {
    return lines()
        .filter(path -> path.getAttribute("stroke").equals(ink.hex()))
        .flatMap(path -> Arrays.stream(path.getAttribute("d").substring(1).split("[ML]")))
        .map(pair -> Arrays.stream(pair.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** The colours of the lines inside the first frame. */
  public List<Ink> inks() {
    return lines()
        .map(path -> new Ink(Integer.decode(path.getAttribute("stroke"))))
        .distinct()
        .toList();
  }

  private Stream<Element> lines() {
    Element frame = all("svg").get(1);
    return all("path").stream()
        .filter(path -> path.hasAttribute("stroke"))
        .filter(
            path ->
                (frame.compareDocumentPosition(path) & Node.DOCUMENT_POSITION_CONTAINED_BY) != 0);
  }

  /** The height of the little line that comes before a number, and the number. */
  private static double[] tick(Element text) {
    String mark = ((Element) text.getPreviousSibling().getPreviousSibling()).getAttribute("d");
    return new double[] {
      Double.parseDouble(mark.substring(mark.lastIndexOf(' '))),
      Double.parseDouble(text.getTextContent().replace('−', '-'))
    };
  }
}
