package org.mfbsdft.internal.linalg.slab;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.Products;
import org.mfbsdft.internal.parallel.Team;

/**
 * A Hermitian matrix M whose columns lie in {@link Slabs}, and then its Cholesky factor in blocks:
 *
 * <pre>
 * M = (1 + N)† D (1 + N).
 * </pre>
 *
 * Each block takes a few columns of every slab, so that all ranks have work to the end. Only the
 * upper triangle is stored, as D⁻¹ and −N. A solution is then made of products alone, with one
 * collective call for each. Every method is collective.
 */
public final class SlabFactor {
  /**
   * A block has about this share of the order. Narrower ones are slower products, and wider ones
   * waste work.
   */
  private static final int BLOCKS = 20;

  private static final int WIDEST = 512;

  private final Slabs slabs;
  private final List<Panel> panels = new ArrayList<>();

  /**
   * The rows of one block, which are some of each slab in turn.
   *
   * @param firsts where these begin within each slab
   * @param own their elements in this rank's columns, from its first of this block on
   */
  public record Panel(int[] firsts, int[] widths, NativeMatrix own) {}

  /** A matrix that is yet to be written, with so many columns in each slab. */
  public SlabFactor(Arena arena, Slabs slabs, Numbers numbers, Digits digits, int[] widths) {
    this.slabs = slabs;
    int order = Arrays.stream(widths).sum();
    int count =
        Math.ceilDiv(
            order, Math.clamp(order / BLOCKS, Math.min(128, Math.ceilDiv(order, 3)), WIDEST));
    for (int t = 0; t < count; t++) {
      int[] firsts = new int[widths.length];
      int[] own = new int[widths.length];
      for (int s = 0; s < widths.length; s++) {
        firsts[s] = (int) ((long) widths[s] * t / count);
        own[s] = (int) ((t + 1L) * widths[s] / count) - firsts[s];
      }
      panels.add(
          new Panel(
              firsts,
              own,
              NativeMatrix.unset(
                  arena,
                  numbers,
                  digits,
                  Arrays.stream(own).sum(),
                  widths[slabs.own()] - firsts[slabs.own()])));
    }
  }

  /** The panels that this rank's band group must write. */
  public List<Panel> toWrite() {
    return ownPanels(0);
  }

  /** Adds a multiple of A† A, from this rank's columns of A. */
  public void addSquare(double factor, NativeMatrix columns) {
    update(0, factor, columns, 0);
  }

  /** Tells whether the matrix is positive definite, and destroys it. */
  public boolean isPositive() {
    return eliminate(false);
  }

  /** The same, and prepares {@link #solve} if it is. */
  public boolean factorise() {
    return eliminate(true);
  }

  /** Replaces this rank's part of some rows R by that of R M⁻¹. */
  public void solve(NativeMatrix rows) {
    if (slabs.count() > 1) {
      solve(rows, slabs.team());
      return;
    }
    int parts = slabs.team().threads();
    slabs
        .team()
        .each(
            parts,
            i -> {
              int first = rows.rows() * i / parts;
              solve(rows.rows(first, rows.rows() * (i + 1) / parts - first), Team.SOLO);
            });
  }

  private void solve(NativeMatrix rows, Team threads) {
    for (Panel panel : panels) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix rest = from(first(panel), rows);
        NativeMatrix head = rest.columns(0, width(panel));
        NativeMatrix known = slabs.gathered(arena, head, panel.widths);
        head.cleared();
        Products.multiply(threads, 1, known, Op.PLAIN, panel.own, Op.PLAIN, 1, rest);
      }
    }
    for (Panel panel : panels.reversed().subList(1, panels.size())) {
      slabs.addSums(
          rows.columns(first(panel), width(panel)),
          panel.widths,
          all ->
              Products.multiply(
                  threads,
                  1,
                  from(first(panel) + width(panel), rows),
                  Op.PLAIN,
                  from(width(panel), panel.own),
                  Op.ADJOINT,
                  1,
                  all));
    }
  }

  private boolean eliminate(boolean solves) {
    for (int t = 0; t < panels.size(); t++) {
      Panel panel = panels.get(t);
      slabs.fromGroup(t % slabs.groups(), panel.own);
      try (Arena arena = Scratch.open()) {
        NativeMatrix head = panel.own.columns(0, width(panel));
        NativeMatrix rest = from(width(panel), panel.own);
        NativeMatrix root = slabs.gathered(arena, head, panel.widths);
        if (slabs.team().any(!Lapack.tryCholesky(root))) {
          return false;
        }
        solveTriangular(root, Op.PLAIN, 1, rest);
        update(t + 1, -1, rest, first(panel) + width(panel));
        if (solves) {
          Matrix unit =
              Matrix.diagonal(
                  head.numbers(), DoubleStream.generate(() -> -1).limit(head.columns()).toArray());
          head.cleared().rows(slabs.first(panel.widths), head.columns()).set(unit);
          solveTriangular(root, Op.PLAIN, 1, head);
          solveTriangular(root, Op.ADJOINT, -1, panel.own);
        }
      }
    }
    return true;
  }

  /**
   * Adds a multiple of A† A to the panels from one on. A has this rank's columns from some first.
   */
  private void update(int firstPanel, double factor, NativeMatrix columns, int firstColumn) {
    List<Panel> own = ownPanels(firstPanel);
    Function<Panel, NativeMatrix> rest = panel -> from(first(panel) - firstColumn, columns);
    if (slabs.count() == 1) {
      slabs
          .team()
          .each(
              own.size(),
              u -> {
                NativeMatrix right = rest.apply(own.get(u));
                Blas.multiply(
                    factor,
                    right.columns(0, width(own.get(u))),
                    Op.ADJOINT,
                    right,
                    Op.PLAIN,
                    1,
                    own.get(u).own);
              });
      return;
    }
    try (Arena arena = Scratch.open()) {
      List<NativeMatrix> heads =
          own.stream()
              .map(
                  panel ->
                      slabs.gathered(
                          arena, rest.apply(panel).columns(0, width(panel)), panel.widths))
              .toList();
      slabs
          .team()
          .each(
              own.size(),
              u ->
                  Blas.multiply(
                      factor,
                      heads.get(u),
                      Op.ADJOINT,
                      rest.apply(own.get(u)),
                      Op.PLAIN,
                      1,
                      own.get(u).own));
    }
  }

  private void solveTriangular(NativeMatrix root, Op op, double factor, NativeMatrix columns) {
    int parts = slabs.team().threads();
    slabs
        .team()
        .each(
            parts,
            i -> {
              int first = columns.columns() * i / parts;
              Blas.solveTriangular(
                  factor,
                  root,
                  op,
                  columns.columns(first, columns.columns() * (i + 1) / parts - first));
            });
  }

  private List<Panel> ownPanels(int from) {
    return IntStream.range(from, panels.size())
        .filter(t -> t % slabs.groups() == slabs.ownGroup())
        .mapToObj(panels::get)
        .toList();
  }

  private int first(Panel panel) {
    return panel.firsts[slabs.own()];
  }

  private int width(Panel panel) {
    return panel.widths[slabs.own()];
  }

  private static NativeMatrix from(int first, NativeMatrix matrix) {
    return matrix.columns(first, matrix.columns() - first);
  }
}
