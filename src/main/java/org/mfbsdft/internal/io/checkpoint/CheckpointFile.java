package org.mfbsdft.internal.io.checkpoint;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A checkpoint in HDF5, as docs/results.md describes it. Every released format is read. */
public final class CheckpointFile {
  public static final String NAME = "checkpoint.h5";

  private static final int FORMAT = 2;

  /** A file up to this size is read in one piece, which is quicker. */
  private static final long SMALL_BYTES = 64L << 20;

  /** A file that is no intact checkpoint. */
  public static final class DamagedException extends Exception {
    private static final long serialVersionUID = 1L;

    DamagedException(String reason) {
      super(reason);
    }
  }

  private CheckpointFile() {}

  public static void write(Path file, Checkpoint checkpoint) throws IOException {
    Datasets sets = new Datasets();
    sets.put(
        "fingerprint", checkpoint.fingerprint().getBytes(StandardCharsets.UTF_8), "UTF-8 text");
    LoopDatasets.put(sets, checkpoint.history());
    DensityDatasets.put(sets, checkpoint.state());
    checkpoint.state().position().ifPresent(position -> LoopDatasets.put(sets, position));
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putAttribute("format", FORMAT);
      sets.write(hdf);
    } catch (HdfException e) {
      throw new IOException(e.getCause() == null ? e : e.getCause());
    }
  }

  /** Reads a file and checks it. */
  public static Stored read(Path file) throws IOException, DamagedException {
    byte[] whole = Files.size(file) <= SMALL_BYTES ? Files.readAllBytes(file) : null;
    // From such a channel the library reads one dataset at a time, and maps nothing.
    try (SeekableByteChannel channel = Files.newByteChannel(file);
        HdfFile hdf =
            whole != null ? HdfFile.fromBytes(whole) : new HdfFile(channel, file.toUri())) {
      int format = (int) hdf.getAttribute("format").getData();
      return switch (format) {
        case 1 -> FormatOne.read(hdf);
        case FORMAT -> contents(Datasets.read(hdf));
        default ->
            throw new DamagedException(
                "it has format " + format + ", and this version reads formats up to " + FORMAT);
      };
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof OutOfMemoryError
          && Files.size(file) > Runtime.getRuntime().maxMemory() / 4) {
        // The heap is too small for the file, which may well be sound.
        throw e;
      }
      // A damaged header can make the library fail in any way, or ask for any amount of memory.
      throw new DamagedException("it is cut short, or its HDF5 structure is broken");
    }
  }

  private static Checkpoint contents(Datasets sets) {
    return new Checkpoint(
        new String(sets.get("fingerprint", byte[].class), StandardCharsets.UTF_8),
        LoopDatasets.history(sets),
        DensityDatasets.get(sets, LoopDatasets.position(sets)));
  }
}
