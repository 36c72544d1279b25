package org.mfbsdft.internal.scf;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.math.AndersonMixer;
import org.mfbsdft.internal.parallel.Team;

/**
 * Mixes densities by Anderson's method, and starts afresh with a shorter step when it stalls. Each
 * rank keeps the history of its own {@link MixedNumbers}.
 */
public final class Mixer {
  public static final int HISTORY = 10;

  /** A {@link Memory} keeps as many of the newest steps as fit into this many bytes. */
  public static final long MOST_REMEMBERED = 32L << 20;

  /** The loop has stalled if this many steps have not brought the residual below this share. */
  private static final int PATIENCE = 9;

  private static final double PROGRESS = 0.7;
  private static final double SHORTEST_STEP = 0.05;

  /** Above this residual the response is not linear, and a full step can overshoot badly. */
  private static final double LINEAR = 0.08;

  private final FieldSpace space;

  private final Team team;
  private final MixedNumbers numbers;
  private final AndersonMixer anderson;
  private double step;
  private double best = Double.MAX_VALUE;
  private int sinceBest;

  /**
   * What a mixer has learnt. Its vectors are those of whole densities.
   *
   * @param best the least residual since the last fresh start
   * @param sinceBest the steps since then
   */
  public record Memory(double step, double best, int sinceBest, AndersonMixer.Memory anderson) {
    /** What is left of it after a {@link #shift}. */
    Memory slopesAlone() {
      return new Memory(
          step,
          Double.MAX_VALUE,
          0,
          new AndersonMixer.Memory(anderson.history(), Optional.empty()));
    }
  }

  /**
   * The output density less the input one, with its norm as {@link ScfOptions#tolerance} has it.
   */
  record Residual(double[] values, double[] dual, double norm) {}

  Mixer(FieldSpace space, double step, Team team) {
    this.space = space;
    this.step = step;

    this.team = team;
    numbers = new MixedNumbers(space, team);
    anderson = new AndersonMixer(HISTORY, team);
  }

  /** Measures a step of the loop. Collective. */
  Residual residual(Density input, Density output) {
    Density change = input.map((component, field) -> output.get(component).plus(-1, field, team));
    double[] values = numbers.of(change);
    double[] dual = dual(change);
    double square = team.total(new double[] {Doubles.dot(values, dual)})[0];
    return new Residual(values, dual, Math.sqrt(Math.abs(square) / space.geometry().atoms()));
  }

  /**
   * The next input density. Collective.
   *
   * @param screening turns a residual of the charge into the move that it calls for
   */
  Density next(Density input, Residual residual, UnaryOperator<Field> screening) {
    if (residual.norm < PROGRESS * best) {
      best = residual.norm;
      sinceBest = 0;
    } else if (++sinceBest >= PATIENCE) {
      reset();
      step = Math.max(step / 2, Math.min(step, SHORTEST_STEP));
    }
    double length = step * Math.min(1, Math.max(0.2, LINEAR / residual.norm));
    AndersonMixer.Trial current = new AndersonMixer.Trial(numbers.of(input), residual.values);
    AndersonMixer.Trial least = anderson.best(current, residual.dual);
    if (input.has(Density.Component.MAGNETISATION) && climbs(input, residual, current, least)) {
      least = mirrored(current, least);
    }
    Density move =
        numbers
            .density(input, least.residual())
            .map(
                (component, field) ->
                    component == Density.Component.CHARGE ? screening.apply(field) : field);
    return numbers
        .density(input, least.point())
        .map((component, field) -> field.plus(length, move.get(component), team));
  }

  /**
   * Whether the residual is mostly the magnetisation's, and a trial moves that against it. The
   * least residual then lies uphill in energy: on an unstable state, or on a shoulder that has
   * none.
   */
  private boolean climbs(
      Density shape, Residual residual, AndersonMixer.Trial current, AndersonMixer.Trial trial) {
    UnaryOperator<double[]> spin = all -> numbers.part(shape, Density.Component.MAGNETISATION, all);
    double[] dual = spin.apply(residual.dual);
    double[] sums =
        team.total(
            new double[] {
              Doubles.dot(spin.apply(trial.point()), dual)
                  - Doubles.dot(spin.apply(current.point()), dual),
              Doubles.dot(spin.apply(residual.values), dual)
            });
    double share = sums[1] / (space.geometry().atoms() * residual.norm * residual.norm);
    return team.agreed(sums[0] < 0 && share > 0.5);
  }

  /** The trial that lies as far from the current one, on the other side. */
  private static AndersonMixer.Trial mirrored(
      AndersonMixer.Trial current, AndersonMixer.Trial trial) {
    double[] point = Doubles.scaled(2, current.point());
    Doubles.add(-1, trial.point(), point);
    return new AndersonMixer.Trial(point, current.residual());
  }

  /** For a map that has changed its shape. */
  void reset() {
    shift();
    anderson.reset();
  }

  /** For a map that has moved a little, but kept its slope. */
  void shift() {
    anderson.forgetLastPoint();
    best = Double.MAX_VALUE;
    sinceBest = 0;
  }

  /** Its memory, for densities of this shape. Only the first rank gets all of it. Collective. */
  Memory memory(Density shape) {
    long length = (long) shape.components().size() * space.length();
    long trials = MOST_REMEMBERED / (2 * Double.BYTES * length);
    return new Memory(
        step,
        best,
        sinceBest,
        anderson.memory().newest((int) trials).map(own -> numbers.toWhole(shape, own)));
  }

  /** Takes up the memory of another mixer, whatever its team was. Collective. */
  void restore(Memory memory, Density shape) {
    step = memory.step;
    best = memory.best;
    sinceBest = memory.sinceBest;
    anderson.restore(
        memory.anderson.map(whole -> numbers.fromWhole(shape, whole)),
        memory.anderson.last().map(last -> dual(space.fromWhole(shape, last.residual()))));
  }

  private double[] dual(Density change) {
    return numbers.of(
        change.map(
            (component, field) -> component.steers() ? space.dual(field, team) : field.times(0)));
  }
}
