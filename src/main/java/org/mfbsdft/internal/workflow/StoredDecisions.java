package org.mfbsdft.internal.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Decisions;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.restart.Fingerprint;

/**
 * The file choice.json, from which a run goes on with the method, the order and the mesh that it
 * has chosen.
 *
 * @param fingerprint that of the SCF cycle which the input starts with
 * @param open what else the choices depend on
 */
record StoredDecisions(int format, String fingerprint, String open, Decisions decisions) {
  static final String NAME = "choice.json";
  private static final int FORMAT = 1;

  static void write(Folder folder, Plan first, Decisions decisions) {
    folder.write(
        NAME,
        Json.write(
            new StoredDecisions(
                FORMAT, first.fingerprint().ofCycle().text(), open(first), decisions)));
  }

  /** Those that a folder has for this input. Any other file moves to earlier/ with its results. */
  static Optional<Decisions> read(Folder folder, Plan first) {
    Optional<Path> file = folder.find(NAME);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Json.MAPPER.readValue(file.get().toFile(), StoredDecisions.class))
          .filter(stored -> stored.format == FORMAT && stored.open.equals(open(first)))
          .filter(
              stored ->
                  first
                      .fingerprint()
                      .changesOfCycle(Fingerprint.parse(stored.fingerprint))
                      .isEmpty())
          .map(StoredDecisions::decisions);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  private static String open(Plan first) {
    Settings asked = first.asked().settings();
    return String.format(
        "method %s; open %s; free cell %s; spin-orbit coupling %s; band edges %s; forces %s",
        asked.namedMethod().map(MethodKind::toString).orElse(Keys.AUTO),
        Stream.of(Keys.MOMENTS, Keys.MESH, Keys.SPACING)
            .filter(asked::isOpen)
            .map(Key::name)
            .toList(),
        Defaults.mayChooseCell(asked),
        first.input().settings().get(Keys.SPIN_ORBIT),
        asked.get(Keys.BAND_EDGES),
        asked.wantsForces());
  }
}
