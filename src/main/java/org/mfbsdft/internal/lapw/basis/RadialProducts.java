package org.mfbsdft.internal.lapw.basis;

import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.atom.RadialEquation;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.math.RadialMesh;

/**
 * Products of radial functions in one spherical potential V.
 *
 * <p>The scalar-relativistic kinetic energy is taken in its symmetric form ∇a · ∇b/(2M), and to
 * first order in E − μ in the mass M = 1 + (E − V)/(2c²). The term in E is the small component's
 * share of the overlap. So functions of different energies meet one Hermitian operator.
 */
final class RadialProducts {
  final double[] potential;

  /** The Thomas-Fermi level μ of {@link Linearisation}. */
  final double level;

  private final RadialMesh mesh;
  final double[] inverseSquares;
  private final double[] smallFactors;
  private final double[] kineticWeights;

  /** Writes a product of two functions at each radius. */
  interface OfPair {
    void write(RadialFunction a, RadialFunction b, double[] target);
  }

  RadialProducts(RadialMesh mesh, double[] potential, double level) {
    this.level = level;
    this.mesh = mesh;
    this.potential = potential;
    int size = mesh.size();
    inverseSquares = new double[size];
    smallFactors = new double[size];
    kineticWeights = new double[size];
    Channel channel = Channel.scalarRelativistic(0);
    for (int i = 0; i < size; i++) {
      double mass = channel.mass(level - potential[i]);
      inverseSquares[i] = 1 / (mesh.radii()[i] * mesh.radii()[i]);
      smallFactors[i] = channel.inverseC2() / (4 * mass * mass);
      // V is integrated against the whole density, so its share in the small component comes off
      // here.
      kineticWeights[i] =
          mesh.weights()[i] * (1 / (2 * mass) + (level - potential[i]) * smallFactors[i]);
    }
  }

  /** For the spherical parts of a site's density and potential. */
  static RadialProducts of(Site site, HarmonicExpansion density, HarmonicExpansion potential) {
    int size = site.mesh().size();
    double[] spherical = potential.spherical();
    return new RadialProducts(
        site.mesh(),
        spherical,
        Linearisation.level(spherical[size - 1], density.spherical()[size - 1]));
  }

  /** Writes the pair density times r². The small component counts between functions of one l. */
  void density(RadialFunction a, RadialFunction b, double[] target) {
    if (a.l() != b.l()) {
      Doubles.multiply(a.p(), b.p(), target);
      return;
    }
    gradients(a, b, target);
    double[] first = a.p();
    double[] second = b.p();
    for (int i = 0; i < target.length; i++) {
      target[i] = target[i] * smallFactors[i] + first[i] * second[i];
    }
  }

  /** Writes the product of the large components, R R′. */
  void overSquaredRadius(RadialFunction a, RadialFunction b, double[] target) {
    Doubles.multiply(a.p(), b.p(), target);
    Doubles.multiply(target, inverseSquares, target);
  }

  /**
   * The element of ξ = V′/(2 M² c² r), with M = 1 − V/(2c²). V is the mean of this potential and
   * that of the second function.
   */
  double spinOrbit(RadialFunction a, RadialProducts ofSecond, RadialFunction b) {
    Channel channel = Channel.scalarRelativistic(0);
    double[] mean = Doubles.scaled(0.5, potential);
    Doubles.add(0.5, ofSecond.potential, mean);
    double[] integrand = mesh.derivative(mean);
    for (int i = 0; i < integrand.length; i++) {
      double mass = channel.mass(-mean[i]);
      integrand[i] *=
          a.p()[i] * b.p()[i] * channel.inverseC2() / (2 * mass * mass * mesh.radii()[i]);
    }
    return mesh.integrate(integrand);
  }

  double overlap(RadialFunction a, RadialFunction b) {
    return integral(this::density, a, b, mesh.weights());
  }

  double kinetic(RadialFunction a, RadialFunction b) {
    return integral(this::gradients, a, b, kineticWeights);
  }

  /** The element of the spherical Hamiltonian. */
  double energy(RadialFunction a, RadialFunction b) {
    double[] weighted = new double[mesh.size()];
    Doubles.multiply(potential, mesh.weights(), weighted);
    return kinetic(a, b) + integral(this::density, a, b, weighted);
  }

  /** The normalised function of a solution of a radial equation, from its large component. */
  RadialFunction normalised(Channel channel, RadialEquation.Wave wave) {
    double[] slope = new double[mesh.size()];
    for (int i = 0; i < slope.length; i++) {
      slope[i] =
          2 * channel.mass(wave.energy() - potential[i]) * wave.q()[i]
              - (channel.kappa() + 1) * wave.p()[i] / mesh.radii()[i];
    }
    RadialFunction function = new RadialFunction(channel.l(), wave.p(), slope);
    return function.times(1 / Math.sqrt(overlap(function, function)));
  }

  /** Writes ∇a · ∇b times r², for a pair's spherical part. */
  void gradients(RadialFunction a, RadialFunction b, double[] target) {
    double barrier = (a.l() * (a.l() + 1) + b.l() * (b.l() + 1)) / 2.0;
    double[] first = a.p();
    double[] second = b.p();
    double[] firstSlope = a.slope();
    double[] secondSlope = b.slope();
    for (int i = 0; i < target.length; i++) {
      target[i] =
          firstSlope[i] * secondSlope[i] + barrier * inverseSquares[i] * first[i] * second[i];
    }
  }

  private double integral(OfPair product, RadialFunction a, RadialFunction b, double[] weights) {
    double[] values = new double[mesh.size()];
    product.write(a, b, values);
    return Doubles.dot(weights, values);
  }
}
