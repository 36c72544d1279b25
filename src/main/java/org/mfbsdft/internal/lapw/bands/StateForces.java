package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Vec3;

/**
 * What the states of one k-point give to the forces. Each rank treats its own states.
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
    int atoms = vectors.spheres().geometry().atoms();
    if (energies.length == 0) {
      return new double[3 * atoms];
    }
    Matching matching = new Matching(vectors.spheres(), vectors.waves());
    Combinations waves = Combinations.single(momenta.size());
    try (Arena arena = Scratch.open()) {
      NativeMatrix between = vectors.bras().columns(0, waves.size()).in(arena);
      return Doubles.join(
          vectors
              .grid()
              .team()
              .map(atoms, atom -> onAtom(atom, matching, waves, between).toArray()));
    }
  }

  /**
   * With inversion, the spheres of a pair hold the real and the imaginary part of A, and a move
   * turns each into the other. Each atom gets one of the two terms, and symmetry shares them out.
   */
  private Vec3 onAtom(int atom, Matching matching, Combinations waves, NativeMatrix between) {
    MuffinTin sphere = vectors.spheres().geometry().spheres().get(atom);
    if (sphere.part() == MuffinTin.Part.SUM) {
      return Vec3.ZERO;
    }
    Matrix flux = operator.flux(atom, vectors.inSphere(atom), energies).scaleRows(electrons);
    try (Arena arena = Scratch.open()) {
      NativeMatrix joined =
          NativeMatrix.zeros(arena, between.numbers(), waves.size(), flux.columns());
      matching.write(sphere.partner(), waves, joined);
      Matrix pulled = Blas.product(arena, between, Op.ADJOINT, flux.in(arena), Op.PLAIN).toHeap();
      double[] byWave = products(pulled, joined.toHeap());
      Vec3 force = Vec3.ZERO;
      for (int g = 0; g < byWave.length; g++) {
        force = force.plus(momenta.get(g).times(2 * byWave[g]));
      }
      return force;
    }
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
