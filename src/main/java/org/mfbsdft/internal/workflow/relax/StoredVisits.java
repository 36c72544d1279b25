package org.mfbsdft.internal.workflow.relax;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.restart.Fingerprint;
import org.mfbsdft.internal.results.Setup;

/** The file relax.json, from which a relaxation goes on. Its numbers are in atomic units. */
record StoredVisits(
    int format,
    String fingerprint,
    Optional<List<Setup.Fixed>> fixedAtoms,
    @JsonProperty("pressure_GPa") Optional<Double> pressure,
    List<Visit> steps) {
  static final String NAME = "relax.json";
  private static final int FORMAT = 2;

  /** Format 1 began with smaller spheres, from which these followed. */
  private static final List<String> OF_RADII =
      Stream.of(
              Keys.RADIUS_SCALE,
              Keys.RADII,
              Keys.PLANE_WAVE_CUTOFF,
              Keys.DENSITY_CUTOFF,
              Keys.LMAX,
              Keys.LMAX_BASIS,
              Keys.CORES)
          .map(Key::name)
          .toList();

  static void write(Folder folder, RelaxSteps steps) {
    String fingerprint = steps.first().fingerprint().ofCycle().text();
    folder.write(
        NAME,
        Json.write(
            new StoredVisits(
                FORMAT,
                fingerprint,
                Setup.Fixed.of(steps.first().crystal()),
                steps.pressure(),
                steps.visits())));
  }

  /**
   * The steps that a file has of a relaxation.
   *
   * @param notes hears why there are none
   */
  static List<Visit> read(Path file, RelaxSteps relaxation, Consumer<String> notes) {
    Plan first = relaxation.first();
    String fault = "is damaged, or of a later version";
    try {
      StoredVisits stored = Json.MAPPER.readValue(file.toFile(), StoredVisits.class);
      List<String> changes =
          first.fingerprint().changesOfCycle(Fingerprint.parse(stored.fingerprint)).stream()
              .filter(name -> stored.format > 1 || !OF_RADII.contains(name))
              .toList();
      int atoms = first.crystal().atoms().size();
      if (!changes.isEmpty()) {
        fault = "differs from this input in " + changes.getFirst();
      } else if (!stored.fixedAtoms.equals(Setup.Fixed.of(first.crystal()))) {
        fault = "differs from this input in the fixed atoms";
      } else if (!stored.pressure.equals(relaxation.pressure())) {
        fault = "differs from this input in relax.cell or relax.pressure";
      } else if (stored.format <= FORMAT
          && stored.steps.stream()
              .allMatch(
                  own ->
                      own.positions().size() == atoms
                          && own.forces().size() == atoms
                          && own.cell().isPresent() == stored.pressure.isPresent())) {
        return stored.steps;
      }
    } catch (IOException damaged) {
      // It moves to earlier/ like that of another relaxation.
    }
    notes.accept("Starting a new relaxation: " + NAME + " " + fault + ".");
    return List.of();
  }
}
