package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.linalg.Digits;

class DigitsTest {
  @ParameterizedTest
  @CsvSource({"normal, 1e-4, SINGLE", "normal, 1e-6, DOUBLE", "tight, 1e-4, DOUBLE"})
  void aNearlySingularOverlapOrATightToleranceTakesDoublePrecision(
      String precision, String tolerance, Digits digits) {
    Plan plan =
        Plan.of(
            InputReader.read(
                Path.of("inputs/zno.toml"),
                Stream.of("basis.precision=" + precision, "scf.tolerance=" + tolerance)
                    .map(Assignment::parse)
                    .toList()));
    assertEquals(digits, plan.problem().digits());
  }
}
