package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * What the states of one k-point give to the forces and the stress. Each rank treats its own
 * states.
 *
 * <p>As a sphere moves by δ, a wave's {@link Matching} A changes by i K · δ A. With t = (h − ε) x
 * in the sphere's surface functions, a level then changes by 2 Re t† δx. That is Pulay's term.
 */
public final class StateForces {
  private final Hamiltonian operator;
  private final StateVectors vectors;
  private final double[] energies;
  private final double[] electrons;
  private final List<Vec3> momenta;

  /**
   * Takes the bands that hold electrons.
   *
   * @param occupation the electrons in a level of some energy, times the k-point's weight
   */
  public StateForces(Hamiltonian operator, States bands, DoubleUnaryOperator occupation) {
    this.operator = operator;
    double[] all = Arrays.stream(bands.energies()).map(occupation).filter(f -> f > 1e-12).toArray();
    int[] own = IntStream.of(bands.vectors().own()).filter(n -> n < all.length).toArray();
    Matrix bras = bands.vectors().bras();
    vectors = bands.vectors().with(all.length, bras.block(0, 0, own.length, bras.columns()));
    energies = IntStream.of(own).mapToDouble(n -> bands.energies()[n]).toArray();
    electrons = IntStream.of(own).mapToDouble(n -> all[n]).toArray();
    momenta = vectors.waves().momenta();
  }

  /**
   * The plane waves of √f [1 + factor (K²/2 − ε)] ψ. Their squares for opposite factors differ by 4
   * factor times Re f ψ* (−∇²/2 − ε) ψ, for two transforms where the gradient needs four.
   */
  public StateVectors withKineticEnergy(double factor) {
    Matrix scaled = vectors.bras().scaleRows(Arrays.stream(electrons).map(Math::sqrt).toArray());
    int width = scaled.numbers().width();
    for (int g = 0; g < momenta.size(); g++) {
      double kinetic = momenta.get(g).dot(momenta.get(g)) / 2;
      for (int i = 0, at = scaled.index(0, g); i < width * energies.length; i++) {
        scaled.data()[at + i] *= 1 + factor * (kinetic - energies[i / width]);
      }
    }
    return vectors.with(vectors.count(), scaled);
  }

  /** Pulay's force: three Cartesian components for each atom. */
  public double[] pulay() {
    Matching matching = new Matching(vectors.spheres(), vectors.waves());
    return Doubles.join(byAtom(3, (atom, between) -> onAtom(atom, matching, between).toArray()));
  }

  /** By how much the levels' sum changes in each of some strained cells, through the matching. */
  public double[] rematched(List<Geometry> strained) {
    List<Matching> matchings =
        Stream.concat(strained.stream(), Stream.of(vectors.waves().geometry()))
            .map(cell -> new Matching(vectors.spheres(), vectors.waves().in(cell)))
            .toList();
    double[] changes = new double[strained.size()];
    for (double[] sums :
        byAtom(
            matchings.size(),
            (atom, between) -> {
              Matrix pulled = pulled(atom, between);
              return matchings.stream()
                  .mapToDouble(
                      own -> 2 * Doubles.dot(pulled.data(), joined(own, atom, pulled).data()))
                  .toArray();
            })) {
      Arrays.setAll(changes, i -> changes[i] + sums[i] - sums[changes.length]);
    }
    return changes;
  }

  /** Σ f Re ⟨Θ ψ|K Kᵀ|ψ⟩, from Θ on the density's grid. */
  public Mat3 momentumFlux(Diagonal step) {
    if (energies.length == 0) {
      return Mat3.ZERO;
    }
    Matrix own = vectors.bras().columns(0, momenta.size());
    Matrix weighted = own.scaleRows(electrons);
    try (Arena arena = Scratch.open()) {
      NativeMatrix between = own.in(arena, vectors.digits());
      NativeMatrix masked = between.alike(arena, own.rows(), own.columns()).cleared();
      StateTransform.of(vectors.waves(), operator.space.waves().densityBox)
          .multiply(between, List.of(step), List.of(masked), vectors.grid().team().thisRank());
      Matrix product = masked.toHeap();
      return IntStream.range(0, momenta.size())
          .mapToObj(
              g ->
                  Mat3.outer(momenta.get(g), momenta.get(g))
                      .times(
                          Doubles.dot(
                              weighted.columns(g, 1).data(), product.data(), product.index(0, g))))
          .reduce(Mat3.ZERO, Mat3::plus);
    }
  }

  /** So many numbers for each atom, from the states' plane waves. */
  private List<double[]> byAtom(int count, BiFunction<Integer, NativeMatrix, double[]> task) {
    int atoms = vectors.spheres().geometry().atoms();
    if (energies.length == 0) {
      return Collections.nCopies(atoms, new double[count]);
    }
    try (Arena arena = Scratch.open()) {
      NativeMatrix between = vectors.bras().columns(0, momenta.size()).in(arena);
      return vectors.grid().team().map(atoms, atom -> task.apply(atom, between));
    }
  }

  /** Σ f c t†, with a row for each wave and a column for each of an atom's harmonics. */
  private Matrix pulled(int atom, NativeMatrix between) {
    Matrix flux = operator.flux(atom, vectors.inSphere(atom), energies).scaleRows(electrons);
    try (Arena arena = Scratch.open()) {
      return Blas.product(arena, between, Op.ADJOINT, flux.in(arena), Op.PLAIN).toHeap();
    }
  }

  /** The conjugates of an atom's A, in a matrix of this shape. */
  private static Matrix joined(Matching matching, int atom, Matrix shape) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix joined =
          NativeMatrix.zeros(arena, shape.numbers(), shape.rows(), shape.columns());
      matching.write(atom, Combinations.single(shape.rows()), joined);
      return joined.toHeap();
    }
  }

  /**
   * With inversion, the spheres of a pair hold the real and the imaginary part of A, and a move
   * turns each into the other. Each atom gets one of the two terms, and symmetry shares them out.
   */
  private Vec3 onAtom(int atom, Matching matching, NativeMatrix between) {
    MuffinTin sphere = vectors.spheres().geometry().spheres().get(atom);
    if (sphere.part() == MuffinTin.Part.SUM) {
      return Vec3.ZERO;
    }
    Matrix pulled = pulled(atom, between);
    double[] byWave = products(pulled, joined(matching, sphere.partner(), pulled));
    Vec3 force = Vec3.ZERO;
    for (int g = 0; g < byWave.length; g++) {
      force = force.plus(momenta.get(g).times(2 * byWave[g]));
    }
    return force;
  }

  /** For each wave, its factor of 2K in the force. The columns are the harmonics. */
  private double[] products(Matrix pulled, Matrix joined) {
    double[] sums = new double[pulled.rows()];
    int[] opposites = vectors.waves().opposites();
    for (int lm = 0; lm < pulled.columns(); lm++) {
      for (int g = 0; g < sums.length; g++) {
        sums[g] +=
            pulled.numbers() == Numbers.COMPLEX
                ? pulled.im(g, lm) * joined.re(g, lm) - pulled.re(g, lm) * joined.im(g, lm)
                : pulled.re(opposites.length > 0 ? opposites[g] : g, lm) * joined.re(g, lm);
      }
    }
    return sums;
  }
}
