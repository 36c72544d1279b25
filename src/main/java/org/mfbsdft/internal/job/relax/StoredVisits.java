package org.mfbsdft.internal.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Fingerprint;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.math.Vec3;

/** The file relax.json, from which a relaxation goes on. Its numbers are in atomic units. */
public final class StoredVisits {
  private static final String FILE = "relax.json";
  private static final long FORMAT = 1;

  private StoredVisits() {}

  public static void write(Path folder, Relaxation relaxation) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("fingerprint", Fingerprint.of(relaxation.first()));
    json.put("steps", relaxation.visits().stream().map(StoredVisits::tree).toList());
    AtomicFile.write(folder.resolve(FILE), Json.write(json));
  }

  /**
   * The steps that a folder has of the relaxation with this first plan. The file of any other, or a
   * damaged one, is renamed and kept.
   *
   * @param notes hears why that was done
   */
  public static List<Visit> read(Path folder, Plan first, Consumer<String> notes) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return List.of();
    }
    String fault;
    try {
      Map<String, @Nullable Object> json = Json.readObject(Files.readString(file));
      List<String> changes =
          Fingerprint.parse(String.valueOf(json.get("fingerprint"))).changesIn(first);
      if (!Objects.equals(json.get("format"), FORMAT)) {
        throw new IOException("another format");
      } else if (changes.isEmpty()) {
        List<Visit> visits = new ArrayList<>();
        for (Object step : as(List.class, json.get("steps"))) {
          visits.add(visit(as(Map.class, step), first.crystal().atoms().size()));
        }
        return visits;
      }
      fault = "differs from this input in " + changes.getFirst();
    } catch (IOException e) {
      fault = "is damaged, or of a later version";
    }
    notes.accept(
        "Starting a new relaxation: "
            + FILE
            + " "
            + fault
            + ". It is kept as "
            + AtomicFile.setAside(file, "old").getFileName()
            + ".");
    return List.of();
  }

  private static Map<String, Object> tree(Visit visit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("energy_Ha", visit.energy());
    json.put("iterations", visit.iterations());
    json.put("positions", visit.positions().stream().map(Vec3::toArray).toList());
    json.put("forces_Ha_per_bohr", visit.forces().stream().map(Vec3::toArray).toList());
    return json;
  }

  private static Visit visit(Map<?, ?> json, int atoms) throws IOException {
    return new Visit(
        vectors(json.get("positions"), atoms),
        vectors(json.get("forces_Ha_per_bohr"), atoms),
        as(Double.class, json.get("energy_Ha")),
        as(Long.class, json.get("iterations")).intValue());
  }

  private static List<Vec3> vectors(@Nullable Object rows, int atoms) throws IOException {
    List<Vec3> vectors = new ArrayList<>();
    for (Object row : list(rows, atoms)) {
      List<?> parts = list(row, 3);
      vectors.add(
          new Vec3(
              as(Double.class, parts.get(0)),
              as(Double.class, parts.get(1)),
              as(Double.class, parts.get(2))));
    }
    return vectors;
  }

  private static List<?> list(@Nullable Object value, int length) throws IOException {
    List<?> list = as(List.class, value);
    if (list.size() != length) {
      throw new IOException("a list of another length");
    }
    return list;
  }

  private static <T> T as(Class<T> type, @Nullable Object value) throws IOException {
    if (value == null || !type.isInstance(value)) {
      throw new IOException("no " + type.getSimpleName());
    }
    return type.cast(value);
  }
}
