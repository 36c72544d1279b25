package org.mfbsdft;

/** One finished iteration of the self-consistent loop. */
public interface Progress {
  /** Its number, which counts from 1 and goes on across a restart. */
  int iteration();

  /** The change of the density. The loop ends when it falls below {@code scf.tolerance}. */
  double residual();

  /** Its wall time. */
  double seconds();
}
