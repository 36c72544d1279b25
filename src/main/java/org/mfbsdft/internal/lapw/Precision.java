package org.mfbsdft.internal.lapw;

/** How far the basis is converged. */
public enum Precision {
  FAST,
  NORMAL,
  TIGHT
}
