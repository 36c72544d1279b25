package org.mfbsdft.internal.report.plot;

import java.util.List;

/**
 * A colour. The named ones are those of Okabe and Ito, which colour-blind readers can tell apart,
 * and greys.
 */
public record Ink(int rgb) {
  public static final Ink BLUE = new Ink(0x0072b2);
  public static final Ink RED = new Ink(0xd55e00);
  public static final Ink GREEN = new Ink(0x009e73);
  public static final Ink ORANGE = new Ink(0xe69f00);
  public static final Ink PURPLE = new Ink(0xcc79a7);
  public static final Ink SKY = new Ink(0x56b4e9);
  public static final Ink BLACK = new Ink(0x000000);
  public static final Ink GREY = new Ink(0x8c8c8c);
  public static final Ink PALE = new Ink(0xcccccc);
  public static final Ink WHITE = new Ink(0xffffff);

  private static final List<Ink> NAMED = List.of(BLUE, RED, GREEN, ORANGE, PURPLE, SKY);

  /** How many of the named ones are hues. */
  public static final int HUES = NAMED.size();

  /** One of the hues, round and round. */
  public static Ink cycle(int index) {
    return NAMED.get(index % HUES);
  }

  /** The mean of some inks, with weights that are not all zero. */
  public static Ink blend(List<Ink> inks, List<Integer> weights) {
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double sum = 0;
      double total = 0;
      for (int i = 0; i < inks.size(); i++) {
        sum += weights.get(i) * ((inks.get(i).rgb >> shift) & 0xff);
        total += weights.get(i);
      }
      rgb |= (int) Math.round(sum / total) << shift;
    }
    return new Ink(rgb);
  }

  /** As SVG and CSS write it. */
  public String hex() {
    return "#" + Integer.toHexString((1 << 24) | rgb).substring(1);
  }
}
