package org.mfbsdft.internal.scf;

import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Field;
import org.mfbsdft.internal.math.AndersonMixer;

/** Mixes densities by Anderson's method, and starts afresh with a shorter step when it stalls. */
final class Mixer {
  static final int HISTORY = 10;

  /** The loop has stalled if this many steps have not brought the residual below this share. */
  private static final int PATIENCE = 9;

  private static final double PROGRESS = 0.7;
  private static final double SHORTEST_STEP = 0.05;

  /** Above this residual the response is not linear, and a full step can overshoot badly. */
  private static final double LINEAR = 0.08;

  private final AndersonMixer anderson = new AndersonMixer(HISTORY);
  private double step;
  private double best = Double.MAX_VALUE;
  private int sinceBest;

  /**
   * The output density less the input one, with its norm as {@link ScfOptions#tolerance} has it.
   */
  record Residual(double[] values, double[] dual, double norm) {
    static Residual of(Cell cell, Field input, Field output) {
      Field change = output.plus(-1, input);
      double[] values = change.flat();
      double[] dual = cell.dual(change);
      return new Residual(
          values, dual, Math.sqrt(Math.abs(Doubles.dot(values, dual)) / cell.atoms()));
    }
  }

  Mixer(double step) {
    this.step = step;
  }

  /**
   * The next input density. The preconditioner turns a residual into the move that it calls for.
   */
  Field next(Field input, Residual residual, UnaryOperator<Field> preconditioner) {
    if (residual.norm < PROGRESS * best) {
      best = residual.norm;
      sinceBest = 0;
    } else if (++sinceBest >= PATIENCE) {
      reset();
      step = Math.max(step / 2, Math.min(step, SHORTEST_STEP));
    }
    double length = step * Math.min(1, Math.max(0.2, LINEAR / residual.norm));
    return input.withValues(
        anderson.next(
            input.flat(),
            residual.values,
            residual.dual,
            left -> Doubles.scaled(length, preconditioner.apply(input.withValues(left)).flat())));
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

  double[] save() {
    return Flat.join(new double[] {step, best, sinceBest}, anderson.save());
  }

  void restore(double[] saved, int length) {
    Flat reader = new Flat(saved);
    step = reader.next();
    best = reader.next();
    sinceBest = (int) reader.next();
    anderson.restore(reader.rest(), length);
  }
}
