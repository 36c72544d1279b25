package org.mfbsdft.internal.cli;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.simd.Lanes;
import org.mfbsdft.internal.simd.RadialIntegrals;
import org.mfbsdft.internal.simd.SturmCounts;

/**
 * Uses an idle core while the input is read. It loads BLAS, Jackson and the kernels' classes, which
 * the JVM then compiles from the profiles in the start-up cache.
 */
final class WarmUp {
  private WarmUp() {}

  static void start() {
    Thread.ofPlatform().daemon().name("warm-up").start(WarmUp::load);
  }

  private static void load() {
    try {
      for (Class<?> kernel : List.of(Lanes.class, RadialIntegrals.class, SturmCounts.class)) {
        MethodHandles.lookup().ensureInitialized(kernel);
      }
      Backends.description();
      Json.write(List.of());
    } catch (IllegalAccessException | CalculationException e) {
      // The first use fails in the same way, and is reported.
    }
  }
}
