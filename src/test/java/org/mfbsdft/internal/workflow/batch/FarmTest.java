package org.mfbsdft.internal.workflow.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;

class FarmTest {
  private static final long PLENTY = 1L << 40;

  @ParameterizedTest
  @CsvSource({
    "enough k-points for all, 2, 8, 4, 2",
    "one input, 8, 1, 1, 8",
    "an input for each rank, 4, 1, 4, 1",
    "two inputs, 64, 8, 2, 32"
  })
  void groupsFormWhereAnInputHasRanksToSpare(
      String what, int ranks, int mesh, int inputs, int ranksPerInput) {
    Farm farm = new Farm(resources(ranks, OptionalInt.empty()), true);
    Plan plan = diamond(mesh);
    for (int i = 0; i < inputs; i++) {
      farm.add(i, plan);
    }
    assertEquals(ranksPerInput, farm.choose(OptionalInt.empty()).ranksPerInput(), what);
  }

  @Test
  void theCostliestInputGoesFirst() {
    Farm farm = new Farm(resources(2, OptionalInt.empty()), true);
    farm.add(0, diamond(2));
    farm.add(3, diamond(8));
    farm.add(4, diamond(4));
    assertEquals(List.of(3, 4, 0), farm.choose(OptionalInt.of(1)).order());
  }

  @Test
  void aGroupHoldsWholeKPointsAndSuitsTheBackEnd() {
    assertEquals(List.of(12, 6, 3), new Farm(resources(12, OptionalInt.of(3)), true).sizes());
    assertEquals(List.of(12, 1), new Farm(resources(12, OptionalInt.empty()), false).sizes());
  }

  private static Resources resources(int ranks, OptionalInt perKpoint) {
    return new Resources(ranks, 1, PLENTY, PLENTY, perKpoint);
  }

  private static Plan diamond(int mesh) {
    Assignment divisions = Assignment.parse("kpoints.mesh=" + mesh + "," + mesh + "," + mesh);
    return Plan.of(InputReader.read(Path.of("inputs/c.toml"), List.of(divisions)));
  }
}
