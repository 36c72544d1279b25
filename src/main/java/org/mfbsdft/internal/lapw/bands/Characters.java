package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;

/**
 * How much of each state lies in the spheres of each element, in each of the channels s, p, d and
 * f.
 *
 * @param byState for each state, the shares by channel; without rows if they were not asked for
 * @param bySpin for each spinor of a magnet, its share of spin up and that by channel, and then the
 *     same for spin down; without rows for other states
 */
public record Characters(double[][] byState, double[][] bySpin) {
  public static final Characters NONE = new Characters(new double[0][]);

  /** The channels of one element. */
  static final int PER_ELEMENT = Shell.LETTERS.length();

  public Characters(double[][] byState) {
    this(byState, new double[0][]);
  }

  /** Those of a magnet's spinors, from the squared norms and the characters of their two parts. */
  public static Characters ofSpins(
      double[] upShares, Characters up, double[] downShares, Characters down) {
    double[][] bySpin = new double[upShares.length][];
    Arrays.setAll(
        bySpin,
        n ->
            Doubles.join(
                new double[] {upShares[n]}, up.of(n), new double[] {downShares[n]}, down.of(n)));
    return new Characters(up.plus(down).byState, bySpin);
  }

  /** The index of the element that a channel belongs to. */
  public static int element(int channel) {
    return channel / PER_ELEMENT;
  }

  /** The sum, as of a spinor's two parts. */
  public Characters plus(Characters other) {
    double[][] sums = new double[byState.length][];
    for (int n = 0; n < sums.length; n++) {
      sums[n] = byState[n].clone();
      Doubles.add(1, other.byState[n], sums[n]);
    }
    return new Characters(sums);
  }

  public boolean isEmpty() {
    return byState.length == 0;
  }

  public boolean hasSpins() {
    return bySpin.length > 0;
  }

  /** All that is known of one state: its row of {@link #bySpin}, or else its shares by channel. */
  public double[] finest(int state) {
    return hasSpins() ? bySpin[state] : byState[state];
  }

  /** The shares of one state, by channel. */
  public double[] of(int state) {
    return byState[state];
  }
}
