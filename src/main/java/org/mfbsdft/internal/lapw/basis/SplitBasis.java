package org.mfbsdft.internal.lapw.basis;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/**
 * The {@link SymmetryBlocks} of a k-point, and the combinations of the spheres' harmonics that
 * belong to each. No potential changes these, so a loop keeps them. For one thread at a time.
 *
 * <p>The harmonics show their symmetry in the matching B: a combination of one block meets no plane
 * wave of another. So over the harmonics of one l on the atoms that the operation permutes, the
 * eigenvectors of B† B that have an eigenvalue span that block.
 */
public final class SplitBasis {
  /** An eigenvalue of B† B is a share of a norm. Below this it is rounding. */
  private static final double ZERO = 1e-9;

  /** About so many of a large block's functions tell its symmetry. */
  private static final int SAMPLE = 400;

  private final SymmetryBlocks split;
  private final List<int[]> orbits;

  /** By orbit, then l, then block. */
  private List<List<List<Matrix>>> spans;

  public SplitBasis(SymmetryBlocks split) {
    this.split = split;
    orbits = findOrbits();
    spans = orbits.stream().<List<List<Matrix>>>map(_ -> List.of()).toList();
  }

  /** The split that takes the least time. */
  public static SplitBasis best(WaveBasis waves) {
    return new SplitBasis(SymmetryBlocks.best(waves));
  }

  public List<SymmetryBlock> blocks() {
    return split.blocks();
  }

  public WaveBasis waves() {
    return blocks().getFirst().basis();
  }

  /** The sets of atoms that the operation takes into each other. */
  List<int[]> orbits() {
    return orbits;
  }

  /** Finds the spans up to some l of each orbit, and tells whether the waves sufficed for that. */
  boolean findSpans(int[] highest, Matching matching, Team threads) {
    if (IntStream.range(0, highest.length).anyMatch(o -> spans.get(o).size() <= highest[o])) {
      List<Combinations> samples = blocks().stream().map(SplitBasis::sample).toList();
      spans = threads.map(orbits.size(), o -> spans(orbits.get(o), highest[o], samples, matching));
    }
    for (int o = 0; o < highest.length; o++) {
      for (List<Matrix> ofBlocks : spans.get(o).subList(0, highest[o] + 1)) {
        int missing = ofBlocks.getFirst().rows();
        for (Matrix span : ofBlocks) {
          missing -= span.columns();
        }
        if (missing != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Orthonormal columns, whose rows are the harmonics of this l on each atom in turn. */
  Matrix span(int orbit, int l, int block) {
    return spans.get(orbit).get(l).get(block);
  }

  /** With inversion, the two atoms of a pair share their spheres, and so their orbit. */
  private List<int[]> findOrbits() {
    Geometry geometry = waves().geometry();
    List<int[]> found = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int first = 0; first < geometry.atoms(); first = seen.nextClearBit(first)) {
      BitSet orbit = new BitSet();
      int atom = first;
      do {
        orbit.set(atom);
        orbit.set(geometry.spheres().get(atom).partner());
        atom = split.operation().atomImages()[atom];
      } while (atom != first);
      seen.or(orbit);
      found.add(orbit.stream().toArray());
    }
    return found;
  }

  /** The golden ratio keeps the sample from following any pattern of the waves. */
  private static Combinations sample(SymmetryBlock block) {
    double share = (double) SAMPLE / block.size();
    return block
        .stored()
        .select(
            IntStream.range(0, block.size())
                .filter(i -> i * 0.618033988749895 % 1 < share)
                .toArray());
  }

  private List<List<Matrix>> spans(
      int[] atoms, int highest, List<Combinations> samples, Matching matching) {
    List<List<Matrix>> byL = new ArrayList<>();
    for (int l = 0; l <= highest; l++) {
      byL.add(new ArrayList<>());
    }
    int each = Harmonics.count(highest);
    for (Combinations sample : samples) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix one = NativeMatrix.unset(arena, waves().numbers(), sample.size(), each);
        NativeMatrix all =
            NativeMatrix.unset(arena, one.numbers(), one.rows(), atoms.length * each);
        for (int i = 0; i < atoms.length; i++) {
          matching.write(atoms[i], sample, one);
          for (int l = 0; l <= highest; l++) {
            all.columns(atoms.length * l * l + i * (2 * l + 1), 2 * l + 1)
                .set(one.columns(l * l, 2 * l + 1));
          }
        }
        for (int l = 0; l <= highest; l++) {
          NativeMatrix part = all.columns(atoms.length * l * l, atoms.length * (2 * l + 1));
          byL.get(l).add(range(Blas.product(arena, part, Op.ADJOINT, part, Op.PLAIN).toHeap()));
        }
      }
    }
    return byL;
  }

  /**
   * Orthonormal columns that span the range of a matrix. Rounding would turn its eigenvectors in
   * any way, so they are taken from the columns of the projector: the same in each iteration and on
   * each rank.
   */
  private static Matrix range(Matrix square) {
    Matrix.Eigen eigen = square.eigen();
    int size = square.rows();
    int rank = (int) Arrays.stream(eigen.values()).filter(value -> value > ZERO).count();
    Matrix range = eigen.vectors().columns(size - rank, rank);
    Matrix rest = range.times(Op.PLAIN, Op.ADJOINT, range);
    Matrix span = Matrix.zeros(square.numbers(), size, rank);
    // The columns that are passed over hold less than one direction between them.
    for (int j = 0, found = 0; j < size && found < rank; j++) {
      if (rest.re(j, j) > 1 / (Math.E * size)) {
        Matrix column =
            rest.columns(j, 1).scaleColumns(new double[] {1 / Math.sqrt(rest.re(j, j))});
        span.setBlock(0, found++, column);
        rest = rest.plus(-1, column.times(Op.PLAIN, Op.ADJOINT, column));
      }
    }
    return span;
  }
}
