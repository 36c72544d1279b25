package org.mfbsdft.internal.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Values from one end to the other, and the places in points at which the ends lie. */
public record Axis(double from, double to, double start, double end) {
  /** A value with its text. */
  public record Tick(double value, String label) {}

  /** The place of a value. */
  public double place(double value) {
    return start + (value - from) / (to - from) * (end - start);
  }

  /** Whether some of the values between two lie on the axis. */
  public boolean meets(double one, double other) {
    return Math.max(one, other) >= from && Math.min(one, other) <= to;
  }

  /** Round values, at least so many points apart. */
  public List<Tick> ticks(double room) {
    double rough = (to - from) * room / Math.abs(end - start);
    int decade = (int) Math.floor(Math.log10(rough));
    double share = rough / Math.pow(10, decade);
    int factor = share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(factor, -decade).stripTrailingZeros();
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.floor(to / step.doubleValue() + 1e-9);
    for (long n = (long) Math.ceil(from / step.doubleValue() - 1e-9); n <= last; n++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(n));
      ticks.add(new Tick(value.doubleValue(), value.toPlainString().replace('-', '−')));
    }
    return ticks;
  }
}
