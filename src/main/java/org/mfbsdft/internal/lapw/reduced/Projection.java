package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.LocalPotentials;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SymmetricMatrix;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The matrices of S, H and some local potentials among fixed {@link PeriodicParts}, at any k.
 * Between the spheres they are exactly quadratic in the step q from a centre, where the waves are
 * K:
 *
 * <pre>
 * H = ¼ K² Θ + ¼ Θ K² + U + ½ q · (K Θ + Θ K) + ½ q² Θ,    U = VΘ + ¼ ∇²Θ,    S = Θ.
 * </pre>
 *
 * Thread-safe.
 */
final class Projection {
  private final Hamiltonian operator;
  private final PeriodicParts parts;
  private final NativeMatrix basis;
  private final Vec3 centre;

  /** Of S, of H at the centre, and of each potential. */
  private final List<Matrix> between = new ArrayList<>();

  /** Of ½ (K Θ + Θ K), along each axis. */
  private final List<Matrix> slopes;

  /** For H and each potential, the matrix of each site. */
  private final List<List<SymmetricMatrix>> inSpheres = new ArrayList<>();

  Projection(
      Hamiltonian operator,
      Optional<LocalPotentials> potentials,
      PeriodicParts parts,
      NativeMatrix basis,
      Vec3 centre,
      Team threads) {
    this.operator = operator;
    this.parts = parts;
    this.basis = basis;
    this.centre = centre;
    inSpheres.add(operator.terms.sites);
    potentials.ifPresent(own -> inSpheres.addAll(own.inSpheres()));
    List<double[]> grids =
        new ArrayList<>(List.of(operator.terms.stepOnGrid(), operator.terms.potentialOnGrid()));
    potentials.ifPresent(
        own -> own.between().forEach(waves -> grids.add(operator.terms.onGrid(waves))));
    WaveBasis waves = parts.at(centre);
    List<Vec3> momenta = waves.momenta();
    try (Arena arena = Scratch.open()) {
      NativeMatrix bras = basis.columns(0, waves.size());
      List<NativeMatrix> applied =
          grids.stream()
              .map(_ -> bras.alike(arena, bras.rows(), bras.columns()).cleared())
              .toList();
      StateTransform.of(waves, operator.space.waves().densityBox)
          .multiply(bras, grids.stream().map(Diagonal::new).toList(), applied, threads);
      between.addAll(threads.map(grids.size(), i -> product(bras, _ -> 1, applied.get(i))));
      List<Matrix> kinetic =
          threads.map(
              4,
              axis ->
                  product(
                      bras,
                      g ->
                          axis < 3
                              ? momenta.get(g).get(axis)
                              : momenta.get(g).dot(momenta.get(g)) / 2,
                      applied.getFirst()));
      slopes = kinetic.subList(0, 3);
      between.set(1, between.get(1).plus(1, kinetic.getLast()));
    }
  }

  /** S, H and the potentials. Only their lower triangles count. */
  List<Matrix> at(Vec3 k) {
    Vec3 step = operator.space.geometry().lattice().reciprocal().cartesian(k.minus(centre));
    Matrix hamiltonian = between.get(1).plus(step.dot(step) / 2, between.getFirst());
    for (int axis = 0; axis < 3; axis++) {
      Doubles.add(step.get(axis), slopes.get(axis).data(), hamiltonian.data());
    }
    List<Matrix> matrices = new ArrayList<>();
    try (Arena arena = Scratch.open()) {
      NativeMatrix bras = parts.inSpheres(arena, basis, k, Harmonics.MAX_L);
      NativeMatrix applied = bras.alike(arena, bras.rows(), bras.columns());
      NativeMatrix sum = bras.alike(arena, bras.rows(), bras.rows());
      for (int m = 0; m < between.size(); m++) {
        if (m == 0) {
          Blas.addOuterProduct(bras, sum.cleared());
        } else {
          apply(inSpheres.get(m - 1), bras, applied);
          Blas.addLowerProduct(bras, applied, sum.cleared());
        }
        matrices.add(sum.toHeap().plus(1, m == 1 ? hamiltonian : between.get(m)));
      }
    }
    return matrices;
  }

  Numbers numbers() {
    return basis.numbers();
  }

  int order() {
    return basis.rows();
  }

  private void apply(List<SymmetricMatrix> sites, NativeMatrix bras, NativeMatrix applied) {
    List<MuffinTin> spheres = operator.space.geometry().spheres();
    for (int atom = 0; atom < spheres.size(); atom++) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix site = sites.get(spheres.get(atom).site()).in(arena, bras.digits());
        Blas.multiplyByReal(
            bras.columns(parts.start(atom), site.rows()),
            site,
            applied.columns(parts.start(atom), site.rows()));
      }
    }
  }

  /** The Hermitian part of a factor for each wave times an operator that has been applied. */
  private static Matrix product(
      NativeMatrix bras, IntToDoubleFunction factor, NativeMatrix applied) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix left = bras.alike(arena, bras.rows(), bras.columns());
      left.setScaledColumns(bras, IntStream.range(0, bras.columns()).mapToDouble(factor).toArray());
      return Blas.product(arena, left, Op.PLAIN, applied, Op.ADJOINT).toHeap().hermitianPart();
    }
  }
}
