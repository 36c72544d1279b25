package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.LongWaves;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.parallel.Team;

/**
 * Damps a change of the density where there are electrons to screen it, and not in a vacuum (Herbst
 * and Levitt, J. Phys.: Condens. Matter 33, 085503). With the local density of states D at the
 * Fermi level, a potential V draws the charge −D (V − V̄), where V̄ keeps the electrons' number.
 * Only long waves take part.
 */
public final class LocalScreening {
  private static final int MOST_STEPS = 2000;

  /** A metal leaves a hundredth of a change, which must not drown in the solver's error. */
  private static final double TOLERANCE = 1e-6;

  private final PlaneWaves waves;
  private final LongWaves longWaves;
  private final Box grid;

  public LocalScreening(FieldSpace space) {
    waves = space.waves();
    longWaves = new LongWaves(space);
    grid = Box.holding(space.geometry().lattice(), 1.5 * PlaneWaves.LONG_CUTOFF);
  }

  /** The change with the charge that it draws, where D is as given. Collective. */
  public Field damped(Field change, Field states, Team team) {
    double[] local = smooth(longWaves.of(states, team));
    double[] source = longWaves.of(change, team);
    source[0] = 0;
    source[1] = 0;
    if (local[0] <= 0) {
      return change;
    }
    UnaryOperator<double[]> poisson =
        potential -> {
          double[] charge = response(local, potential);
          Doubles.add(1, longWaves.filtered(potential, g -> g * g / (4 * Math.PI)), charge);
          return charge;
        };
    UnaryOperator<double[]> uniform =
        charge ->
            longWaves.filtered(
                charge, g -> g == 0 ? 0 : 1 / (g * g / (4 * Math.PI) + local[0] * fade(g)));
    RealVector potential =
        new ConjugateGradient(MOST_STEPS, TOLERANCE, false)
            .solve(
                new Operator(source.length, poisson),
                new Operator(source.length, uniform),
                new ArrayRealVector(source));
    return longWaves.added(
        change, -1, team.agreed(waves.symmetrised(response(local, potential.toArray()))), team);
  }

  /** D (V − V̄). Each rank finds it for itself, since the grid is small. */
  private double[] response(double[] states, double[] potential) {
    PlaneWaves.PlaneFunction product =
        (_, at) -> {
          Arrays.setAll(at[0], i -> Math.max(0, at[0][i]));
          Doubles.multiply(at[0], at[1], at[1]);
          return at;
        };
    double[][] found =
        waves.throughGrid(
            List.of(states, smooth(potential)),
            grid,
            product,
            2,
            PlaneWaves.Cutoff.LONG,
            Team.SOLO);
    Doubles.add(-found[1][0] / found[0][0], found[0], found[1]);
    return smooth(found[1]);
  }

  /** A sharp end of the waves would send ripples through the vacuum. */
  private double[] smooth(double[] coefficients) {
    return longWaves.filtered(coefficients, LocalScreening::fade);
  }

  private static double fade(double length) {
    return Math.pow(1 - Math.pow(length / PlaneWaves.LONG_CUTOFF, 2), 2);
  }

  private record Operator(int size, UnaryOperator<double[]> map) implements RealLinearOperator {
    @Override
    public int getRowDimension() {
      return size;
    }

    @Override
    public int getColumnDimension() {
      return size;
    }

    @Override
    public RealVector operate(RealVector x) {
      return new ArrayRealVector(map.apply(x.toArray()), false);
    }
  }
}
