package org.mfbsdft.internal.lapw.potential;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.xc.BeckeJohnson;
import org.mfbsdft.internal.xc.Pw92;
import org.mfbsdft.internal.xc.SpinCorrelation;
import org.mfbsdft.internal.xc.UniformGas;

/**
 * The potential of {@link BeckeJohnson} with LDA's correlation.
 *
 * @param potentials one for each spin channel
 * @param c the weight that it was made with, unless that varies with the place
 * @param pores the share of a bulk crystal that has nearly no electrons
 */
public record MbjPotential(List<Field> potentials, OptionalDouble c, double pores) {
  /** A tenth of the least density in solid neon, 1/Bohr³. */
  private static final double EMPTY = 3e-5;

  /** The part of v that goes with c, the rest, |∇n|/n, and the pores. */
  private static final MbjTerms TERMS =
      new MbjTerms(
          4,
          (density, slope, terms, results) -> {
            results[0] = terms[0];
            results[1] = terms[1];
            results[2] = slope;
            results[3] = density < EMPTY ? 1 : 0;
          });

  /**
   * Evaluates it, in its local form if the cell has vacuum. Collective.
   *
   * @param weight c; without it, c follows from the density
   */
  public static MbjPotential of(
      FieldSpace space, Density density, OptionalDouble weight, Team team) {
    List<Density> channels = density.channels();
    MbjPotential exchange =
        space.geometry().hasVacuum()
            ? LocalMbj.exchange(space, channels, weight, team)
            : exchange(space, channels, weight, team);
    List<Field> correlation =
        correlation(space, channels.stream().map(Density::charge).toList(), team);
    return new MbjPotential(
        IntStream.range(0, channels.size())
            .mapToObj(s -> exchange.potentials.get(s).plus(1, correlation.get(s)))
            .toList(),
        exchange.c,
        exchange.pores);
  }

  private static MbjPotential exchange(
      FieldSpace space, List<Density> channels, OptionalDouble weight, Team team) {
    int spins = channels.size();
    List<List<Field>> parts =
        channels.stream().map(own -> TERMS.of(space, own, spins, team)).toList();
    double volume = space.geometry().volume();
    double gradient = parts.stream().mapToDouble(own -> space.integral(own.get(2))).sum() / spins;
    double pores =
        parts.stream().mapToDouble(own -> space.integral(own.get(3))).min().orElseThrow();
    double c = weight.orElseGet(() -> BeckeJohnson.weight(gradient / volume));
    return new MbjPotential(
        parts.stream().map(own -> own.get(1).plus(c, own.get(0))).toList(),
        OptionalDouble.of(c),
        pores / volume);
  }

  private static List<Field> correlation(FieldSpace space, List<Field> channels, Team team) {
    if (channels.size() == 1) {
      return DensityFunctions.of(
          space,
          channels.getFirst(),
          1,
          (n, result) -> result[0] = Pw92.PUBLISHED.potential(UniformGas.rs(n), result),
          team);
    }
    UnaryOperator<double[][]> polarised =
        at -> {
          double[] result = new double[3];
          for (int i = 0; i < at[0].length; i++) {
            double up = DensityFunctions.guarded(2 * at[0][i]) / 2;
            double down = DensityFunctions.guarded(2 * at[1][i]) / 2;
            double zeta = (up - down) / (up + down);
            SpinCorrelation.PUBLISHED.evaluate(UniformGas.rs(up + down), zeta, result);
            at[0][i] = result[1] + (1 - zeta) * result[2];
            at[1][i] = result[1] - (1 + zeta) * result[2];
          }
          return at;
        };
    return DensityFunctions.through(space, channels, 2, polarised, team);
  }
}
