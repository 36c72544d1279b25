package org.mfbsdft.internal.linalg.slab;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * A matrix off the heap that lies in {@link Slabs}. All that is not done element by element is
 * collective.
 *
 * @param rows those of all band groups
 * @param widths the columns of each slab
 * @param own this rank's rows and columns
 */
public record SlabMatrix(Slabs slabs, int rows, int[] widths, NativeMatrix own) {
  /** A triangle is cut into steps of about this width. Narrower ones are slower products. */
  private static final int STEP = 110;

  /** The columns that a thread combines at a time. */
  private static final int CHUNK = 768;

  /** One that may hold anything. */
  public static SlabMatrix unset(
      Arena arena, Slabs slabs, Numbers numbers, Digits digits, int rows, int[] widths) {
    int height = Slabs.cut(rows, slabs.groups())[slabs.ownGroup()];
    return new SlabMatrix(
        slabs,
        rows,
        widths,
        NativeMatrix.unset(arena, numbers, digits, height, widths[slabs.own()]));
  }

  /** From whole rows, of which each has an owner. On one rank it shares their memory. */
  public static SlabMatrix ofRows(Arena arena, Slabs slabs, NativeMatrix ownRows, int[] owners) {
    int[] widths = slabs.evenly(ownRows.columns());
    if (slabs.grid().isLocal()) {
      return new SlabMatrix(slabs, owners.length, widths, ownRows);
    }
    SlabMatrix matrix =
        unset(arena, slabs, ownRows.numbers(), ownRows.digits(), owners.length, widths);
    matrix.setRows(ownRows, owners);
    return matrix;
  }

  /** The adjoint of a matrix in tiles. */
  public static SlabMatrix adjointOf(Arena arena, Slabs slabs, TiledMatrix source, Digits digits) {
    NativeMatrix adjoint = source.own().adjoint().in(arena, digits);
    int[] widths = slabs.evenly(source.rows());
    if (slabs.grid().isLocal()) {
      return new SlabMatrix(slabs, source.columns(), widths, adjoint);
    }
    SlabMatrix matrix = unset(arena, slabs, source.numbers(), digits, source.columns(), widths);
    Dealing.of(source).transposed().move(adjoint, matrix.dealing(), matrix.own);
    return matrix;
  }

  public int columns() {
    return Arrays.stream(widths).sum();
  }

  /** One of this shape that may hold anything. */
  public SlabMatrix alike(Arena arena, Digits digits) {
    return unset(arena, slabs, own.numbers(), digits, rows, widths);
  }

  /** This matrix if it has those digits, and else a copy that has. */
  public SlabMatrix as(Arena arena, Digits digits) {
    if (digits == own.digits()) {
      return this;
    }
    SlabMatrix copy = alike(arena, digits);
    copy.set(this);
    return copy;
  }

  public Dealing dealing() {
    return new Dealing(
        slabs.grid(),
        Slabs.owners(Slabs.cut(rows, slabs.groups()), slabs.count()),
        Slabs.owners(widths, 1),
        slabs.count() * slabs.ownGroup(),
        slabs.own());
  }

  /** Those of the first rows that this rank owns, whole. On one rank they share this memory. */
  public NativeMatrix rows(Arena arena, int[] owners) {
    NativeMatrix whole = roomForRows(arena, owners);
    if (!slabs.grid().isLocal()) {
      Dealing dealing = dealing();
      dealing.move(
          own, Dealing.ofRows(slabs.grid(), owners, columns()).within(dealing, 0, 0), whole);
    }
    return whole;
  }

  /** As {@link #rows}, without their elements. */
  public NativeMatrix roomForRows(Arena arena, int[] owners) {
    return slabs.grid().isLocal()
        ? own.rows(0, owners.length)
        : own.alike(arena, Dealing.ofRows(slabs.grid(), owners, 0).ownRows().length, columns());
  }

  /** Takes all rows back from what {@link #roomForRows} has given. */
  public void setRows(NativeMatrix ownRows, int[] owners) {
    if (!slabs.grid().isLocal()) {
      Dealing.ofRows(slabs.grid(), owners, columns()).move(ownRows, dealing(), own);
    }
  }

  /** The same in tiles, on the heap. */
  public TiledMatrix toTiles() {
    if (slabs.grid().isLocal()) {
      return TiledMatrix.of(slabs.grid(), own.toHeap());
    }
    try (Arena arena = Scratch.open()) {
      Tiles tiles = Tiles.zeros(arena, slabs.grid(), own.numbers(), rows, columns());
      dealing().move(own.as(arena, Digits.DOUBLE), Dealing.of(tiles), tiles.own());
      return tiles.toHeap();
    }
  }

  /** This rank's rows, with the columns of all slabs. */
  public NativeMatrix allColumns(Arena arena) {
    return slabs.count() == 1 ? own : slabs.gathered(arena, own, widths);
  }

  /** This rank's columns, with the rows of all band groups. */
  public NativeMatrix allRows(Arena arena) {
    if (slabs.groups() == 1) {
      return own;
    }
    NativeMatrix all = own.alike(arena, rows, own.columns());
    int[] heights = Slabs.cut(rows, slabs.groups());
    for (int group = 0, first = 0; group < heights.length; first += heights[group++]) {
      try (Arena scope = Scratch.open()) {
        NativeMatrix part =
            group == slabs.ownGroup() ? own : own.alike(scope, heights[group], own.columns());
        slabs.fromGroup(group, part);
        all.rows(first, part.rows()).set(part);
      }
    }
    return all;
  }

