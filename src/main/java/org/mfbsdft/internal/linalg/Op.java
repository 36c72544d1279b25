package org.mfbsdft.internal.linalg;

/** How a matrix enters a product. */
public enum Op {
  PLAIN,
  TRANSPOSE,
  ADJOINT
}
