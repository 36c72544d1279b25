package org.mfbsdft.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.CollinearOrder;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;

class OrderSearchTest {
  @Test
  void onlyAConvergedFerromagnetCanLoseToTheStateWithoutMoments() {
    assertEquals(CollinearOrder.NONE, taken(Optional.of(-0.9)));
    assertEquals(CollinearOrder.FERRO, taken(Optional.of(-1.1)));
    assertEquals(CollinearOrder.FERRO, taken(Optional.empty()));
  }

  private static CollinearOrder taken(Optional<Double> ferromagnet) {
    Input iron =
        InputReader.read(
            Path.of("inputs/fe.toml"), List.of(Assignment.parse("magnetism.moments=auto")));
    Decisions tried =
        Decisions.NONE.with(
            List.of(
                new OrderSearch.Trial(CollinearOrder.FERRO, ferromagnet, List.of(2.2), 0),
                new OrderSearch.Trial(CollinearOrder.NONE, Optional.of(-1.0), List.of(0.0), 0)));
    return new OrderSearch(iron, _ -> fail("both are known"))
        .run(tried, own -> own)
        .order()
        .orElseThrow();
  }
}
