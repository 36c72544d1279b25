package org.mfbsdft.internal.job.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

class LayoutsTest {
  private static final long PLENTY = 1L << 40;

  @ParameterizedTest
  @CsvSource({"si, 4, 4", "si, 64, 64", "zno-mg-16, 2, 2", "zno-mg-128, 2, 1", "zno-mg-128, 64, 1"})
  void smallCellsShareOutKPointsAndLargeOnesShareEach(String solid, int ranks, int groups) {
    Layout layout = plan(solid).layout(resources(ranks, 1, PLENTY)).layout();
    assertEquals(List.of(groups, ranks), List.of(layout.groups(), layout.ranks()));
  }

  @Test
  void withMoreRanksThanKPointsALargeCellLeavesNoCoreIdle() {
    Layout layout = plan("zno-mg-32").layout(resources(24, 2, PLENTY)).layout();
    assertTrue(layout.groups() <= 6 && layout.idleCores(6) == 0, layout.toString());
    assertEquals(
        3 * 4 + 2 * 3, new Layout(5, 1, 4, KPointWorkers.ThreadUse.APART, true).idleCores(2));
  }

  @Test
  void aCellThatDoesNotFitIsToldHowManyRanksItNeeds() {
    Plan plan = plan("zno-mg-128");
    Resources small = resources(1, 1, 1_500_000_000L);
    int needed = new Layouts(plan.problem()).ranksNeeded(small).orElseThrow();
    assertTrue(plan.misfit(small).orElseThrow().contains("fits on " + needed + " ranks"));
    assertEquals(Optional.empty(), plan.misfit(small.with(needed, OptionalInt.empty())));
    assertTrue(plan.misfit(small.with(needed / 2, OptionalInt.empty())).isPresent());
  }

  @Test
  void threadsJoinWhereThereIsMemoryForOnePointOnly() {
    Plan plan = plan("zno-mg-32");
    Layouts.Choice roomy = plan.layout(resources(1, 6, PLENTY).with(1, OptionalInt.of(1)));
    Layouts.Choice tight = plan.layout(resources(1, 6, 1));
    assertEquals(KPointWorkers.ThreadUse.TOGETHER, tight.layout().threadUse());
    assertTrue(tight.memory().total() <= roomy.memory().total());
  }

  @Test
  void whereMemoryIsShortTheFactorsAreMadeAnew() {
    Plan plan = plan("zno-mg-32");
    Layouts.Choice roomy = plan.layout(resources(1, 1, PLENTY));
    Resources less = resources(1, 1, roomy.memory().total() - 1);
    Layouts.Choice tight = plan.layout(less);
    assertEquals(
        List.of(true, false),
        List.of(roomy.layout().keepsFactors(), tight.layout().keepsFactors()));
    assertTrue(tight.fits(less) && tight.iteration().seconds() > roomy.iteration().seconds());
  }

  /** The states of 1,024 atoms are more than 2³¹ numbers. */
  @Test
  void arraysThatJavaCannotIndexAreRefusedWhateverTheMemory() {
    Plan plan =
        Plan.of(
            InputReader.read(
                Path.of("inputs", "zno-mg-128.toml"),
                List.of(
                    new Assignment(Keys.SUPERCELL.name(), List.of(2L, 2L, 2L), "test"),
                    new Assignment(Keys.MESH.name(), List.of(3L, 1L, 1L), "test"))));
    Resources one = resources(1, 1, Long.MAX_VALUE);
    assertTrue(plan.misfit(one).orElseThrow().contains("too large for one rank"));
    assertEquals(Optional.empty(), plan.misfit(one.with(64, OptionalInt.empty())));
    assertThrows(CalculationException.class, () -> Matrix.zeros(Numbers.COMPLEX, 1 << 15, 1 << 15));
  }

  @Test
  void ranksPerKPointMustDivideTheRanks() {
    String message =
        assertThrows(InputException.class, () -> resources(6, 1, PLENTY).with(6, OptionalInt.of(4)))
            .getMessage();
    assertTrue(message.contains("--ranks-per-kpoint"), message);
  }

  private static Plan plan(String solid) {
    return Plan.of(InputReader.read(Path.of("inputs", solid + ".toml"), List.of()));
  }

  private static Resources resources(int ranks, int threads, long bytes) {
    return new Resources(ranks, threads, bytes, bytes, OptionalInt.empty());
  }
}
