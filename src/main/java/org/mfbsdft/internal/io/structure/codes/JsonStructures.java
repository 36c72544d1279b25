package org.mfbsdft.internal.io.structure.codes;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Finds the structures of OPTIMADE and of pymatgen in a JSON document. */
final class JsonStructures implements Format {
  private static final int MAX_TOKENS = 1_000_000;
  private static final int MAX_NESTING = 100;
  private static final Pattern START = Pattern.compile("\\s*+(?:\\[\\s*+)?\\{\\s*+[\"“]");

  /** The keys under which responses and entries hold their structures. */
  private static final List<String> WRAPPERS =
      List.of("data", "attributes", "structure", "structures");

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".json");
  }

  @Override
  public boolean recognises(Source source) {
    // The title of a POSCAR may be JSON too.
    String text = source.text();
    return START.matcher(text).lookingAt()
        && (text.stripTrailing().endsWith("}") || text.stripTrailing().endsWith("]"));
  }

  @Override
  public List<Frame> frames(Source source) {
    List<Frame> frames = new ArrayList<>();
    collect(parse(source), source.whole(), "", source, frames);
    if (frames.isEmpty()) {
      throw source
          .whole()
          .error(
              "The JSON holds no structure of OPTIMADE (cartesian_site_positions) or of pymatgen (sites). Save it as one of these, or as a CIF.");
    }
    return frames;
  }

  /** The place of a part of the document, for complaints. */
  static Line at(Line whole, String part) {
    return new Line(whole.file() + (part.startsWith("[") ? "" : ", ") + part, 0, "");
  }

  static Line word(JsonNode node, Line place) {
    if (!node.isValueNode() || node.isNull()) {
      throw place.error("A word or a number should be here.");
    }
    return place.with(node.asText().strip());
  }

  static Vec3 vector(JsonNode node, Line place) {
    List<Double> three = three(node, place, "numbers", (n, here) -> word(n, here).toNumber());
    return new Vec3(three.get(0), three.get(1), three.get(2));
  }

  /** A moment as a number or a vector. One that is left out is zero. */
  static Vec3 moment(JsonNode node, Line place) {
    if (node.isMissingNode() || node.isNull()) {
      return Vec3.ZERO;
    }
    return node.isArray() ? vector(node, place) : FileMoments.alongZ(word(node, place).toNumber());
  }

  /** The lattice with these rows in Å. */
  static Lattice lattice(JsonNode node, Line place) {
    List<Vec3> rows =
        three(node, place, "vectors, as a crystal needs a cell", JsonStructures::vector);
    return Fields.lattice(new Mat3(rows.get(0), rows.get(1), rows.get(2)), place);
  }

  private static <T> List<T> three(
      JsonNode node, Line place, String things, BiFunction<JsonNode, Line, T> reader) {
    if (!node.isArray() || node.size() != 3) {
      throw place.error("This should be a list of three " + things + ".");
    }
    return Stream.of(0, 1, 2)
        .map(i -> reader.apply(node.get(i), at(place, "[" + i + "]")))
        .toList();
  }

  private static void collect(
      JsonNode node, Line place, String outerName, Source source, List<Frame> frames) {
    String name = node.path("id").asText(node.path("material_id").asText(outerName));
    if (node.isArray()) {
      IntStream.range(0, node.size())
          .filter(i -> node.get(i).isObject())
          .forEach(i -> collect(node.get(i), at(place, "[" + i + "]"), "", source, frames));
    } else if (node.has("cartesian_site_positions")) {
      frames.add(new Frame(name, place, () -> Optimade.read(node, place, source)));
    } else if (node.has("sites")) {
      frames.add(new Frame(name, place, () -> Pymatgen.read(node, place, source)));
    } else {
      WRAPPERS.stream()
          .filter(node::has)
          .forEach(key -> collect(node.get(key), at(place, key), name, source, frames));
    }
  }

  private static JsonNode parse(Source source) {
    ObjectMapper mapper =
        new ObjectMapper(
                JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .streamReadConstraints(
                        StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    try {
      return mapper.readTree(source.text());
    } catch (StreamConstraintsException e) {
      throw source
          .whole()
          .error(
              "The limits for JSON are %s keys, values and brackets, and %s levels. Save the"
                  + " structure alone.",
              MAX_TOKENS, MAX_NESTING);
    } catch (JacksonException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      String why = String.valueOf(e.getOriginalMessage()).split("[:\\n]| \\(", 2)[0];
      throw new Line(source.whole().file(), line, "")
          .error(
              "This is not valid JSON: "
                  + source.whole().with(why).quoted()
                  + ". Look for a missing quote, comma or bracket. Is the file cut short?");
    }
  }
}
