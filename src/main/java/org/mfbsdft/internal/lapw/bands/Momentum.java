package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.SphereGradient;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator −i∇, in the spheres and between them (Ambrosch-Draxl and Sofo, Comput. Phys. Commun.
 * 175, 1). Its matrix is the Hermitian part of L R†. Between the spheres L has each wave times its
 * momentum, and R is Θ times the states. In a sphere, L has the part of ∇ that leads from even to
 * odd l. Thread-safe.
 */
public final class Momentum {
  private final Box grid;
  private final Diagonal step;

  /** For the functions of each spin, the {@link SphereGradient} of each site. */
  private final IdentityHashMap<SphereFunctions, List<List<Matrix>>> gradients =
      new IdentityHashMap<>();

  /** Prepares it for the states of some operators in one cell. Collective. */
  public Momentum(List<Hamiltonian> operators, Team team) {
    grid = operators.getFirst().space.waves().densityBox;
    step = new Diagonal(operators.getFirst().terms.stepOnGrid());
    for (Hamiltonian operator : operators) {
      List<SphereBasis> sites = operator.functions.sites();
      gradients.put(
          operator.functions, team.share(sites.size(), s -> SphereGradient.of(sites.get(s))));
    }
  }

  /** Its matrices among some states, along x, y and z. Collective on their grid. */
  public List<TiledMatrix> among(StateVectors given) {
    StateVectors states = given.withoutTimeReversal();
    TiledMatrix right = states.tiled(right(states));
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                states.tiled(left(states, axis)).times(Op.PLAIN, Op.ADJOINT, right).hermitianPart())
        .toList();
  }

  private Matrix right(StateVectors states) {
    Matrix right = states.bras().columns(0, states.bras().columns());
    if (right.rows() > 0) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix waves = states.firstColumns(arena, states.waves().size());
        NativeMatrix masked = waves.alike(arena, waves.rows(), waves.columns()).cleared();
        StateTransform.of(states.waves(), grid)
            .multiply(waves, List.of(step), List.of(masked), states.grid().team());
        right.setBlock(0, 0, masked.toHeap());
      }
    }
    return right;
  }

  private Matrix left(StateVectors states, int axis) {
    Matrix bras = states.bras();
    Matrix left = Matrix.zeros(bras.numbers(), bras.rows(), bras.columns());
    if (bras.rows() == 0) {
      return left;
    }
    double[] momenta =
        states.waves().momenta().stream().mapToDouble(wave -> wave.get(axis)).toArray();
    left.setBlock(0, 0, bras.columns(0, momenta.length).scaleColumns(momenta));
    int[] starts = StateVectors.atomStarts(states.spheres(), states.waves());
    List<MuffinTin> spheres = states.waves().geometry().spheres();
    for (int atom = 0; atom < spheres.size(); atom++) {
      MuffinTin sphere = spheres.get(atom);
      List<Matrix> axes =
          Objects.requireNonNull(gradients.get(states.spheres())).get(sphere.site());
      Vec3 direction = sphere.frame().times(Mat3.IDENTITY.row(axis));
      Matrix twice = Matrix.zeros(Numbers.REAL, axes.getFirst().rows(), axes.getFirst().columns());
      for (int i = 0; i < 3; i++) {
        Doubles.add(2 * direction.get(i), axes.get(i).data(), twice.data());
      }
      // The real and the imaginary part of a pair of atoms are joined to each other, by all of ∇.
      if (sphere.part() == MuffinTin.Part.REAL) {
        twice = twice.plus(-1, twice.adjoint());
      }
      if (sphere.part() != MuffinTin.Part.IMAGINARY) {
        left.setBlock(0, starts[sphere.partner()], applied(states.inSphere(atom), twice));
      }
    }
    return left;
  }

  /** Some rows times a real matrix, and if they are complex, times −i. */
  private static Matrix applied(Matrix rows, Matrix gradient) {
    Matrix product = Matrix.real(rows.numbers().width() * rows.rows(), rows.data()).times(gradient);
    double[] values = product.data();
    for (int i = 0; i < values.length && rows.numbers() == Numbers.COMPLEX; i += 2) {
      double re = values[i];
      values[i] = values[i + 1];
      values[i + 1] = -re;
    }
    return new Matrix(rows.numbers(), rows.rows(), product.columns(), values);
  }
}
