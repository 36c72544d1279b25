package org.mfbsdft.internal.linalg.tiled;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.NativeMessages;
import org.mfbsdft.internal.simd.Copies;

/**
 * Which rank of a grid holds each element of a matrix: the sum of a number for its row and one for
 * its column, or none if either is negative. A rank keeps its rows and columns in their order.
 * Tiles, slabs and whole rows are all of this kind, so one routine moves a matrix between them.
 *
 * @param ownRow the number that this rank's rows have
 */
public record Dealing(
    ProcessGrid grid, int[] rowRanks, int[] columnRanks, int ownRow, int ownColumn) {
  /** The most rows that follow each other on one rank. */
  private static final int RUN = 16;

  /** The rows and columns of a rank's matrix that go to another rank, or come from it. */
  private record Parcel(int[] rowRuns, int rows, int[] columns) {}

  /** That of a matrix in tiles, or of a view of one. */
  public static Dealing of(Tiles tiles) {
    return ofTiles(
        tiles.grid(), tiles.firstRow(), tiles.firstColumn(), tiles.rows(), tiles.columns());
  }

  public static Dealing of(TiledMatrix matrix) {
    return ofTiles(matrix.grid(), 0, 0, matrix.rows(), matrix.columns());
  }

  /** Whole rows, as the Fourier transform of a state needs them. */
  public static Dealing ofRows(ProcessGrid grid, int[] owners, int columns) {
    return new Dealing(grid, owners, new int[columns], grid.rank(), 0);
  }

  /** The owners of so many rows, when each rank in turn gets a few. */
  public static int[] inTurn(ProcessGrid grid, int count) {
    int ranks = grid.team().ranks();
    int run = Math.clamp(count / (8L * ranks), 1, RUN);
    int[] owners = new int[count];
    Arrays.setAll(owners, row -> row / run % ranks);
    return owners;
  }

  /** The rows that this rank holds. */
  public int[] ownRows() {
    return IntStream.range(0, rowRanks.length).filter(i -> rowRanks[i] == ownRow).toArray();
  }

  public Dealing transposed() {
    return new Dealing(
        grid,
        /* rowRanks= */ columnRanks,
        /* columnRanks= */ rowRanks,
        /* ownRow= */ ownColumn,
        /* ownColumn= */ ownRow);
  }

  /** The same matrix as some rising rows and columns of a larger one, which has that shape. */
  public Dealing within(Dealing shape, int[] rows, int[] columns) {
    return new Dealing(
        grid,
        spread(rowRanks, rows, shape.rowRanks.length),
        spread(columnRanks, columns, shape.columnRanks.length),
        ownRow,
        ownColumn);
  }

  /** The same matrix as a block of a larger one, which has that shape. */
  public Dealing within(Dealing shape, int firstRow, int firstColumn) {
    return within(
        shape,
        IntStream.range(firstRow, firstRow + rowRanks.length).toArray(),
        IntStream.range(firstColumn, firstColumn + columnRanks.length).toArray());
  }

  /**
   * Copies the elements that both hold into another matrix with the same digits. Collective.
   *
   * @param source this rank's part of a matrix that is dealt in this way
   */
  public void move(NativeMatrix source, Dealing to, NativeMatrix target) {
    if (ownRows().length != source.rows() || to.ownRows().length != target.rows()) {
      throw new IllegalArgumentException("a matrix is not dealt in its way");
    }
    Parcel[] out = parcels(to);
    Parcel[] in = to.parcels(this);
    int[] sentCounts = counts(out, source);
    int[] receivedCounts = counts(in, target);
    try (Arena arena = Scratch.open()) {
      MemorySegment sent = buffer(arena, source, sentCounts);
      copy(source, out, sent, true);
      MemorySegment received = sent;
      if (grid instanceof BlacsGrid shared) {
        received = buffer(arena, target, receivedCounts);
        new NativeMessages(shared.ranks(), source.digits() == Digits.SINGLE)
            .allToAll(sent, sentCounts, received, receivedCounts);
      }
      copy(target, in, received, false);
    }
  }

  /** The same on the heap. */
  void move(Matrix source, Dealing to, Matrix target) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix filled = target.in(arena);
      move(source.in(arena), to, filled);
      filled.read(0, 0, target.data(), 0, target.rows() * target.columns());
    }
  }

  private static Dealing ofTiles(
      ProcessGrid grid, int firstRow, int firstColumn, int rows, int columns) {
    int height = grid.rows().parts();
    int[] rowRanks = new int[rows];
    int[] columnRanks = new int[columns];
    Arrays.setAll(rowRanks, i -> grid.rows().partOf(firstRow + i));
    Arrays.setAll(columnRanks, j -> height * grid.columns().partOf(firstColumn + j));
    return new Dealing(
        grid, rowRanks, columnRanks, grid.rows().own(), height * grid.columns().own());
  }

  private static int[] spread(int[] ranks, int[] places, int count) {
    int[] all = new int[count];
    Arrays.fill(all, -1);
    for (int i = 0; i < ranks.length; i++) {
      all[places[i]] = ranks[i];
    }
    return all;
  }

  /** For each rank, the part of this one's matrix that it holds in the other way. */
  private Parcel[] parcels(Dealing other) {
    Parcel[] parcels = new Parcel[grid.team().ranks()];
    Arrays.fill(parcels, new Parcel(new int[0], 0, new int[0]));
    Map<Integer, int[]> columns = byRank(columnRanks, ownColumn, other.columnRanks);
    byRank(rowRanks, ownRow, other.rowRanks)
        .forEach(
            (rowRank, rows) -> {
              int[] runs = runs(rows);
              columns.forEach(
                  (columnRank, own) ->
                      parcels[rowRank + columnRank] = new Parcel(runs, rows.length, own));
            });
    return parcels;
  }

  /** This rank's rows, as it counts them, by the number that they have in another dealing. */
  private static Map<Integer, int[]> byRank(int[] ranks, int own, int[] others) {
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    for (int i = 0, local = 0; i < ranks.length; i++) {
      if (ranks[i] == own) {
        if (others[i] >= 0) {
          found.computeIfAbsent(others[i], _ -> IntStream.builder()).add(local);
        }
        local++;
      }
    }
    Map<Integer, int[]> arrays = new HashMap<>();
    found.forEach((rank, indices) -> arrays.put(rank, indices.build().toArray()));
    return arrays;
  }

  /** The first index and the length of each run. */
  private static int[] runs(int[] indices) {
    IntStream.Builder runs = IntStream.builder();
    for (int first = 0, end = 1; first < indices.length; end++) {
      if (end == indices.length || indices[end] != indices[end - 1] + 1) {
        runs.add(indices[first]).add(end - first);
        first = end;
      }
    }
    return runs.build().toArray();
  }

  private static int[] counts(Parcel[] parcels, NativeMatrix matrix) {
    return Arrays.stream(parcels)
        .mapToInt(
            parcel ->
                Math.multiplyExact(parcel.rows * matrix.numbers().width(), parcel.columns.length))
        .toArray();
  }

  private static MemorySegment buffer(Arena arena, NativeMatrix matrix, int[] counts) {
    return matrix
        .asReal()
        .alike(arena, Math.toIntExact(Arrays.stream(counts).asLongStream().sum()), 1)
        .memory();
  }

  /** Copies the parcels of a matrix to a buffer, one after the other, or back. */
  private static void copy(
      NativeMatrix matrix, Parcel[] parcels, MemorySegment buffer, boolean toBuffer) {
    long next = buffer.address();
    long each = matrix.offset(1, 0);
    for (Parcel parcel : parcels) {
      for (int column : parcel.columns) {
        long top = matrix.address(0, column, matrix.rows());
        for (int r = 0; r < parcel.rowRuns.length; r += 2) {
          long at = top + each * parcel.rowRuns[r];
          long bytes = each * parcel.rowRuns[r + 1];
          Copies.bytes(toBuffer ? at : next, toBuffer ? next : at, bytes);
          next += bytes;
        }
      }
    }
  }
}
