package org.mfbsdft.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.Json;

/** The file result.json. */
public final class ResultFile {
  public static final String NAME = "result.json";

  /** Where the answers stand without convergence. */
  private static final String LAST = "last_iteration";

  private ResultFile() {}

  /** The verdict and the answers come first, and the long lists last. */
  public static String text(RunResult result) {
    ObjectNode setup = Json.MAPPER.valueToTree(result.setup());
    ObjectNode course = Json.MAPPER.valueToTree(result.course());
    ObjectNode answers = Json.MAPPER.valueToTree(result.last());
    ObjectNode json = setup.deepCopy().retain("format", "version", "method");
    json.setAll(course.deepCopy().retain("converged", "iterations", "warnings"));
    if (result.converged()) {
      json.setAll(answers);
    } else {
      answers.fieldNames().forEachRemaining(json::putNull);
      json.set(LAST, answers);
    }
    Stream<Object> extras =
        Stream.of(
                result.levels(),
                result.relaxing(),
                result.spectral(),
                result.shift(),
                result.vacuum(),
                result.optical())
            .flatMap(Optional::stream);
    return Json.write(
        Json.merged(
            Stream.of(
                    Stream.of(json, result.choices()),
                    extras,
                    Stream.of(setup, result.diagnostics(), course))
                .flatMap(parts -> parts)
                .toList()));
  }

  /** An {@link InputException} names the key at which a file is damaged. */
  public static RunResult read(Path file) {
    try {
      JsonNode json = Json.MAPPER.readTree(Damaged.unlessRead(file));
      if (json.path("format").asInt(Setup.FORMAT) != Setup.FORMAT) {
        throw new InputException(
            file + " has format " + json.get("format") + ". Use the release that wrote it.");
      } else if (!json.isObject()) {
        throw Damaged.file(file, "it is no JSON object");
      }
      return new RunResult(
          Json.MAPPER.treeToValue(json, Setup.class),
          Json.MAPPER.treeToValue(json, Course.class),
          Json.MAPPER.treeToValue(
              json.path(LAST).isObject() ? json.get(LAST) : json, Answers.class),
          Json.MAPPER.treeToValue(json, Choices.class),
          Json.MAPPER.treeToValue(json, Diagnostics.class),
          part(json, "window_centre_eV", Diagnostics.Spectral.class),
          part(json, "kappa", Diagnostics.Shift.class),
          part(json, Vacuum.LEVEL, Vacuum.class),
          part(json, Optical.SHARE, Optical.class),
          part(json, HostLevels.GAP, HostLevels.class),
          part(json, "relaxed", Relaxing.class));
    } catch (JsonMappingException e) {
      String key =
          e.getPath().stream()
              .map(
                  at ->
                      at.getFieldName() == null
                          ? "[" + at.getIndex() + "]"
                          : "." + at.getFieldName())
              .collect(Collectors.joining())
              .replaceFirst("^\\.", "");
      String cause =
          e.getCause() instanceof IllegalArgumentException why
              ? ": " + why.getMessage()
              : " is missing, or of another type";
      throw Damaged.file(file, key + cause);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNr();
      throw Damaged.file(file, "it is no valid JSON" + line);
    } catch (IOException | IllegalArgumentException e) {
      throw Damaged.file(file, String.valueOf(e.getMessage()));
    }
  }

  private static <T> Optional<T> part(JsonNode json, String key, Class<T> type) throws IOException {
    return json.has(key) ? Optional.of(Json.MAPPER.treeToValue(json, type)) : Optional.empty();
  }
}
