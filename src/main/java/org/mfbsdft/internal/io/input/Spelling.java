package org.mfbsdft.internal.io.input;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int LONGEST = 80;

  private Spelling() {}

  /**
   * The known dotted name that is nearest to a name. A key in the wrong section, and a key that was
   * cut short, count as near.
   */
  public static String nearest(String name, List<String> known) {
    String typed = name.substring(0, Math.min(name.length(), LONGEST));
    return known.stream().min(Comparator.comparingInt(k -> remoteness(typed, k))).orElseThrow();
  }

  private static int remoteness(String typed, String known) {
    String typedLeaf = leaf(typed);
    String knownLeaf = leaf(known);
    int leaves = edits(typedLeaf, knownLeaf);
    if (typedLeaf.length() >= 3
        && (knownLeaf.contains(typedLeaf) || typedLeaf.contains(knownLeaf))) {
      leaves = Math.min(leaves, 1);
    }
    return 4 * leaves + edits(typed, known);
  }

  private static String leaf(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static int edits(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b);
  }
}
