package org.mfbsdft.internal.io.output;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/**
 * How our records stand in JSON. A component {@code gapType} is the key gap_type. It must be there
 * unless it is an {@link Optional}, which is left out when it is empty. A number that is not finite
 * is written as null, and keys that a record does not know are passed over.
 */
public final class Json {
  public static final ObjectMapper MAPPER = mapper();

  private static final DefaultPrettyPrinter INDENTED =
      new DefaultPrettyPrinter(
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayValueSpacing(Separators.Spacing.NONE)
              .withArrayEmptySeparator("")
              .withObjectEmptySeparator(""));

  private Json() {}

  /** The record in a file that the program has written. */
  public static <T> T read(Path file, Class<T> type) {
    try {
      return MAPPER.readValue(file.toFile(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Indented text that ends in a newline. */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json =
        new JsonGeneratorDelegate(MAPPER.createGenerator(text), false) {
          @Override
          public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
              super.writeNumber(number);
            } else {
              writeNull();
            }
          }
        }) {
      MAPPER.writer(INDENTED).writeValue(json, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** One object with the keys of several records. */
  public static ObjectNode merged(List<?> parts) {
    ObjectNode all = MAPPER.createObjectNode();
    parts.forEach(part -> all.setAll(MAPPER.<ObjectNode>valueToTree(part)));
    return all;
  }

  private static ObjectMapper mapper() {
    ObjectMapper mapper =
        JsonMapper.builder()
            .addModule(new Jdk8Module())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(JsonInclude.Include.NON_ABSENT, ALWAYS))
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();
    mapper.configOverride(Optional.class).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.SET));
    mapper.configOverride(Vec3.class).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY));
    return mapper;
  }
}
