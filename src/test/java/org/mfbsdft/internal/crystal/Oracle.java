package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Asks spglib and ASE, through {@code oracle.py}. Without them a test is skipped, except in CI. */
final class Oracle {
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  private Oracle() {}

  static <T> List<T> ask(Class<T> type, String question, int seed)
      throws IOException, InterruptedException {
    assumeTrue(System.getenv("CI") != null || Files.isExecutable(PYTHON));
    Process python =
        new ProcessBuilder(PYTHON.toString(), "-", question, Integer.toString(seed)).start();
    try (var in = python.getOutputStream()) {
      in.write(Packaged.text(Oracle.class, "oracle.py").getBytes(StandardCharsets.UTF_8));
    }
    String answer = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String errors = new String(python.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(System.getenv("CI") != null || !errors.contains("ModuleNotFoundError"), errors);
    assertEquals(0, python.waitFor(), errors);
    return new ObjectMapper().readerFor(type).<T>readValues(answer).readAll();
  }

  static Vec3 vector(double[] v) {
    return new Vec3(v[0], v[1], v[2]);
  }

  static Mat3 matrix(double[][] rows) {
    return new Mat3(vector(rows[0]), vector(rows[1]), vector(rows[2]));
  }

  static Lattice lattice(double[][] angstroms) {
    return new Lattice(matrix(angstroms).times(1 / Units.BOHR_ANGSTROM));
  }
}
