package org.mfbsdft.internal.job.layout;

/**
 * What one rank does.
 *
 * @param working seconds of its own work
 */
public record Effort(double working, double bytes, double messages) {
  static final Effort NONE = new Effort(0, 0, 0);

  /** Assumed of the network: a rank's bytes per second, and the seconds of one message. */
  private static final double BANDWIDTH = 2e9;

  private static final double LATENCY = 2e-6;

  /** The wall time. */
  public double seconds() {
    return working + bytes / BANDWIDTH + messages * LATENCY;
  }

  /**
   * So many collective calls among some ranks, in which each would send these bytes to very many.
   */
  static Effort collective(double calls, int ranks, double bytes) {
    return new Effort(0, bytes * (1 - 1.0 / ranks), 2 * calls * Math.log(ranks) / Math.log(2));
  }

  static Effort ofWork(double seconds) {
    return new Effort(seconds, 0, 0);
  }

  Effort plus(Effort other) {
    return plus(1, other);
  }

  Effort plus(double times, Effort other) {
    return new Effort(
        working + times * other.working,
        bytes + times * other.bytes,
        messages + times * other.messages);
  }
}
