package org.mfbsdft.internal.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile.DamagedException;
import org.mfbsdft.internal.scf.Snapshot;

class CheckpointFileTest {
  private static final Map<String, double[]> ARRAYS =
      Map.of(
          "density", new double[] {1, -2.5, Math.PI, Double.MIN_VALUE},
          "mixer/input 0", new double[] {Double.NEGATIVE_INFINITY},
          "empty", new double[0]);

  /** What format-1.h5 holds. */
  static final Checkpoint SAMPLE =
      new Checkpoint(
          "lattice Å\nmesh 2 2 2",
          List.of(
              new Step(1, 3, 0.25, 0.04, OptionalDouble.empty(), 0.5),
              new Step(2, 8, 0.125, 0.03, OptionalDouble.of(-580.5), 1.5)),
          PackedSnapshot.of(new Snapshot(ARRAYS)));

  @Test
  void readsTheStoredFileOfFormatOne(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("old.h5");
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("format-1.h5"))) {
      Files.copy(in, file);
    }
    assertIsSample(CheckpointFile.read(file));
  }

  @Test
  void theWriterLeavesTheLastCheckpointAndNothingElse(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("checkpoint.h5");
    try (CheckpointWriter writer = new CheckpointWriter(file)) {
      for (int i = 0; i < 5; i++) {
        writer.submit(new Checkpoint("early " + i, SAMPLE.history(), SAMPLE.state()));
      }
      writer.submit(SAMPLE);
    }
    assertIsSample(CheckpointFile.read(file));
    assertArrayEquals(new String[] {"checkpoint.h5"}, folder.toFile().list());
  }

  @Test
  void aFailedWriteIsNotSwallowed(@TempDir Path folder) {
    CheckpointWriter writer = new CheckpointWriter(folder.resolve("gone/checkpoint.h5"));
    writer.submit(SAMPLE);
    assertThrows(CalculationException.class, writer::close);
  }

  @Test
  void damageIsFoundOrHarmless(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("checkpoint.h5");
    CheckpointFile.write(file, SAMPLE);
    byte[] intact = Files.readAllBytes(file);
    Random random = new Random(4);
    int found = 0;
    for (int at = 0; at < intact.length; at++) {
      byte[] flipped = intact.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(intact, at))) {
        Files.write(file, damaged);
        try {
          assertIsSample(CheckpointFile.read(file));
        } catch (DamagedException e) {
          found++;
        }
      }
    }
    assertTrue(found > intact.length);
  }

  @Test
  void aLaterFormatIsNotRead(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint.h5");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putAttribute("format", 2);
    }
    String message =
        assertThrows(DamagedException.class, () -> CheckpointFile.read(file)).getMessage();
    assertTrue(String.valueOf(message).contains("has format 2"), message);
  }

  private static void assertIsSample(Checkpoint read) {
    assertEquals(SAMPLE.fingerprint(), read.fingerprint());
    assertEquals(SAMPLE.history(), read.history());
    Map<String, double[]> arrays = read.state().unpack().arrays();
    assertEquals(ARRAYS.keySet(), arrays.keySet());
    ARRAYS.forEach((name, values) -> assertArrayEquals(values, arrays.get(name)));
  }
}
