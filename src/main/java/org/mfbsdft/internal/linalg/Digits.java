package org.mfbsdft.internal.linalg;

/** Whether a matrix off the heap holds floats or doubles. Products of floats take half the time. */
public enum Digits {
  SINGLE(Float.BYTES),
  DOUBLE(Double.BYTES);

  private final int bytes;

  Digits(int bytes) {
    this.bytes = bytes;
  }

  /** Those of a real number. */
  public int bytes() {
    return bytes;
  }
}
