package org.mfbsdft.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.results.StoredRun;
import org.mfbsdft.releases.Release;

class MassTableTest {
  /** Diamond has three valence bands at Γ, and a valley along a cubic axis. */
  @Test
  void holesAreNamedByTheirWeightAndAValleyHasItsOwnAxes(@TempDir Path folder) throws Exception {
    StoredRun run = StoredRun.read(Release.THIRD.unpack("spectra", folder));
    List<MassTable> tables = MassTable.of(run.result().answers().orElseThrow());
    List<List<String>> holes = tables.getFirst().rows();
    assertEquals(
        List.of("heavy hole", "medium hole", "light hole"),
        holes.stream().map(List::getFirst).toList());
    for (int column = 1; column <= 3; column++) {
      assertTrue(mass(holes.getFirst(), column) > 1.5 * mass(holes.getLast(), column));
    }
    MassTable valley = tables.getLast();
    assertEquals(List.of("(1, 0, 0)", "(0, 1, 0)", "(0, 0, 1)"), valley.directions());
    List<String> electron = valley.rows().getFirst();
    assertEquals("electron", electron.getFirst());
    assertEquals(mass(electron, 1), mass(electron, 2), 1e-3);
    assertTrue(mass(electron, 3) > 3 * mass(electron, 1));
  }

  private static double mass(List<String> row, int column) {
    return Double.parseDouble(row.get(column));
  }
}
