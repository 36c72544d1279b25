package org.mfbsdft.internal.report.paper;

import org.mfbsdft.internal.io.output.Text;

/** Numbers as the page prints them. */
final class Decimals {
  private Decimals() {}

  /** A number with so many decimals, or n/a for one that is missing. */
  static String number(double value, int decimals) {
    return Double.isFinite(value) ? Text.fixed(value, decimals).replace('-', '−') : "n/a";
  }
}
