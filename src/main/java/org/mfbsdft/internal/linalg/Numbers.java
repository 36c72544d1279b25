package org.mfbsdft.internal.linalg;

/** What a matrix holds. A complex number is two doubles: real part, then imaginary part. */
public enum Numbers {
  REAL(1),
  COMPLEX(2);

  private final int width;

  Numbers(int width) {
    this.width = width;
  }

  /** Doubles per number. */
  public int width() {
    return width;
  }
}
