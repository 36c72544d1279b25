package org.mfbsdft.internal.io.structure.codes;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;

/**
 * An element of an XML text. A DOCTYPE is refused and no include is followed, so reading opens no
 * other file and no address. Names match in any letter case.
 *
 * @param tag the name, at its line
 */
record XmlNode(
    Line tag, Map<String, String> attributes, StringBuilder content, List<XmlNode> children) {
  private static final int MAX_ELEMENTS = 200_000;

  /** A node above the root of the text. */
  static XmlNode parse(Source source) {
    String text = source.text().stripLeading();
    int skipped =
        (int)
            source
                .text()
                .substring(0, source.text().length() - text.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
    Function<Location, Line> place =
        at -> new Line(source.whole().file(), at.getLineNumber() + skipped, "");
    Deque<XmlNode> open = new ArrayDeque<>(List.of(empty(source.whole())));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      for (int count = 0; xml.next() != XMLStreamConstants.END_DOCUMENT; ) {
        Line line = place.apply(xml.getLocation());
        if (xml.getEventType() == XMLStreamConstants.DTD) {
          throw line.error("A DOCTYPE is not allowed, as it can name other files. Remove it.");
        } else if (xml.isStartElement() && ++count > MAX_ELEMENTS) {
          throw line.error(
              "The limit is "
                  + MAX_ELEMENTS
                  + " XML elements. Save the file without its k-points.");
        } else if (xml.isStartElement()) {
          XmlNode node = empty(line.with(xml.getLocalName()));
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            node.attributes.put(
                xml.getAttributeLocalName(i).toLowerCase(Locale.ROOT), xml.getAttributeValue(i));
          }
          open.getFirst().children.add(node);
          open.push(node);
        } else if (xml.isEndElement()) {
          open.pop();
        } else if (xml.isCharacters()
            && open.getFirst().content.length() < Source.MAX_LINE_LENGTH) {
          open.getFirst().content.append(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      String why = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw (e.getLocation() == null ? source.whole() : place.apply(e.getLocation()))
          .error(
              "This is not valid XML. "
                  + why.substring(0, Math.min(200, why.length()))
                  + " Is the file cut short?");
    }
    return open.getLast();
  }

  List<XmlNode> all(String name) {
    return children.stream().filter(child -> child.tag.text().equalsIgnoreCase(name)).toList();
  }

  Optional<XmlNode> first(String name) {
    return all(name).stream().findFirst();
  }

  /** The only child of this name. */
  XmlNode one(String name) {
    List<XmlNode> found = all(name);
    if (found.size() != 1) {
      throw tag.error(
          "Exactly one <" + name + "> should be here, in this file itself. Correct it.");
    }
    return found.getFirst();
  }

  Optional<Line> attribute(String name) {
    return Optional.ofNullable(attributes.get(name.toLowerCase(Locale.ROOT)))
        .map(value -> tag.with(value.strip()));
  }

  /** An attribute's value, or 0. */
  double number(String name) {
    return attribute(name).map(Arithmetic::value).orElse(0.0);
  }

  /** Whether an attribute is there, and true. */
  boolean isOn(String name) {
    return attribute(name).filter(Fields::flag).isPresent();
  }

  Line text() {
    return tag.with(content.toString().strip());
  }

  private static XmlNode empty(Line tag) {
    return new XmlNode(tag, new HashMap<>(), new StringBuilder(), new ArrayList<>());
  }
}
