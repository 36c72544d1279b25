package org.mfbsdft.internal.io.checkpoint;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.mfbsdft.internal.scf.Snapshot;

/** A copy of a snapshot as one text and one array, fit to be stored or sent. */
public final class PackedSnapshot {
  private final String names;
  private final double[] values;

  /**
   * Wraps what {@link #names} and {@link #values} gave.
   *
   * @param names those of the arrays, one to a line
   * @param values for each array in turn, its length and then its elements
   */
  public PackedSnapshot(String names, double[] values) {
    this.names = names;
    this.values = values;
  }

  /** Copies the arrays, in the order of their names. */
  public static PackedSnapshot of(Snapshot snapshot) {
    Map<String, double[]> arrays = new TreeMap<>(snapshot.arrays());
    long length = arrays.values().stream().mapToLong(array -> array.length + 1L).sum();
    double[] values = new double[Math.toIntExact(length)];
    int next = 0;
    for (double[] array : arrays.values()) {
      values[next++] = array.length;
      System.arraycopy(array, 0, values, next, array.length);
      next += array.length;
    }
    return new PackedSnapshot(String.join("\n", arrays.keySet()), values);
  }

  public String names() {
    return names;
  }

  public double[] values() {
    return values;
  }

  /** The snapshot that this was made of. */
  public Snapshot unpack() {
    Map<String, double[]> arrays = new TreeMap<>();
    int next = 0;
    for (String name : names.lines().toList()) {
      int length = (int) values[next++];
      arrays.put(name, Arrays.copyOfRange(values, next, next + length));
      next += length;
    }
    return new Snapshot(arrays);
  }
}
