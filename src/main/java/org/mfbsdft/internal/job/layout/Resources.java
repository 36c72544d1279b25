package org.mfbsdft.internal.job.layout;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.parallel.World;

/**
 * What a job may use.
 *
 * @param threads those of each rank
 * @param memoryBytes a rank's share of its node's memory, heap and native together
 * @param heapBytes the most Java heap that a rank can have
 * @param ranksPerKpoint what the user has asked for; without it the program chooses
 */
public record Resources(
    int ranks, int threads, long memoryBytes, long heapBytes, OptionalInt ranksPerKpoint) {
  public static final String MEMORY_ADVICE =
      "Use fewer threads (--threads), fewer ranks on each node, more nodes, a coarser mesh, a"
          + " smaller cell, or basis.precision = \"fast\".";

  private static final int MAX_THREADS = 4096;

  /** Refuses a number of threads that cannot be meant. */
  public Resources {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException(
          "The number of threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    int each = ranksPerKpoint.orElse(1);
    if (each < 1 || ranks % each != 0) {
      throw new InputException(
          "--ranks-per-kpoint must divide the number of ranks, which is %s, and %s does not."
              + " Change one of them, or leave the choice to the program.",
          ranks, each);
    }
  }

  /** This rank's share of a job. */
  public static Resources of(World world, int threads) {
    return new Resources(
        world.communicator().size(),
        threads,
        world.memoryShare(),
        world.heapShare(),
        OptionalInt.empty());
  }

  /** The same share for each of another number of ranks. */
  public Resources with(int rankCount, OptionalInt perKpoint) {
    return new Resources(rankCount, threads, memoryBytes, heapBytes, perKpoint);
  }

  /** A size for people, such as "1.25 GB". */
  public static String gigabytes(long bytes) {
    return String.format(Locale.ROOT, "%.2f GB", (double) bytes / 1e9);
  }

  /** The most memory that this process has held, in bytes; NaN where the system does not say. */
  public static double peakBytes() {
    try {
      for (String line :
          Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
        if (line.startsWith("VmHWM:")) {
          return 1024.0 * Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      return Double.NaN;
    } catch (IOException notLinux) {
      return Double.NaN;
    }
  }
}
