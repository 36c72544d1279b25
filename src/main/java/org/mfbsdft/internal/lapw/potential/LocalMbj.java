package org.mfbsdft.internal.lapw.potential;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.special.Erf;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.LongWaves;
import org.mfbsdft.internal.parallel.Team;

/**
 * The local form of mBJ's exchange (Rauch, Marques and Botti, J. Chem. Theory Comput. 16, 2654;
 * with the constants of Phys. Rev. B 101, 245163):
 *
 * <pre>
 * c(r) = α + β ḡ(r),    g = (1 − α)/β · (1 − erf(n/n_th)) + |∇n|/n · erf(n/n_th),
 * </pre>
 *
 * where ḡ is g smoothed by a Gaussian. Far out, τ/n is the basis's noise. So there the potential
 * levels off, at its mean over the density's tail.
 */
final class LocalMbj {
  private static final double ALPHA = 0.488;
  private static final double BETA = 0.5;
  private static final double SIGMA = 2 / Units.BOHR_ANGSTROM;

  /** n_th, at r_s = 7 Bohr. */
  private static final double THRESHOLD = 3 / (4 * Math.PI * 7 * 7 * 7);

  /** The density at which half of the potential is the constant. */
  private static final double TAIL = 1e-5;

  /** The least volume of that tail that gives a mean, Bohr³. */
  private static final double LEAST_TAIL = 0.1;

  private static final int WITH_C = 0;
  private static final int REST = 1;
  private static final int GRADIENT = 2;
  private static final int OUTSIDE = 3;
  private static final int IN_TAIL = 4;

  private static final MbjTerms TERMS = new MbjTerms(5, LocalMbj::read);

  private LocalMbj() {}

  /** Collective. */
  static MbjPotential exchange(
      FieldSpace space, List<Density> channels, OptionalDouble weight, Team team) {
    int spins = channels.size();
    List<List<Field>> parts =
        channels.stream().map(own -> TERMS.of(space, own, spins, team)).toList();
    Field c = weight.isPresent() ? space.uniform(weight.getAsDouble()) : weight(space, parts, team);
    List<Field> potentials = new ArrayList<>();
    for (List<Field> own : parts) {
      Field inside =
          DensityFunctions.product(space, c, own.get(WITH_C), team).plus(1, own.get(REST));
      double tail = space.integral(own.get(IN_TAIL));
      // A spin without electrons has no tail.
      double plateau =
          tail > LEAST_TAIL ? space.integral(inside, own.get(OUTSIDE), team) / tail : 0;
      potentials.add(inside.plus(plateau, own.get(OUTSIDE)));
    }
    return new MbjPotential(potentials, weight, 0);
  }

  private static Field weight(FieldSpace space, List<List<Field>> parts, Team team) {
    Field sum =
        parts.stream()
            .map(own -> own.get(GRADIENT))
            .reduce((one, other) -> one.plus(1, other))
            .orElseThrow();
    LongWaves longWaves = new LongWaves(space);
    double[] smooth =
        longWaves.filtered(longWaves.of(sum, team), g -> Math.exp(-g * g * SIGMA * SIGMA / 2));
    return longWaves.added(space.uniform(ALPHA), BETA / parts.size(), smooth, team);
  }

  private static void read(double density, double slope, double[] terms, double[] results) {
    double n = DensityFunctions.guarded(density);
    double dense = n > 6 * THRESHOLD ? 1 : Erf.erf(n / THRESHOLD);
    double inside = n * n / (n * n + TAIL * TAIL);
    results[WITH_C] = inside * terms[0];
    results[REST] = inside * terms[1];
    results[GRADIENT] = (1 - ALPHA) / BETA * (1 - dense) + slope * dense;
    results[OUTSIDE] = 1 - inside;
    results[IN_TAIL] = inside * (1 - inside);
  }
}
