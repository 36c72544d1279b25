package org.mfbsdft.internal.linalg.slab;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.function.Consumer;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.parallel.MpiCommunicator;
import org.mfbsdft.internal.parallel.NativeMessages;
import org.mfbsdft.internal.parallel.Team;

/**
 * The ranks of a k-point, as they hold matrices with a row for each band and a column for each
 * function. The columns are cut into slabs. On many ranks the rows are cut too, into band groups,
 * and then each group has a copy of the operators. Every call that passes numbers is collective.
 */
public final class Slabs {
  private final ProcessGrid grid;
  private final int count;

  public Slabs(ProcessGrid grid) {
    this.grid = grid;
    count = grid.team().ranks() / grid.bandGroups();
  }

  public ProcessGrid grid() {
    return grid;
  }

  public Team team() {
    return grid.team();
  }

  /** The slabs. */
  public int count() {
    return count;
  }

  /** This rank's slab. */
  public int own() {
    return grid.rank() % count;
  }

  int groups() {
    return grid.bandGroups();
  }

  int ownGroup() {
    return grid.rank() / count;
  }

  /** The widths of the slabs of so many columns. */
  public int[] evenly(int columns) {
    return cut(columns, count);
  }

  /** The first column of this rank's slab. */
  public int first(int[] widths) {
    return Arrays.stream(widths, 0, own()).sum();
  }

  /** So many things in nearly equal parts. */
  public static int[] cut(int total, int parts) {
    int[] sizes = new int[parts];
    Arrays.setAll(sizes, i -> (int) ((i + 1L) * total / parts - (long) i * total / parts));
    return sizes;
  }

  /** For each thing, the number of its part, times a step. */
  public static int[] owners(int[] sizes, int step) {
    int[] owners = new int[Arrays.stream(sizes).sum()];
    for (int part = 0, first = 0; part < sizes.length; first += sizes[part++]) {
      Arrays.fill(owners, first, first + sizes[part], step * part);
    }
    return owners;
  }

  /** A new matrix with the columns of all slabs, from this rank's. */
  public NativeMatrix gathered(Arena arena, NativeMatrix own, int[] widths) {
    NativeMatrix all = own.alike(arena, own.rows(), Arrays.stream(widths).sum());
    all.columns(first(widths), own.columns()).set(own);
    if (count > 1) {
      messages(ranks().group(count).orElseThrow(), own).gather(all.memory(), lengths(own, widths));
    }
    return all;
  }

  /**
   * Lets each rank add to the columns of all slabs, and adds what they have added to this rank's.
   *
   * @param own no view of rows
   */
  public void addSums(NativeMatrix own, int[] widths, Consumer<NativeMatrix> adder) {
    if (count == 1) {
      adder.accept(own);
      return;
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix all = own.alike(arena, own.rows(), Arrays.stream(widths).sum()).cleared();
      all.columns(first(widths), own.columns()).set(own);
      adder.accept(all);
      messages(ranks().group(count).orElseThrow(), own)
          .sumAndDeal(all.memory(), lengths(own, widths), own.memory());
    }
  }

  /**
   * Gives the ranks that have this slab in the other groups one group's matrix, which is no view of
   * rows.
   */
  void fromGroup(int group, NativeMatrix matrix) {
    if (groups() > 1) {
      messages(ranks().acrossGroups(count), matrix)
          .broadcast(matrix.memory(), lengths(matrix, new int[] {matrix.columns()})[0], group);
    }
  }

  private MpiCommunicator ranks() {
    return (MpiCommunicator) team().communicator();
  }

  private static NativeMessages messages(MpiCommunicator ranks, NativeMatrix matrix) {
    return new NativeMessages(ranks, matrix.digits() == Digits.SINGLE);
  }

  private static int[] lengths(NativeMatrix own, int[] widths) {
    return Arrays.stream(widths)
        .map(width -> Math.multiplyExact(width, own.rows() * own.numbers().width()))
        .toArray();
  }
}
