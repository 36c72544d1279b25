package org.mfbsdft.internal.cli;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Course;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.simd.Lanes;
import org.mfbsdft.internal.simd.RadialIntegrals;

/**
 * Uses an idle core while the input is read. It loads tomlj, Jackson, BLAS and the kernels'
 * classes, which the JVM then compiles from the profiles in the start-up cache.
 */
final class WarmUp {
  private WarmUp() {}

  static void start() {
    Thread.ofPlatform().daemon().name("warm-up").start(WarmUp::load);
  }

  private static void load() {
    try {
      Assignment.parse("warm=1");
      Json.write(Json.merged(List.of(Map.of())));
      for (Class<?> kernel : List.of(Lanes.class, RadialIntegrals.class)) {
        MethodHandles.lookup().ensureInitialized(kernel);
      }
      Backends.description();
      // Jackson inspects each record once.
      Stream.of(Setup.class, Course.class, Answers.class).forEach(Json.MAPPER::writerFor);

    } catch (IllegalAccessException | CalculationException e) {
      // The first use fails in the same way, and is reported.
    }
  }
}
