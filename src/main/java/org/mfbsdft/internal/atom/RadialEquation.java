package org.mfbsdft.internal.atom;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.math.RadialMesh;

/** Integrates one {@link Channel} in a spherical potential by the Adams-Moulton rule of order 8. */
public final class RadialEquation {
  private static final double[] ADAMS =
      Doubles.scaled(
          1.0 / 120960, new double[] {36799, 139849, -121797, 123133, -88547, 41499, -11351, 1375});

  /** A bound state counts as zero where it has fallen by this many factors of e. */
  private static final double DECAY = 25;

  private final RadialMesh mesh;
  private final double[] potential;
  private final Channel channel;

  /** A solution P, Q at one energy. */
  public record Wave(double energy, double[] p, double[] q) {
    /** The sign changes of P. */
    public int nodes() {
      int nodes = 0;
      for (int i = 1; i < p.length; i++) {
        nodes += p[i] * p[i - 1] < 0 ? 1 : 0;
      }
      return nodes;
    }
  }

  public RadialEquation(RadialMesh mesh, double[] potential, Channel channel) {
    this.mesh = mesh;
    this.potential = potential;
    this.channel = channel;
  }

  /** The solution that is regular at the origin, not normalised. */
  public Wave regular(double energy) {
    return integrate(energy, 0, mesh.size() - 1);
  }

  /**
   * The centre of the band that grows from the state with this many nodes: the energy at which the
   * solution joins r^(−l−1) at the mesh's end. Bounds are returned if it lies beyond them.
   */
  public double bandCentre(int nodes, double low, double high) {
    int last = mesh.size() - 1;
    UnivariateFunction excess =
        energy -> {
          Wave wave = regular(energy);
          int found = wave.nodes();
          double logDerivative =
              2 * mesh.outer() * wave.q[last] / wave.p[last] - (channel.kappa() + 1);
          return found != nodes ? found - nodes : -logDerivative - channel.l() - 1;
        };
    if (excess.value(high) < 0) {
      return high;
    }
    return excess.value(low) > 0 ? low : new BrentSolver(1e-7).solve(1000, excess, low, high);
  }

  /** The normalised bound state with principal number n, searched from a guess at its energy. */
  public Wave bound(int n, double guess) {
    double charge = -potential[0] * mesh.radii()[0];
    double low = -charge * charge - 50;
    double high = potential[mesh.size() - 1] + 2;
    double energy = Math.clamp(guess, low, high);
    for (int step = 0; step < 300; step++) {
      int turn = turningPoint(energy);
      Wave wave = integrate(energy, 0, turn);
      int excess = turn == 0 ? -1 : wave.nodes() - (n - channel.l() - 1);
      double change = excess == 0 ? joinTail(wave, turn) : -excess * Double.POSITIVE_INFINITY;
      if (excess == 0 && Math.min(Math.abs(change), high - low) < 1e-10 * (1 + Math.abs(energy))) {
        return new Wave(energy + change, wave.p, wave.q);
      }
      if (change > 0) {
        low = energy;
      } else {
        high = energy;
      }
      energy = energy + change > low && energy + change < high ? energy + change : (low + high) / 2;
    }
    throw new CalculationException(
        "The potential binds no "
            + new Shell(n, channel.l(), 0).name()
            + " core state. Lower scf.mixing_step, or take that shell out of the core.");
  }

  /** The radial probability P² + Q²/c². */
  public double[] probability(Wave wave) {
    double[] probability = new double[mesh.size()];
    for (int i = 0; i < probability.length; i++) {
      probability[i] = wave.p[i] * wave.p[i] + channel.inverseC2() * wave.q[i] * wave.q[i];
    }
    return probability;
  }

  /** Adds the decaying tail, normalises, and returns the change of energy that heals the kink. */
  private double joinTail(Wave wave, int turn) {
    int end = turn;
    double decay = 0;
    while (end < mesh.size() - 1 && (decay < DECAY || end < turn + ADAMS.length)) {
      end++;
      decay += Math.sqrt(2 * Math.max(0, barrierAt(end) - wave.energy)) * mesh.spacings()[end];
    }
    Wave tail = integrate(wave.energy, end, turn);
    double scale = wave.p[turn] / tail.p[turn];
    double kink = wave.p[turn] * (wave.q[turn] - scale * tail.q[turn]);
    for (int i = turn + 1; i <= end; i++) {
      wave.p[i] = scale * tail.p[i];
      wave.q[i] = scale * tail.q[i];
    }
    double norm = mesh.integrate(probability(wave));
    double factor = 1 / Math.sqrt(norm);
    for (int i = 0; i <= end; i++) {
      wave.p[i] *= factor;
      wave.q[i] *= factor;
    }
    return kink / norm;
  }

  /** The outermost classically allowed point, or 0 if there is none. */
  private int turningPoint(double energy) {
    int i = mesh.size() - 2 * ADAMS.length;
    while (i > 0 && barrierAt(i) > energy) {
      i--;
    }
    return i;
  }

  private double barrierAt(int i) {
    double r = mesh.radii()[i];
    return potential[i] + channel.l() * (channel.l() + 1) / (2 * r * r);
  }

  /** The solution that grows from the first point towards the last. */
  private Wave integrate(double energy, int first, int last) {
    int size = mesh.size();
    double[] radii = mesh.radii();
    double[] p = new double[size];
    double[] q = new double[size];
    double[] pSlope = new double[size];
    double[] qSlope = new double[size];
    int direction = last >= first ? 1 : -1;
    for (int i = first, done = 0; i != last + direction; i += direction, done++) {
      // Per step: ΔP = −diagonal P + up Q, ΔQ = diagonal Q + down P.
      double r = radii[i];
      double step = direction * mesh.spacings()[i];
      double mass = channel.mass(energy - potential[i]);
      double diagonal = step * channel.kappa() / r;
      double up = step * 2 * mass;
      double down = step * (potential[i] - energy + channel.barrier() / (2 * mass * r * r));
      if (done < ADAMS.length - 1) {
        // Start on the growing mode of the frozen coefficients; the other mode dies out.
        double growth = Math.sqrt(Math.max(0, diagonal * diagonal + up * down));
        p[i] = done == 0 ? 1e-30 : p[i - direction] * Math.exp(growth);
        q[i] = p[i] * (growth + diagonal) / up;
      } else {
        double knownP = known(p[i - direction], pSlope, done);
        double knownQ = known(q[i - direction], qSlope, done);
        double lead = ADAMS[0];
        double inverse = 1 / (1 - lead * lead * (diagonal * diagonal + up * down));
        p[i] = ((1 - lead * diagonal) * knownP + lead * up * knownQ) * inverse;
        q[i] = ((1 + lead * diagonal) * knownQ + lead * down * knownP) * inverse;
      }
      pSlope[done] = up * q[i] - diagonal * p[i];
      qSlope[done] = down * p[i] + diagonal * q[i];
    }
    return new Wave(energy, p, q);
  }

  /** The last value, and the share of the earlier slopes in a step. The latest comes last. */
  private static double known(double value, double[] slopes, int step) {
    return ADAMS[7] * slopes[step - 7]
        + ADAMS[6] * slopes[step - 6]
        + ADAMS[5] * slopes[step - 5]
        + ADAMS[4] * slopes[step - 4]
        + ADAMS[3] * slopes[step - 3]
        + ADAMS[2] * slopes[step - 2]
        + value
        + ADAMS[1] * slopes[step - 1];
  }
}
