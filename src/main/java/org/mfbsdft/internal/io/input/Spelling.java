package org.mfbsdft.internal.io.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int LONGEST = 80;

  private Spelling() {}

  /**
   * The start of a sentence on the known dotted name that is nearest to a name, or nothing if none
   * is near. A key in the wrong section, and a key that was cut short, count as near.
   */
  public static String hint(String name, List<String> known) {
    String typed = name.substring(0, Math.min(name.length(), LONGEST)).toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(other -> leafEdits(typed, other) <= Math.max(1, leaf(typed).length() / 3))
        .min(Comparator.comparingInt(other -> 4 * leafEdits(typed, other) + edits(typed, other)))
        .map(nearest -> "The nearest known one is " + nearest + "; ")
        .orElse("");
  }

  /** Letters in another order, and a name within the other, count as one edit. */
  private static int leafEdits(String typed, String known) {
    String one = leaf(typed);
    String other = leaf(known);
    boolean related =
        Arrays.equals(one.chars().sorted().toArray(), other.chars().sorted().toArray())
            || (one.length() >= 3 && other.contains(one))
            || (other.length() >= 4 && one.contains(other))
            || (other.length() >= 3 && one.startsWith(other));
    return Math.min(edits(one, other), related ? 1 : LONGEST);
  }

  private static String leaf(String name) {
    return name.substring(name.lastIndexOf('.') + 1).replaceFirst("^-+", "");
  }

  private static int edits(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b);
  }
}
