package org.mfbsdft.internal.lapw.fourier;

import java.util.Arrays;

/**
 * Where a list of coefficients has the waves (h, ±k, ±l), for h, k, l ≥ 0. Sheet k holds those of
 * one k. The waves with h &lt; 0 are not needed, since a real function has f(−G) = f(G)*.
 *
 * @param highest the greatest h, k and l
 * @param count the waves of the list
 * @param places for each sheet, by {@link #index}, the number of a wave in the list, or −1
 */
public record WaveSheets(int[] highest, int count, int[][] places) {
  /** The choices of the signs. In their numbers, 1 stands for −k and 2 for −l. */
  public static final int SIGNS = 4;

  /** Those of the first so many vectors. */
  public static WaveSheets of(WaveVectors vectors, int count) {
    int[] indices = vectors.indices();
    int[] highest = new int[3];
    for (int at = 0; at < 3 * count; at++) {
      highest[at % 3] = Math.max(highest[at % 3], Math.abs(indices[at]));
    }
    int[][] places = new int[highest[1] + 1][length(highest)];
    for (int[] sheet : places) {
      Arrays.fill(sheet, -1);
    }
    for (int g = 0; g < count; g++) {
      int h = indices[3 * g];
      int k = indices[3 * g + 1];
      int l = indices[3 * g + 2];
      if (h >= 0) {
        // A zero has both signs.
        for (int ofK = k < 0 ? 1 : 0; ofK <= (k > 0 ? 0 : 1); ofK++) {
          for (int ofL = l < 0 ? 1 : 0; ofL <= (l > 0 ? 0 : 1); ofL++) {
            places[Math.abs(k)][index(highest, h, ofK + 2 * ofL, Math.abs(l))] = g;
          }
        }
      }
    }
    return new WaveSheets(highest, count, places);
  }

  /** The places in a sheet. */
  public static int length(int[] highest) {
    return index(highest, 0, 0, highest[2] + 1);
  }

  public static int index(int[] highest, int h, int signs, int l) {
    return h + (highest[0] + 1) * (signs + SIGNS * l);
  }

  /** For each place of a sheet, where it lies in a larger one. */
  public static int[] within(int[] highest, int[] larger) {
    int width = highest[0] + 1;
    int[] places = new int[length(highest)];
    Arrays.setAll(places, i -> i % width + i / width * (larger[0] + 1));
    return places;
  }
}
