package org.mfbsdft;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class AseCalculatorTest {
  @Test
  void passesItsPythonTests() throws Exception {
    Start.require(Path.of("/usr/lib/python3/dist-packages/ase"));
    try (Spawned python =
        new Spawned(new ProcessBuilder("/usr/bin/python3", "-B", "python/test_mfbsdft_ase.py"))) {
      python.expect(0);
    }
  }
}
