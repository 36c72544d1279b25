package org.mfbsdft.internal.io.checkpoint;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.mfbsdft.internal.io.output.AtomicFile;

/**
 * A checkpoint in HDF5. Format 1 has the attributes {@code format} and {@code checksum} (CRC-32C of
 * all the rest), and the datasets {@code fingerprint} (UTF-8), {@code history} (a row per {@link
 * Step}), {@code names} and {@code state} (a {@link PackedSnapshot}).
 */
public final class CheckpointFile {
  private static final int FORMAT = 1;
  private static final int CHUNK = 4096;

  /** A file that is no intact checkpoint. */
  public static final class DamagedException extends Exception {
    private static final long serialVersionUID = 1L;

    DamagedException(String reason) {
      super(reason);
    }
  }

  private CheckpointFile() {}

  /** Replaces the file atomically. */
  public static void write(Path file, Checkpoint checkpoint) {
    AtomicFile.write(
        file,
        draft -> {
          try (WritableHdfFile hdf = HdfFile.write(draft)) {
            hdf.putAttribute("format", FORMAT);
            hdf.putAttribute("checksum", checksum(checkpoint));
            hdf.putDataset("fingerprint", utf8(checkpoint.fingerprint()));
            hdf.putDataset(
                "history", checkpoint.history().stream().map(Step::row).toArray(double[][]::new));
            hdf.putDataset("names", utf8(checkpoint.state().names()));
            hdf.putDataset("state", checkpoint.state().values());
          } catch (HdfException e) {
            throw new IOException(e.getCause() == null ? e : e.getCause());
          }
        });
  }

  /** Reads a file and checks it. */
  public static Checkpoint read(Path file) throws IOException, DamagedException {
    byte[] bytes = Files.readAllBytes(file);
    try (HdfFile hdf = HdfFile.fromBytes(bytes)) {
      int format = (int) hdf.getAttribute("format").getData();
      if (format != FORMAT) {
        throw new DamagedException(
            "it has format " + format + ", and this version reads format " + FORMAT);
      }
      Checkpoint checkpoint = contents(hdf);
      if ((long) hdf.getAttribute("checksum").getData() != checksum(checkpoint)) {
        throw new DamagedException("its checksum is wrong");
      }
      return checkpoint;
    } catch (RuntimeException | OutOfMemoryError e) {
      // A damaged header can make the library fail in any way, or ask for any amount of memory.
      throw new DamagedException("it is cut short, or its HDF5 structure is broken");
    }
  }

  private static Checkpoint contents(HdfFile hdf) {
    double[][] history = (double[][]) hdf.getDatasetByPath("history").getData();
    double[] state = (double[]) hdf.getDatasetByPath("state").getData();
    return new Checkpoint(
        text(hdf, "fingerprint"),
        Arrays.stream(history).map(Step::ofRow).toList(),
        new PackedSnapshot(text(hdf, "names"), state));
  }

  private static long checksum(Checkpoint checkpoint) {
    CRC32C crc = new CRC32C();
    crc.update(utf8(checkpoint.fingerprint()));
    checkpoint.history().forEach(step -> update(crc, step.row()));
    crc.update(utf8(checkpoint.state().names()));
    update(crc, checkpoint.state().values());
    return crc.getValue();
  }

  private static void update(CRC32C crc, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * CHUNK);
    for (int start = 0; start < values.length; start += CHUNK) {
      int count = Math.min(CHUNK, values.length - start);
      bytes.asDoubleBuffer().put(values, start, count);
      crc.update(bytes.array(), 0, Double.BYTES * count);
    }
  }

  private static String text(HdfFile hdf, String dataset) {
    return new String((byte[]) hdf.getDatasetByPath(dataset).getData(), StandardCharsets.UTF_8);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
