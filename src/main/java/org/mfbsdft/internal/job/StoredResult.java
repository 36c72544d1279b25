package org.mfbsdft.internal.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.OutputFolder;

/** The result.json that an earlier run has left. */
public final class StoredResult {
  private StoredResult() {}

  /** Its tree, if it is converged and this version made it of the same cell and settings. */
  public static Optional<Map<String, @Nullable Object>> finished(Plan plan, Path folder) {
    try {
      Map<String, @Nullable Object> stored =
          Json.readObject(Files.readString(folder.resolve(OutputFolder.RESULT)));
      Map<String, @Nullable Object> tree = PlanJson.head(plan);
      tree.putAll(PlanJson.problem(plan));
      tree.put("converged", true);
      Map<String, @Nullable Object> wanted = Json.readObject(Json.write(tree));
      boolean same =
          Stream.of("format", "version", "converged", "structure", "settings")
              .allMatch(key -> Objects.equals(wanted.get(key), stored.get(key)));
      return same ? Optional.of(stored) : Optional.empty();
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }
}
