package org.mfbsdft.internal.job;

import java.util.Arrays;
import org.mfbsdft.internal.parallel.Communicator;

/** Sends what one rank knows to all. Every method is collective. */
public final class Messages {
  private Messages() {}

  /** Rank 0's answer. */
  public static boolean decide(Communicator ranks, boolean own) {
    double[] answer = {own ? 1 : 0};
    ranks.broadcast(answer);
    return answer[0] != 0;
  }

  /** Rank 0's values, whose length the others need not know. */
  static double[] values(Communicator ranks, double[] own) {
    double[] length = {own.length};
    ranks.broadcast(length);
    double[] values = ranks.rank() == 0 ? own : new double[(int) length[0]];
    if (values.length > 0) {
      ranks.broadcast(values);
    }
    return values;
  }

  /** The sender's text. */
  static String text(Communicator ranks, int sender, String own) {
    boolean sends = ranks.rank() == sender;
    double[] length = {sends ? own.length() : 0};
    ranks.sum(length);
    double[] codes = sends ? own.chars().asDoubleStream().toArray() : new double[(int) length[0]];
    if (codes.length > 0) {
      ranks.sum(codes);
    }
    StringBuilder text = new StringBuilder();
    Arrays.stream(codes).forEach(code -> text.append((char) code));
    return text.toString();
  }

  /** The highest of the ranks' values. */
  static double highest(Communicator ranks, double own) {
    double[] values = new double[ranks.size()];
    values[ranks.rank()] = own;
    ranks.sum(values);
    return Arrays.stream(values).max().orElseThrow();
  }
}
