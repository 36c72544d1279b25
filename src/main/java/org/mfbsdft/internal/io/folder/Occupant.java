package org.mfbsdft.internal.io.folder;

/**
 * The calculation whose results a folder holds.
 *
 * @param label a few words for the name of its folder in earlier/
 * @param identity a text that is equal just for calculations with equal results
 */
public record Occupant(String label, String identity) {
  /** That of files which no known calculation has made. */
  static final Occupant UNKNOWN = new Occupant("results", "");
}
