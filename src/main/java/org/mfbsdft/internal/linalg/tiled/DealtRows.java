package org.mfbsdft.internal.linalg.tiled;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.NativeMessages;

/**
 * Passes between tiles and whole rows. A state is a row of coefficients, and its Fourier transform
 * needs all of them on one rank. Each rank holds the rows that it owns in their order.
 */
public final class DealtRows {
  private DealtRows() {}

  /** The owners of so many rows from a first one, when each rank in turn gets one. */
  public static int[] inTurn(ProcessGrid grid, int first, int count) {
    return IntStream.range(first, first + count).map(row -> row % grid.team().ranks()).toArray();
  }

  /** The rows that this rank owns. */
  public static int[] owned(ProcessGrid grid, int[] owners) {
    return ownedBy(grid.rank(), owners);
  }

  /** This rank's rows of a matrix. On a grid of one rank they are the matrix itself. Collective. */
  public static NativeMatrix take(Arena arena, Tiles source, int[] owners) {
    if (!(source.grid() instanceof BlacsGrid grid)) {
      return source.own();
    }
    NativeMatrix rows =
        NativeMatrix.zeros(arena, source.numbers(), owned(grid, owners).length, source.columns());
    exchange(grid, source.own(), inTiles(source, owners), rows, inRows(source, owners));
    return rows;
  }

  /**
   * The matrix that the ranks' rows make up. On a grid of one rank it shares their memory.
   * Collective.
   */
  public static Tiles join(Arena arena, ProcessGrid grid, NativeMatrix rows, int[] owners) {
    if (grid.isLocal()) {
      return Tiles.of(grid, rows);
    }
    Tiles tiles = Tiles.zeros(arena, grid, rows.numbers(), owners.length, rows.columns());
    give(rows, owners, tiles);
    return tiles;
  }

  static void give(NativeMatrix rows, int[] owners, Tiles target) {
    exchange(
        (BlacsGrid) target.grid(),
        rows,
        inRows(target, owners),
        target.own(),
        inTiles(target, owners));
  }

  /** The rows and columns of a rank's matrix that go to another rank, or come from it. */
  private record Parcel(int[] rows, int[] columns) {
    int doubles(Numbers numbers) {
      return Math.multiplyExact(rows.length * numbers.width(), columns.length);
    }
  }

  /** For each rank, the part of this one's tiles that lies in that one's rows. */
  private static List<Parcel> inTiles(Tiles tiles, int[] owners) {
    int[] ownersHere = Arrays.stream(tiles.ownRows()).map(row -> owners[row]).toArray();
    int[] columns = IntStream.range(0, tiles.own().columns()).toArray();
    return IntStream.range(0, tiles.grid().team().ranks())
        .mapToObj(rank -> new Parcel(ownedBy(rank, ownersHere), columns))
        .toList();
  }

  /** For each rank, the part of this one's rows that lies in that one's tiles. */
  private static List<Parcel> inRows(Tiles tiles, int[] owners) {
    Axis down = tiles.grid().rows();
    Axis across = tiles.grid().columns();
    int[] parts =
        Arrays.stream(owned(tiles.grid(), owners))
            .map(row -> (tiles.firstRow() + row) / down.tile() % down.parts())
            .toArray();
    List<Parcel> parcels = new ArrayList<>();
    for (int column = 0; column < across.parts(); column++) {
      int[] columns = across.of(column).indices(tiles.firstColumn(), tiles.columns());
      for (int row = 0; row < down.parts(); row++) {
        parcels.add(new Parcel(ownedBy(row, parts), columns));
      }
    }
    return parcels;
  }

  private static int[] ownedBy(int owner, int[] owners) {
    return IntStream.range(0, owners.length).filter(row -> owners[row] == owner).toArray();
  }

  private static void exchange(
      BlacsGrid grid, NativeMatrix source, List<Parcel> out, NativeMatrix target, List<Parcel> in) {
    int[] sentCounts = out.stream().mapToInt(parcel -> parcel.doubles(source.numbers())).toArray();
    int[] receivedCounts =
        in.stream().mapToInt(parcel -> parcel.doubles(source.numbers())).toArray();
    try (Arena arena = Scratch.open()) {
      MemorySegment sent =
          arena.allocate(JAVA_DOUBLE, Arrays.stream(sentCounts).asLongStream().sum() + 1);
      MemorySegment received =
          arena.allocate(JAVA_DOUBLE, Arrays.stream(receivedCounts).asLongStream().sum() + 1);
      move(source, out, sent, true);
      new NativeMessages(grid.ranks(), false).allToAll(sent, sentCounts, received, receivedCounts);
      move(target, in, received, false);
    }
  }

  /** Copies the parcels of a matrix to a buffer, one after the other, or back. */
  private static void move(
      NativeMatrix matrix, List<Parcel> parcels, MemorySegment buffer, boolean toBuffer) {
    MemorySegment memory = matrix.memory();
    int width = matrix.numbers().width();
    long next = 0;
    for (Parcel parcel : parcels) {
      for (int column : parcel.columns) {
        for (int row : parcel.rows) {
          long at = ((long) column * matrix.stride() + row) * width;
          for (long end = at + width; at < end; at++, next++) {
            if (toBuffer) {
              buffer.setAtIndex(JAVA_DOUBLE, next, memory.getAtIndex(JAVA_DOUBLE, at));
            } else {
              memory.setAtIndex(JAVA_DOUBLE, at, buffer.getAtIndex(JAVA_DOUBLE, next));
            }
          }
        }
      }
    }
  }
}
