package org.mfbsdft.internal.report.plot;

/** The palette of Okabe and Ito, which colour-blind readers can tell apart, with greys. */
public enum Ink {
  BLUE("#0072b2"),
  RED("#d55e00"),
  GREEN("#009e73"),
  ORANGE("#e69f00"),
  PURPLE("#cc79a7"),
  SKY("#56b4e9"),
  BLACK("#000000"),
  GREY("#8c8c8c"),
  PALE("#cccccc"),
  WHITE("#ffffff");

  /** How many of the inks, from the first on, are hues. */
  public static final int HUES = 6;

  private final String hex;

  Ink(String hex) {
    this.hex = hex;
  }

  /** One of the hues, round and round. */
  public static Ink cycle(int index) {
    return values()[index % HUES];
  }

  /** As SVG and CSS write it. */
  public String hex() {
    return hex;
  }
}