  /** A copy of the first rows. */
  public SlabMatrix firstRows(Arena arena, int count) {
    SlabMatrix copy = unset(arena, slabs, own.numbers(), own.digits(), count, widths);
    if (slabs.groups() == 1) {
      copy.own.set(own.rows(0, count));
    } else {
      dealing().move(own, copy.dealing().within(dealing(), 0, 0), copy.own);
    }
    return copy;
  }

  /** Takes the elements of a matrix of this shape, in any digits. */
  public void set(SlabMatrix source) {
    slabs
        .team()
        .eachRun(
            own.columns(),
            (from, to) -> own.columns(from, to - from).set(source.own.columns(from, to - from)));
  }

  /** Takes those of one matrix plus those of another, which has a factor for each row. */
  public void setSum(SlabMatrix first, double[] factors, SlabMatrix second) {
    double[] each = new double[own.asReal().rows()];
    int firstRow = firstRow();
    Arrays.setAll(each, i -> factors[firstRow + i / own.numbers().width()]);
    slabs
        .team()
        .eachRun(
            own.rows() == 0 ? 0 : own.columns(),
            (from, to) -> {
              double[] sum = new double[each.length];
              double[] term = new double[each.length];
              for (int j = from; j < to; j++) {
                first.own.read(0, j, sum, 0, own.rows());
                second.own.read(0, j, term, 0, own.rows());
                addProducts(each, term, sum);
                own.write(0, j, sum, 0, own.rows());
              }
            });
  }

  /** Adds this rank's share of the real part of each row's product with that of another matrix. */
  public void addRowProducts(SlabMatrix other, double[] sums) {
    int width = own.numbers().width();
    double[] parts =
        slabs
            .team()
            .thisRank()
            .sum(
                slabs.team().threads(),
                width * own.rows(),
                (sum, part) -> {
                  double[] first = new double[sum.length];
                  double[] second = new double[sum.length];
                  int[] counts =
                      Slabs.cut(own.rows() == 0 ? 0 : own.columns(), slabs.team().threads());
                  for (int j = Arrays.stream(counts, 0, part).sum(), end = j + counts[part];
                      j < end;
                      j++) {
                    own.read(0, j, first, 0, own.rows());
                    other.own.read(0, j, second, 0, own.rows());
                    addProducts(first, second, sum);
                  }
                });
    for (int i = 0, firstRow = firstRow(); i < parts.length; i++) {
      sums[firstRow + i / width] += parts[i];
    }
  }

  /** Σ A B† over pairs of matrices. Of a Hermitian one only the lower triangle is right. */
  public static TiledMatrix products(
      List<SlabMatrix> left, List<SlabMatrix> right, boolean hermitian) {
    SlabMatrix shape = left.getFirst();
    Slabs slabs = shape.slabs;
    int columns = right.getFirst().rows;
    try (Arena arena = Scratch.open()) {
      List<NativeMatrix> others = right.stream().map(matrix -> matrix.allRows(arena)).toList();
      SlabMatrix sum =
          unset(
              arena,
              slabs,
              shape.own.numbers(),
              shape.own.digits(),
              shape.rows,
              slabs.evenly(columns));
      int threads = slabs.team().threads();
      int steps =
          Math.clamp(columns, 1, hermitian ? Math.max(2 * threads - 1, columns / STEP) : threads);
      slabs.addSums(
          sum.own.cleared(),
          sum.widths,
          all ->
              slabs
                  .team()
                  .each(
                      steps,
                      step -> {
                        int first = (int) ((long) columns * step / steps);
                        int width = (int) ((step + 1L) * columns / steps) - first;
                        int top =
                            hermitian ? Math.clamp(first - shape.firstRow(), 0, all.rows()) : 0;
                        for (int i = 0; i < others.size(); i++) {
                          Blas.multiply(
                              1,
                              left.get(i).own.rows(top, all.rows() - top),
                              Op.PLAIN,
                              others.get(i).rows(first, width),
                              Op.ADJOINT,
                              1,
                              all.block(top, first, all.rows() - top, width));
                        }
                      }));
      return sum.toTiles();
    }
  }

  /**
   * Sets the rows to combinations of those of a matrix, which may be this one.
   *
   * @param factors {@link #allColumns} of the matrix that multiplies it from the left
   */
  public void setCombinations(NativeMatrix factors, SlabMatrix source) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix all = source.allRows(arena);
      int threads = slabs.team().threads();
      int chunks = threads * Math.ceilDiv(own.columns(), CHUNK * threads);
      slabs
          .team()
          .each(
              chunks,
              i -> {
                int first = (int) ((long) own.columns() * i / chunks);
                int count = (int) ((i + 1L) * own.columns() / chunks) - first;
                try (Arena scope = Scratch.open()) {
                  own.columns(first, count)
                      .set(
                          Blas.product(
                              scope, factors, Op.PLAIN, all.columns(first, count), Op.PLAIN));
                }
              });
    }
  }

  private int firstRow() {
    return (int) ((long) rows * slabs.ownGroup() / slabs.groups());
  }

  private static void addProducts(double[] first, double[] second, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += first[i] * second[i];
    }
  }
}
