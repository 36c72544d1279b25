package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.GeneralEigenproblem;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.BoxInterpolation;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The matrices of a {@link Projection} as polynomials in a patch, in the basis that the Cholesky
 * factor L of S makes orthonormal. Every rank holds all of them. Thread-safe.
 */
final class PatchMatrices {
  /**
   * A batch of nodes has at least so many, and no more than the workers need. That bounds the
   * memory.
   */
  private static final int BATCH = 6;

  private final ZonePatch patch;
  private final BoxInterpolation interpolation;

  /** L, and then L⁻¹ H L⁻† and the same of each potential. */
  private final List<MatrixPolynomial> matrices = new ArrayList<>();

  /** Those at one point. Only their lower triangles count. */
  record Point(List<MatrixPolynomial> matrices, double[] weights) {
    NativeMatrix factor(Arena arena) {
      return matrices.getFirst().at(arena, weights);
    }

    /** The eigenproblem of H. */
    GeneralEigenproblem problem(Arena arena) {
      NativeMatrix hamiltonian = matrices.get(1).at(arena, weights);
      return new GeneralEigenproblem(arena, hamiltonian, hamiltonian.block(0, 0, 0, 0));
    }

    int potentials() {
      return matrices.size() - 2;
    }

    NativeMatrix potential(Arena arena, int index) {
      return matrices.get(2 + index).at(arena, weights);
    }
  }

  private PatchMatrices(ZonePatch patch, int degree) {
    this.patch = patch;
    interpolation = new BoxInterpolation(patch.dimensions(), degree);
  }

  /**
   * Assembles them at the nodes of a degree. None if the basis is linearly dependent there.
   * Collective.
   */
  static Optional<PatchMatrices> of(Projection projection, ZonePatch patch, int degree, Team team) {
    PatchMatrices all = new PatchMatrices(patch, degree);
    List<double[]> nodes = all.interpolation.nodes();
    for (int start = 0, most = Math.max(BATCH, team.workers());
        start < nodes.size();
        start += most) {
      List<double[]> batch = nodes.subList(start, Math.min(nodes.size(), start + most));
      List<List<double[]>> found =
          team.share(batch.size(), i -> orthonormal(projection.at(patch.at(batch.get(i)))));
      if (found.stream().anyMatch(List::isEmpty)) {
        return Optional.empty();
      }
      if (start == 0) {
        found
            .getFirst()
            .forEach(
                first ->
                    all.matrices.add(
                        new MatrixPolynomial(projection.numbers(), projection.order(), first)));
      }
      all.add(found.subList(start == 0 ? 1 : 0, found.size()));
    }
    return Optional.of(all);
  }

  Point at(Vec3 k) {
    return new Point(matrices, interpolation.weights(patch.coordinates(k)));
  }

  private void add(List<List<double[]>> nodes) {
    IntStream.range(0, matrices.size())
        .forEach(m -> matrices.get(m).add(nodes.stream().map(node -> node.get(m)).toList()));
  }

  /**
   * The lower triangles of {@link #matrices} from S, H and the potentials; none if S is singular.
   */
  private static List<double[]> orthonormal(List<Matrix> plain) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix factor = plain.getFirst().in(arena, Digits.SINGLE);
      if (!Lapack.tryCholesky(factor)) {
        return List.of();
      }
      List<double[]> packed = new ArrayList<>(List.of(MatrixPolynomial.packed(factor.toHeap())));
      for (Matrix matrix : plain.subList(1, plain.size())) {
        NativeMatrix reduced = matrix.in(arena, Digits.SINGLE);
        Lapack.reduce(reduced, factor);
        packed.add(MatrixPolynomial.packed(reduced.toHeap()));
      }
      return packed;
    }
  }
}
