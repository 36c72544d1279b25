package org.mfbsdft.internal.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile.DamagedException;
import org.mfbsdft.internal.io.output.AtomicFile;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.math.AndersonMixer;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.LoopState;
import org.mfbsdft.internal.scf.MeshDefect;
import org.mfbsdft.internal.scf.Mixer;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.scf.method.Freezing;

class CheckpointFileTest {
  /** Every so many bytes one is damaged. */
  private static final int STRIDE = 11;

  private static final Map<String, double[]> ARRAYS =
      Map.of(
          "density", new double[] {1, -2.5, Math.PI, Double.MIN_VALUE},
          "mixer/input 0", new double[] {Double.NEGATIVE_INFINITY},
          "empty", new double[0]);

  /** It has the fingerprint and the history of format-1.h5. */
  static final Checkpoint SAMPLE =
      new Checkpoint(
          "lattice Å\nmesh 2 2 2",
          List.of(
              new Step(1, 3, 0.25, 0.04, OptionalDouble.empty(), 0.5),
              new Step(2, 8, 0.125, 0.03, OptionalDouble.of(-580.5), 1.5)),
          snapshot());

  private static Snapshot snapshot() {
    Field field =
        new Field(
            List.of(new HarmonicExpansion(2, new double[] {1, 2, 3, 4, 5, 6, 7, 8})),
            new double[] {9, 0, -1, 2});
    FieldLayout layout =
        new FieldLayout(
            Mat3.IDENTITY.times(5),
            new Vec3(0.1, 0.2, 0.3),
            List.of(new FieldLayout.Placed(3, Vec3.ZERO, 0, Mat3.IDENTITY)),
            List.of(new double[] {0.5, 1}),
            List.of(new double[] {0.25, 0.75}),
            1,
            new int[] {0, 0, 0, 1, -1, 2});
    Density density =
        new Density(
            Map.of(
                Density.Component.CHARGE, field, Density.Component.KINETIC_ENERGY, field.times(3)));
    AndersonMixer.Trial trial =
        new AndersonMixer.Trial(new double[] {1, 2}, new double[] {3, Double.MIN_VALUE});
    AndersonMixer.Memory anderson =
        new AndersonMixer.Memory(
            List.of(new AndersonMixer.Difference(trial, new double[] {0.5})), Optional.of(trial));
    Snapshot.Position position =
        new Snapshot.Position(
            new LoopState(
                2,
                true,
                9,
                new Freezing(1, 3, List.of()),
                new MeshDefect(Optional.of(new double[] {4, -5}), 0.01, 0.002)),
            new Mixer.Memory(0.7, Double.MAX_VALUE, 4, anderson));
    return new Snapshot(layout, density, field.times(2), Optional.of(position));
  }

  @Test
  void readsTheStoredFileOfFormatOne(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("old.h5");
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("format-1.h5"))) {
      Files.copy(in, file);
    }
    FormatOne old = (FormatOne) CheckpointFile.read(file);
    assertEquals(SAMPLE.fingerprint(), old.fingerprint());
    assertEquals(SAMPLE.history(), old.history());
    assertEquals(ARRAYS.keySet(), old.arrays().keySet());
    ARRAYS.forEach((name, values) -> assertArrayEquals(values, old.arrays().get(name)));
  }

  @Test
  void theWriterLeavesTheLastCheckpointAndNothingElse(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("checkpoint.h5");
    try (CheckpointWriter writer = writer(file)) {
      for (int i = 0; i < 5; i++) {
        writer.submit(new Checkpoint("early " + i, SAMPLE.history(), SAMPLE.state()));
      }
      writer.submit(SAMPLE);
    }
    assertIsSample(CheckpointFile.read(file));
    assertArrayEquals(new String[] {"checkpoint.h5"}, folder.toFile().list());
  }

  private static CheckpointWriter writer(Path file) {
    return new CheckpointWriter(
        state -> {
          try {
            AtomicFile.replace(file, draft -> CheckpointFile.write(draft, state));
          } catch (IOException e) {
            throw AtomicFile.failure(file, e);
          }
        });
  }

  @Test
  void aFailedWriteIsNotSwallowed(@TempDir Path folder) {
    CheckpointWriter writer = writer(folder.resolve("gone/checkpoint.h5"));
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
    for (int at = 0; at < intact.length; at += STRIDE) {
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
    assertTrue(found > intact.length / STRIDE);
  }

  /** The padding is a hole, which takes no room on the disk. */
  @Test
  void aFileBeyondTwoGibibytesIsRead(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("checkpoint.h5");
    CheckpointFile.write(file, SAMPLE);
    try (RandomAccessFile padded = new RandomAccessFile(file.toFile(), "rw")) {
      padded.setLength(3L << 30);
    }
    assertIsSample(CheckpointFile.read(file));
  }

  @Test
  @EnabledIfSystemProperty(named = "large", matches = "true", disabledReason = "it writes 2.3 GB")
  void twoGibibytesOfDataComeBack(@TempDir Path folder) throws Exception {
    double[] values = new Random(1).doubles(1 << 23).toArray();
    AndersonMixer.Trial trial = new AndersonMixer.Trial(values, values);
    AndersonMixer.Difference step = new AndersonMixer.Difference(trial, new double[] {0.5});
    Mixer.Memory mixer =
        new Mixer.Memory(
            0.7, 1, 4, new AndersonMixer.Memory(Collections.nCopies(16, step), Optional.of(trial)));
    Snapshot small = SAMPLE.state();
    Snapshot.Position position =
        new Snapshot.Position(small.position().orElseThrow().loop(), mixer);
    Snapshot large =
        new Snapshot(small.layout(), small.density(), small.freeAtoms(), Optional.of(position));
    Path file = folder.resolve("checkpoint.h5");
    CheckpointFile.write(file, new Checkpoint("large", SAMPLE.history(), large));
    assertTrue(Files.size(file) > 1L << 31);

    AndersonMixer.Memory read =
        ((Checkpoint) CheckpointFile.read(file))
            .state()
            .position()
            .orElseThrow()
            .mixer()
            .anderson();
    assertEquals(16, read.history().size());
    assertArrayEquals(values, read.last().orElseThrow().residual());
  }

  @Test
  void aLaterFormatIsNotRead(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint.h5");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putAttribute("format", 3);
    }
    String message =
        assertThrows(DamagedException.class, () -> CheckpointFile.read(file)).getMessage();
    assertTrue(String.valueOf(message).contains("has format 3"), message);
  }

  private static void assertIsSample(Stored read) {
    ObjectMapper tree = new ObjectMapper();
    assertEquals(SAMPLE.fingerprint(), read.fingerprint());
    assertEquals(SAMPLE.history(), read.history());
    assertEquals(
        tree.<JsonNode>valueToTree(parts(SAMPLE.state())),
        tree.valueToTree(parts(((Checkpoint) read).state())));
  }

  private static List<Object> parts(Snapshot state) {
    Snapshot.Position position = state.position().orElseThrow();
    Mixer.Memory mixer = position.mixer();
    LoopState loop = position.loop();
    return List.of(
        state.layout(),
        state.density(),
        state.freeAtoms(),
        List.of(loop.done(), loop.coarse(), loop.bandCount(), loop.freezing()),
        List.of(loop.defect().first(), loop.defect().latest()),
        loop.defect().values().orElseThrow(),
        mixer.step(),
        mixer.best(),
        mixer.sinceBest(),
        mixer.anderson().history(),
        mixer.anderson().last().orElseThrow());
  }
}
